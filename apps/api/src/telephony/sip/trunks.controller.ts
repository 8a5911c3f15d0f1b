import { CarillonError, LIMITS, type RouteOutput, type SipTrunk } from '@carillon/protocol';
import { SIP } from '@carillon/protocol/internal';
import { Bus, formatUri, Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import type { Trunk } from '../../generated/client.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Vault } from '../../platform/secrets/vault.js';
import { e164, notANumber, regionOf } from '../routing/numbers.js';
import {
  checkDomain,
  checkHeader,
  checkIdentity,
  checkRange,
  checkServer,
  checkUser,
  invalid,
  unlessEmpty,
} from './trunk-fields.js';
import { saveRegistration, TrunkRegistrations } from './trunk-registrations.js';
import { type RegisteredTrunk, trunksAt, trunksOf } from '../routing/trunks.js';

type TrunkInput = Omit<Checked<'updateSipTrunk'>['input'], 'sid'>;

@Controller()
export class TrunksController {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly outbound: Outbound,
    private readonly bus: Bus,
    private readonly registrations: TrunkRegistrations,
  ) {}

  @Route('createSipTrunk')
  async create({ accountSid, input }: Checked<'createSipTrunk'>): Promise<RouteOutput<'createSipTrunk'>> {
    if ((await this.db.trunk.count({ where: { accountSid } })) >= LIMITS.trunksPerAccount)
      throw new CarillonError('limit_exceeded', `An account has at most ${LIMITS.trunksPerAccount} trunks.`);
    const data = {
      ...(await this.#columns(accountSid, input)),
      name: input.name,
      sid: newSid('TK'),
      accountSid,
    };
    return this.#save(input.register, (tx) => tx.trunk.create({ data }));
  }

  @Route('listSipTrunks')
  async list({ accountSid }: Checked<'listSipTrunks'>): Promise<RouteOutput<'listSipTrunks'>> {
    return { trunks: (await trunksOf(this.db, accountSid)).map((trunk) => this.#present(trunk)) };
  }

  @Route('updateSipTrunk')
  async update({ accountSid, input }: Checked<'updateSipTrunk'>): Promise<RouteOutput<'updateSipTrunk'>> {
    const { sid } = input;
    const data = { ...(await this.#columns(accountSid, input)), sid };
    return this.#save(input.register, async (tx) => {
      const [trunk] = await tx.trunk.updateManyAndReturn({ where: { sid, accountSid }, data });
      if (!trunk) throw new CarillonError('not_found', 'There is no such trunk.');
      return trunk;
    });
  }

  @Route('deleteSipTrunk')
  async delete({
    accountSid,
    input: { sid },
  }: Checked<'deleteSipTrunk'>): Promise<RouteOutput<'deleteSipTrunk'>> {
    await this.db.trunk.deleteMany({ where: { sid, accountSid } });
    this.bus.publish(SIP.trunksChanged, '', {});
    return {};
  }

  async #save(
    register: boolean | undefined,
    write: (tx: Queries) => Promise<Trunk>,
  ): Promise<{ trunk: SipTrunk }> {
    const saved = await this.db.$transaction(async (tx) => {
      const trunk = await write(tx);
      return { ...trunk, registration: await saveRegistration(tx, trunk, register) };
    });
    this.bus.publish(SIP.trunksChanged, '', {});
    return { trunk: this.#present(saved) };
  }

  #present({
    sid,
    name,
    uri,
    username,
    addresses,
    prefixes,
    priority,
    srtp,
    ...rest
  }: RegisteredTrunk): SipTrunk {
    return {
      sid,
      name,
      uri,
      username,
      addresses,
      prefixes,
      priority,
      srtp,
      barred_prefixes: rest.barredPrefixes,
      caller_id: rest.callerId,
      dial_pad: rest.dialPad,
      calls_per_minute: rest.callsPerMinute,
      max_calls: rest.maxCalls,
      register: rest.registration !== null,
      outbound_proxy: rest.outboundProxy,
      from_user: rest.fromUser,
      from_domain: rest.fromDomain,
      dial_prefix: rest.dialPrefix,
      number_format: rest.numberFormat as SipTrunk['number_format'],
      asserted_identity: rest.assertedIdentity,
      diversion: rest.diversion,
      headers: rest.headers,
      registration: rest.registration && this.registrations.present(rest.registration),
    };
  }

  async #columns(accountSid: string, input: TrunkInput): Promise<Partial<Trunk>> {
    const { name, username, password, addresses, prefixes, priority, srtp } = input;
    const region = await regionOf(this.db, accountSid);
    return {
      name,
      username,
      prefixes,
      priority,
      srtp,
      ...(password === null ? { sealed: null, keyId: null } : password && (await this.vault.seal(password))),
      uri: await this.#checkServer(accountSid, 'uri', input.uri),
      outboundProxy: await this.#checkServer(accountSid, 'outbound_proxy', input.outbound_proxy),
      addresses: addresses?.map(checkRange),
      callerId: unlessEmpty(
        input.caller_id,
        (text) => e164(text, region) ?? invalid(`caller_id: ${notANumber(text, region)}`),
      ),
      barredPrefixes: input.barred_prefixes,
      dialPad: input.dial_pad,
      callsPerMinute: input.calls_per_minute,
      maxCalls: input.max_calls,
      fromUser: unlessEmpty(input.from_user, checkUser),
      fromDomain: unlessEmpty(input.from_domain, checkDomain),
      dialPrefix: unlessEmpty(input.dial_prefix),
      numberFormat: input.number_format,
      assertedIdentity: unlessEmpty(input.asserted_identity, (text) =>
        checkIdentity('asserted_identity', text, region),
      ),
      diversion: unlessEmpty(input.diversion, (text) => checkIdentity('diversion', text, region)),
      headers: input.headers?.filter(Boolean).map(checkHeader),
    };
  }

  async #checkServer(accountSid: string, field: string, text: TrunkInput['uri']): Promise<TrunkInput['uri']> {
    if (!text) return unlessEmpty(text);
    const uri = checkServer(field, text);
    if ((await trunksAt(this.db, uri.host)).some((other) => other.accountSid !== accountSid && !other.sealed))
      invalid(
        `${field}: another account's trunk uses ${uri.host} with no password, so its calls could not be told from these.`,
      );
    const refusal = this.outbound.refusalOf(uri.host);
    return refusal ? invalid(`${field}: ${refusal.message}`) : formatUri(uri);
  }
}
