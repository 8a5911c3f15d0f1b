import { Injectable } from '@nestjs/common';
import { LIVE_CONNECTIONS } from '../directory/users/connections.js';
import { type NamedUser, userRef } from '../directory/users/user-ref.js';
import type { Queries } from '../platform/database/database.js';
import { claim } from '../platform/database/shared-transaction.js';
import { sql } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Runtime } from '../platform/runtime.js';
import type { LockedChannel } from './channel-lock.js';
import type { CallStart, CommandOf, Ring } from './lifecycle/commands.js';

type Params = Record<string, string> | undefined;

/** Whether the user `u` has an open socket that rings, or a SIP phone that is registered. */
const REACHABLE = `EXISTS (
  SELECT FROM ${LIVE_CONNECTIONS} c WHERE c.user_id = u.id AND c.rings
  UNION ALL SELECT FROM sip_credentials s JOIN bindings ON credential_sid = s.sid WHERE s.user_id = u.id AND expires_at > now())`;

const reachableUsers = sql({
  params: { userIds: 'uuid[]' },
  columns: { id: 'uuid' },
  text: `SELECT id FROM users u WHERE id = ANY($userIds) AND ${REACHABLE}`,
});

/** Without this lock, two calls that ring one user at once would both find them free. */
const lockOf = (userId: string): string => `pg_advisory_xact_lock(hashtextextended(${userId}::text, 0))`;

const lockUser = sql({ prepared: true, params: { userId: 'uuid' }, text: `SELECT ${lockOf('$userId')}` });

const lockCallees = sql({
  batched: true,
  params: { channelId: 'uuid', callerId: 'uuid?' },
  columns: { id: 'uuid', identity: 'text', domain: 'text', name: 'text?', guest: 'bool', picture: 'text?' },
  text: `
    SELECT callee.* FROM (
      SELECT id, identity, domain, name, guest, picture FROM channel_members JOIN users ON id = user_id
      WHERE channel_id = $channelId AND id IS DISTINCT FROM $callerId ORDER BY id OFFSET 0) callee,
      LATERAL ${lockOf('callee.id')}`,
});

/** With call waiting, a user can be rung while in one other call. */
const userAvailability = sql({
  batched: true,
  params: { userId: 'uuid' },
  columns: { reachable: 'bool', busy: 'bool' },
  text: `
    SELECT ${REACHABLE} AS reachable, status = 'dnd' OR (
      SELECT count(*) FROM members WHERE user_id = u.id AND state IN ('joined', 'ringing')
    ) >= CASE WHEN call_waiting THEN 2 ELSE 1 END AS busy
    FROM users u WHERE id = $userId`,
});

/** Works out whether users can be rung, for the commands that ring them. */
@Injectable()
export class Rings {
  constructor(private readonly runtime: Runtime) {}

  async reachable(db: Queries, userIds: string[]): Promise<string[]> {
    return (await reachableUsers.rows(db, { userIds })).map(({ id }) => id);
  }

  async invitation(
    db: Queries,
    by: string | null,
    user: NamedUser,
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
      const callees = await lockCallees.rows(db, {
        channelId: channel.id,
        callerId: caller?.user.id ?? null,
      });
      for (const user of callees) rings.push(await this.#ringLocked(db, user, params));
    }
    return { id: newId(), accountSid: channel.accountSid, channel, type, caller, rings };
  }

  async ring(db: Queries, user: NamedUser, params: Params): Promise<Ring> {
    if (!user.domain) await lockUser.run(db, { userId: user.id });
    return this.#ringLocked(db, user, params);
  }

  async #ringLocked(db: Queries, user: NamedUser, params: Params): Promise<Ring> {
    const availability = user.domain ? 'offline' : await this.#availability(db, user);
    const timeoutMs = Math.round(this.runtime.settings.CARILLON_RING_TIMEOUT_SEC * 1000);
    return { user: userRef(user), availability, timeoutMs, params: new URLSearchParams(params).toString() };
  }

  async #availability(db: Queries, user: NamedUser): Promise<Ring['availability']> {
    claim(db, user.id);
    const { busy, reachable } = await userAvailability.row(db, { userId: user.id });
    return busy ? 'busy' : reachable ? 'available' : 'offline';
  }
}
