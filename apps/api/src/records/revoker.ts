import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../calls/engine.js';
import type { Command } from '../calls/lifecycle/commands.js';
import { type CallRecord, memberOf } from '../calls/lifecycle/state.js';
import { Revocations } from '../directory/auth/revocations.js';
import { endSessions, type SessionEnd } from '../directory/sign-in/end-sessions.js';
import { LIVE_CONNECTIONS } from '../directory/users/connections.js';
import { Users } from '../directory/users/users.js';
import type { Prisma } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';

/** A replica of release 0.1.0 never closes a revoked socket, so the wait for that has a limit. */
const SOCKETS_DEADLINE_MS = 3000;
const SOCKETS_POLL_MS = 50;

export const IN_A_CALL: Prisma.MemberWhereInput = { state: { in: ['waiting', 'ringing', 'joined'] } };

const anyOpenSocket = sql({
  params: { ids: 'uuid[]' },
  text: `SELECT FROM ${LIVE_CONNECTIONS} c WHERE id = ANY($ids)`,
});

/** Unlike `remove`, these let the user back in with a fresh token. A mirror applies both without asking its home. */
function departureOf(call: CallRecord, userId: string): Command | null {
  const member = memberOf(call, userId);
  if (member?.state === 'ringing') return { type: 'miss', userId, reason: 'unreachable' };
  const legIds = member?.legs.map(({ id }) => id) ?? [];
  return legIds.length > 0 ? { type: 'hangup', userId, legIds, reason: 'removed' } : null;
}

/** Takes away all the access that a user has at this moment. */
@Injectable()
export class Revoker {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
    private readonly revocations: Revocations,
    private readonly engine: CallEngine,
  ) {}

  /** Resolves once a new token would be accepted, with the time from which that is so. */
  async revoke(accountSid: string, identity: string, reason: SessionEnd = 'revoked'): Promise<Date> {
    const userId = (await this.users.lookUp(accountSid, { identity }))?.id ?? null;
    // Sessions go first, since each can mint a token.
    if (userId) await endSessions(this.db, userId, reason);
    const issuedBefore = await this.revocations.record(accountSid, identity, userId);
    if (userId) await this.#disconnect(userId);
    while (Date.now() < issuedBefore.getTime()) await sleep(issuedBefore.getTime() - Date.now());
    if (userId) return issuedBefore;
    // A typing mistake should be noticed, but a token that has not been used yet must not stay valid.
    throw new CarillonError(
      'not_found',
      `There is no user ${JSON.stringify(identity)}. Tokens issued for that identity until now are refused all the same.`,
    );
  }

  /** Ends the users' rings, lobby places and stays. */
  async leaveCalls(userIds: string[]): Promise<void> {
    const select = { userId: true, call: { select: { id: true, accountSid: true } } } as const;
    const members = await this.db.member.findMany({
      where: { userId: { in: userIds }, ...IN_A_CALL },
      select,
    });
    const viewers = await this.db.viewer.findMany({
      where: { userId: { in: userIds }, legId: { not: null } },
      select,
    });
    for (const { userId, call } of [...members, ...viewers])
      await this.engine.run({ ...call, about: [userId] }, (before) => departureOf(before, userId));
  }

  async #disconnect(userId: string): Promise<void> {
    const ids = (await this.db.connection.findMany({ where: { userId } })).map(({ id }) => id);
    await this.leaveCalls([userId]);
    const deadline = performance.now() + SOCKETS_DEADLINE_MS;
    while ((await anyOpenSocket.run(this.db, { ids })) > 0 && performance.now() < deadline)
      await sleep(SOCKETS_POLL_MS);
    // Until its replica closed it, a socket could still join a call or register a device.
    await this.leaveCalls([userId]);
    await this.db.device.deleteMany({ where: { userId } });
  }
}
