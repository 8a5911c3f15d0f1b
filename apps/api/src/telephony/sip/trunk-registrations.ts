import { randomBytes } from 'node:crypto';
import type { SipTrunk } from '@carillon/protocol';
import {
  type BodyOf,
  SIP,
  type SipRegistration,
  type SipRegistrationReport,
} from '@carillon/protocol/internal';
import { Bus, parseUri } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Trunk, TrunkRegistration } from '../../generated/client.js';
import { Fleet } from '../../media/fleet/fleet.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { Vault } from '../../platform/secrets/vault.js';
import { invalid } from './trunk-fields.js';
import { proxyOf } from '../routing/trunk-invite.js';
import { loginOf } from './trunk-logins.js';

/** With its longest fields a registration is under 2 kB, so a node's list stays within one NATS message. */
const MOST_PER_NODE = 500;
const UNREADABLE = 'The password is encrypted with a key that is not in CARILLON_SECRET_KEYS. Save it again.';
const NOT_REGISTERED = { registrarIp: null, expiresAt: null, error: null };

/** The user of the trunk's address of record. A username may have the carrier's domain after it. */
export function registeredUser({ fromUser, username }: Trunk): string | undefined {
  return fromUser ?? username?.split('@')[0];
}

/** Call it after each write of a trunk. The trunk registers again at once, which is how an operator retries. */
export async function saveRegistration(
  tx: Queries,
  trunk: Trunk,
  register: boolean | undefined,
): Promise<TrunkRegistration | null> {
  const where = { trunkSid: trunk.sid };
  if (register === false) await tx.trunkRegistration.deleteMany({ where });
  if (!register && (await tx.trunkRegistration.count({ where })) === 0) return null;
  if (!trunk.uri || !registeredUser(trunk))
    invalid('register: a trunk that registers needs a uri and a username.');
  // A new token shuts out a former carrier. It also changes the Contact, so unregistering the old one spares the new.
  const contactToken = randomBytes(12).toString('hex');
  return tx.trunkRegistration.upsert({
    where,
    create: { ...where, contactToken },
    update: { ...NOT_REGISTERED, contactToken, revision: { increment: 1 } },
  });
}

/** Assigns each trunk's registration to one voice node, because many carriers keep only one binding for a login. */
@Injectable()
export class TrunkRegistrations {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly fleet: Fleet,
    bus: Bus,
  ) {
    bus.serve(SIP.registrations, '', async (body) => ({ registrations: await this.#reconcile(body) }), 'api');
  }

  present({ node, nodeId, expiresAt, error }: TrunkRegistration): NonNullable<SipTrunk['registration']> {
    const nodes = this.fleet.voiceNodes;
    const held = !this.fleet.warmedUp || nodes.some(({ incarnation }) => incarnation === node);
    const live = held && expiresAt !== null && expiresAt.getTime() > Date.now();
    const why = !held && nodes.length === 0 ? 'No voice node is running.' : error;
    return {
      state: why ? 'failed' : live ? 'registered' : 'registering',
      error: why,
      expires_at: live && !why ? expiresAt.toISOString() : null,
      node: held ? nodeId : null,
    };
  }

  async #reconcile({
    node,
    node_id: nodeId,
    draining,
    reports,
  }: BodyOf<typeof SIP.registrations>): Promise<SipRegistration[]> {
    for (const report of reports) await this.#record(node, report);
    const rows = await this.db.trunkRegistration.findMany({
      include: { trunk: true },
      orderBy: { trunkSid: 'asc' },
    });
    const held = rows.filter((row) => row.node === node);
    const serving = this.fleet.voiceNodes
      .filter((one) => !one.draining)
      .map(({ incarnation }) => incarnation);
    const isFree = (row: TrunkRegistration): boolean =>
      row.node === null || (row.node !== node && this.fleet.warmedUp && !serving.includes(row.node));
    for (const row of draining ? [] : rows.filter(isFree).slice(0, MOST_PER_NODE - held.length)) {
      const { count } = await this.db.trunkRegistration.updateMany({
        where: { trunkSid: row.trunkSid, node: row.node },
        data: { ...NOT_REGISTERED, node, nodeId },
      });
      if (count > 0) held.push(row);
    }
    return (await Promise.all(held.map((row) => this.#configOf(node, row)))).flatMap(
      (config) => config ?? [],
    );
  }

  async #record(
    node: string,
    { trunk_sid: trunkSid, revision, accepted, error }: SipRegistrationReport,
  ): Promise<void> {
    // After a failed renewal the carrier still has the binding, so `registrarIp` stays until that expires.
    const data = accepted
      ? { error: null, registrarIp: accepted.ip, expiresAt: new Date(Date.now() + accepted.seconds * 1000) }
      : { error };
    await this.db.trunkRegistration.updateMany({ where: { trunkSid, node, revision }, data });
  }

  async #configOf(
    node: string,
    { trunk, revision, contactToken, error }: TrunkRegistration & { trunk: Trunk },
  ): Promise<SipRegistration | undefined> {
    const login = await loginOf(this.vault, trunk);
    if (login === 'unreadable') {
      if (error !== UNREADABLE)
        await this.#record(node, { trunk_sid: trunk.sid, revision, error: UNREADABLE });
      return undefined;
    }
    return {
      trunk_sid: trunk.sid,
      revision,
      uri: trunk.uri!,
      proxy: proxyOf(trunk),
      user: registeredUser(trunk)!,
      domain: trunk.fromDomain ?? parseUri(trunk.uri!)!.host,
      line: contactToken,
      login,
    };
  }
}
