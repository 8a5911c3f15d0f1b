import { Injectable } from '@nestjs/common';
import { CallEngine } from '../calls/engine.js';
import type { Login } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { LIVE_LEGS } from '../platform/sockets/live-legs.js';
import { Sessions } from '../platform/sockets/sessions.js';

const CHECK_MS = 250;
/** It covers a socket whose `auth.hello` was already being checked, and a transaction that was slow to commit. */
const OVERLAP_SEC = 30;

const anyRecentEnd = sql({
  text: `SELECT FROM ended_sessions WHERE ended_at > now() - interval '${OVERLAP_SEC} s'`,
});

const recentEnds = sql({
  params: { seconds: 'float8' },
  columns: { id: 'uuid', userId: 'uuid', reason: 'text' },
  text: `
    SELECT id, user_id AS "userId", reason FROM ended_sessions
    WHERE ended_at > now() - make_interval(secs => $seconds)`,
});

const legsOfDevice = sql({
  params: { userId: 'uuid', deviceId: 'text' },
  columns: { id: 'text', callId: 'uuid' },
  text: `SELECT id, call_id AS "callId" FROM ${LIVE_LEGS} l WHERE user_id = $userId AND device_id = $deviceId`,
});

/** Closes this replica's sockets whose session has ended, and hangs up their calls. It polls, so it needs no NATS. */
@Injectable()
export class SessionCloser {
  #checkedAt = performance.now();

  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
    private readonly engine: CallEngine,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyRecentEnd, CHECK_MS, "closing ended sessions' sockets", () => this.#closeSockets());
  }

  async #closeSockets(): Promise<void> {
    const now = performance.now();
    const ends = await recentEnds.rows(this.db, { seconds: OVERLAP_SEC + (now - this.#checkedAt) / 1000 });
    this.#checkedAt = now;
    const closed: Login[] = [];
    for (const { id, userId, reason } of ends) {
      for (const socket of this.sessions.byUser.get(userId)) {
        if (socket.login.sessionId !== id) continue;
        socket.send({ event: 'session.ended', reason });
        socket.revoke();
        closed.push(socket.login);
      }
    }
    for (const login of closed) await this.#release(login);
  }

  /** If this fails, the legs still end when their keep-alives stop. */
  async #release({ accountSid, user: { id: userId }, deviceId, sessionId }: Login): Promise<void> {
    for (const leg of await legsOfDevice.rows(this.db, { userId, deviceId })) {
      const hangup = { type: 'hangup', userId, reason: 'hangup' } as const;
      await this.engine.run({ accountSid, id: leg.callId }, () => ({ ...hangup, legIds: [leg.id] }));
    }
    // Until it was closed, the socket could still register a device.
    await this.db.device.deleteMany({ where: { userId, sessionId } });
  }
}
