import { hasCode, LIMITS } from '@carillon/protocol';
import { type BodyOf, SIP, type SipFinalResponse } from '@carillon/protocol/internal';
import { Bus, formatUri, parseUri, userPartOf } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Account, SipAddress, SipCredential } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { Overload } from '../../platform/limits/overload.js';
import { Runtime } from '../../platform/runtime.js';
import { type InitialState, newScript, newSipState } from '../interpreter/state.js';
import { findAddress } from '../routing/addresses.js';
import { e164, e164Candidates } from '../routing/numbers.js';
import { checkCallCount, createCall, initialStateFor } from '../store/create-call.js';
import { TwimlTransactions } from '../store/transactions.js';
import { askForPin, dialTo } from '../twiml/built-in-verbs.js';
import { headerParams } from '../twiml/formats.js';
import { numberTo } from '../twiml/read-sip.js';
import type { Destination, Params } from '../twiml/verbs.js';
import { carriersOf } from './carriers.js';
import { DigestAuth, loginIn, sipResponse } from './digest-auth.js';

type Invite = BodyOf<typeof SIP.invite>;
type AccountRegion = Pick<Account, 'sid' | 'phoneRegion'>;

/** An authenticated caller, and what they have called. `initial` is undefined if that does not exist. */
interface AcceptedCaller {
  account: AccountRegion;
  from: string;
  to: string;
  /** Unset for a call that came by a trunk. */
  credential?: SipCredential;
  initial: Omit<InitialState, 'origin'> | undefined;
}

const clipped = (text: string): string => text.slice(0, LIMITS.textLength).toWellFormed();
const hostIn = (uri: string): string => parseUri(uri)?.host ?? 'anonymous.invalid';

/** The `From` that an application sees for a URI: an E.164 number if it has one, and otherwise a SIP address. */
function callerIdOf(uri: string, region: string): string {
  const user = userPartOf(uri);
  return e164Candidates(user, region)[0] ?? clipped(formatUri({ user, host: hostIn(uri) }));
}

/** `ForwardedFrom` is whoever forwarded the call last. */
function diversionParams(diversions: string[], region: string): Params {
  const [latest] = diversions;
  if (!latest) return {};
  const uri = /<([^<>]*)>[^<>]*$/.exec(latest)?.[1] ?? latest.split(';')[0]!;
  return { ForwardedFrom: callerIdOf(uri.trim(), region), SipHeader_Diversion: diversions.join(', ') };
}

/** Accepts or refuses inbound INVITEs. The caller must have a credential, or be a trunk's carrier. */
@Injectable()
export class InboundInvites {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly digestAuth: DigestAuth,
    private readonly transactions: TwimlTransactions,
    private readonly overload: Overload,
    bus: Bus,
  ) {
    bus.serve(SIP.invite, '', (body) => this.#invite(body), 'api');
  }

  async #invite(invite: Invite): Promise<SipFinalResponse> {
    if (this.overload.active) return sipResponse(503, 'Overloaded');
    const accepted =
      (loginIn(invite) ? undefined : await this.#byTrunk(invite)) ?? (await this.#byLogin(invite));
    if ('status' in accepted) return accepted;
    const { account, from, to, credential, initial } = accepted;
    if (!initial) return sipResponse(404, 'Not Found');
    const params = {
      SipCallId: clipped(invite.call_id),
      SipDomain: clipped(hostIn(invite.uri)),
      SipSourceIp: invite.flow.ip,
      ...(credential && { SipUsername: credential.username }),
      ...(invite.from_name && { CallerName: clipped(invite.from_name) }),
      ...diversionParams(invite.diversions, account.phoneRegion),
      ...headerParams(invite.headers),
    };
    try {
      await this.transactions.run(async (transaction) => {
        await checkCallCount(transaction.tx, account.sid, credential?.userId ? from : undefined);
        const columns = {
          sid: invite.sid,
          accountSid: account.sid,
          direction: 'inbound',
          status: 'ringing',
          from,
          to,
          sipNode: invite.node,
        };
        await createCall(transaction, columns, {
          ...initial,
          origin: { is: 'sip-caller', byTrunk: !credential },
          sip: newSipState(params),
        });
      });
    } catch (error) {
      if (hasCode(error, 'rate_limited')) return sipResponse(486, 'Too Many Calls');
      throw error;
    }
    return sipResponse(200, 'OK');
  }

  /** Returns undefined if the caller must authenticate. */
  async #byTrunk(invite: Invite): Promise<AcceptedCaller | SipFinalResponse | undefined> {
    const { uri, from } = invite;
    const { accounts, certain } = await carriersOf(this.db, invite);
    const caller = userPartOf(from);
    const login = certain
      ? null
      : await this.db.sipCredential.findUnique({ where: { username: caller.toLowerCase() } });
    const found: { account: AccountRegion; address: SipAddress }[] = [];
    // Any account can list any IP address, so a phone that has a login is never taken for another account's carrier.
    for (const account of accounts.filter(({ sid }) => sid === (login?.accountSid ?? sid))) {
      const address = await findAddress(this.db, account, account.dialled);
      if (address) found.push({ account, address });
    }
    // A number belongs to one account. Several accounts may have the same name, and then it matches none.
    const match =
      found.find(({ address }) => address.name.startsWith('+')) ??
      (found.length === 1 && !login ? found[0] : undefined);
    if (match) {
      const { account, address } = match;
      return {
        account,
        from: callerIdOf(from, account.phoneRegion),
        ...(await this.#startOf(address, uri, null)),
      };
    }
    const numbers = accounts.flatMap(({ phoneRegion }) => e164Candidates(userPartOf(uri), phoneRegion));
    const isUnknownNumber =
      !login &&
      numbers.length > 0 &&
      (await this.db.sipAddress.count({ where: { name: { in: numbers } } })) === 0;
    return certain || isUnknownNumber ? sipResponse(404, 'Not Found') : undefined;
  }

  async #byLogin(invite: Invite): Promise<AcceptedCaller | SipFinalResponse> {
    const credential = await this.digestAuth.check('INVITE', invite);
    if ('status' in credential) return credential;
    const { accountSid, userId, username } = credential;
    const account = await this.db.account.findUniqueOrThrow({ where: { sid: accountSid } });
    const owner = userId ? await this.db.user.findUnique({ where: { id: userId } }) : null;
    const caller = {
      account,
      credential,
      from: clipped(
        formatUri({ user: username, host: new URL(this.runtime.origin).hostname.replace(/^\[|\]$/g, '') }),
      ),
    };
    const callerId = owner && `client:${owner.identity}`;
    const dialled = userPartOf(invite.uri);
    const address = await findAddress(this.db, account, [dialled]);
    if (address) return { ...caller, ...(await this.#startOf(address, invite.uri, callerId)) };
    if (!owner || owner.guest) return sipResponse(404, 'Not Found');

    const [user, number] = [await this.#userNamed(accountSid, dialled), e164(dialled, account.phoneRegion)];
    if (user)
      return {
        ...caller,
        to: `client:${user}`,
        initial: this.#dialling({ is: 'client', identity: user, params: {} }, callerId),
      };
    // The trunk's own caller ID is shown.
    return {
      ...caller,
      to: number ?? '',
      initial: number ? this.#dialling(numberTo(number, true), null) : undefined,
    };
  }

  /** Finds a user by identity, or by the username of one of their phones, which works as an extension number. */
  async #userNamed(accountSid: string, name: string): Promise<string | undefined> {
    const users = await this.db.user.findMany({
      where: {
        accountSid,
        domain: '',
        guest: false,
        OR: [{ identity: name }, { sipCredentials: { some: { username: name.toLowerCase() } } }],
      },
    });
    return (users.find(({ identity }) => identity === name) ?? users[0])?.identity;
  }

  async #startOf(
    address: SipAddress,
    uri: string,
    callerId: string | null,
  ): Promise<Pick<AcceptedCaller, 'to' | 'initial'>> {
    const { accountSid, name, identity, meetings, applicationSid } = address;
    const to = name.startsWith('+') ? name : clipped(formatUri({ user: name, host: hostIn(uri) }));
    if (identity) return { to, initial: this.#dialling({ is: 'client', identity, params: {} }, callerId) };
    if (meetings) return { to, initial: { main: newScript('main', askForPin()) } };
    const application =
      applicationSid &&
      (await this.db.application.findUnique({ where: { sid: applicationSid, accountSid } }));
    return { to, initial: initialStateFor(application || { ...address, sid: null }, {}) };
  }

  #dialling(destination: Destination, callerId: string | null): AcceptedCaller['initial'] {
    const timeoutMs =
      destination.is === 'client' && Math.round(this.runtime.settings.CARILLON_RING_TIMEOUT_SEC * 1000);
    return { main: newScript('main', [dialTo(destination, { callerId, ...(timeoutMs && { timeoutMs }) })]) };
  }
}
