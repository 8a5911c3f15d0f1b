import { Injectable } from '@nestjs/common';
import { REPLICA_LIFESPAN_SEC } from '../directory/users/connections.js';
import { type NamedUser as Callee, userRef } from '../directory/users/users.js';
import { Prisma } from '../generated/client.js';
import { PREPARED, type Queries } from '../platform/database/database.js';
import { newId } from '../platform/ids.js';
import { Runtime } from '../platform/runtime.js';
import type { LockedChannel } from './change.js';
import type { CallStart, CommandOf, Ring } from './lifecycle/commands.js';

type Params = Record<string, string> | undefined;

/** Whether the user `u` has an open socket that rings, or a SIP phone that is registered. */
const REACHABLE = Prisma.raw(`EXISTS (
  SELECT FROM connections c JOIN replicas r ON r.id = c.replica_id
  WHERE c.user_id = u.id AND c.rings AND r.seen_at > now() - interval '${REPLICA_LIFESPAN_SEC} s'
  UNION ALL SELECT FROM sip_credentials s JOIN bindings ON credential_sid = s.sid WHERE s.user_id = u.id AND expires_at > now())`);

/** Works out whether users can be rung, for the commands that ring them. */
@Injectable()
export class Rings {
  constructor(private readonly runtime: Runtime) {}

  async reachable(db: Queries, userIds: string[]): Promise<string[]> {
    const users = await db.$queryRaw<
      { id: string }[]
    >`SELECT id FROM users u WHERE id = ANY(${userIds}::uuid[]) AND ${REACHABLE}`;
    return users.map(({ id }) => id);
  }

  async invitation(
    db: Queries,
    by: string | null,
    user: Callee,
    params?: Params,
  ): Promise<CommandOf<'invite'>> {
    return { type: 'invite', by, ring: await this.ring(db, user, params), groupChannelId: newId() };
  }

  /** A direct channel rings whoever is not the caller. A group channel rings nobody. */
  async start(
    db: Queries,
    channel: LockedChannel,
    { type, caller, params }: Pick<CallStart, 'type' | 'caller'> & { params: Params },
  ): Promise<CallStart> {
    const rings: Ring[] = [];
    if (channel.kind === 'direct') {
      const users = await db.$queryRaw<Callee[]>`${PREPARED}
        SELECT id, identity, domain, name, guest FROM channel_members JOIN users ON id = user_id WHERE channel_id = ${channel.id}::uuid ORDER BY id`;
      for (const user of users)
        if (user.id !== caller?.user.id) rings.push(await this.ring(db, user, params));
    }
    return { id: newId(), accountSid: channel.accountSid, channel, type, caller, rings };
  }

  async ring(db: Queries, user: Callee, params: Params): Promise<Ring> {
    const availability = user.domain ? 'offline' : await this.#availability(db, user);
    const timeoutMs = Math.round(this.runtime.settings.CARILLON_RING_TIMEOUT_SEC * 1000);
    return { user: userRef(user), availability, timeoutMs, params: new URLSearchParams(params).toString() };
  }

  async #availability(db: Queries, user: Callee): Promise<Ring['availability']> {
    // Two calls that ring one user at once must not both find the line free.
    await db.$executeRaw`${PREPARED} SELECT pg_advisory_xact_lock(hashtextextended(${user.id}, 0))`;
    const [{ busy, reachable }] = await db.$queryRaw<[{ busy: boolean; reachable: boolean }]>`${PREPARED}
      SELECT ${REACHABLE} AS reachable, status = 'dnd' OR (
        SELECT count(*) FROM members WHERE user_id = u.id AND state IN ('joined', 'ringing')) >= CASE WHEN call_waiting THEN 2 ELSE 1 END AS busy
      FROM users u WHERE id = ${user.id}::uuid`;
    return busy ? 'busy' : reachable ? 'available' : 'offline';
  }
}
