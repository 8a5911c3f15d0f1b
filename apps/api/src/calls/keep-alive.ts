import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database, PREPARED } from '../platform/database/database.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { checkCallAccess, sessionTarget, targetLegIds } from './access.js';
import { CallEngine } from './engine.js';

const LONGEST_BATCH_MS = 1000;

/** Takes `calls.alive`, and writes all that came since the last time in one statement. */
@Injectable()
export class KeepAlive {
  /** When each leg was last heard, by this process's steady clock. */
  readonly #heard = new Map<string, number>();

  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly sessions: Sessions,
    { settings }: Runtime,
    jobs: Jobs,
  ) {
    const slackMs = (settings.CARILLON_MEMBER_LIFESPAN_SEC - settings.CARILLON_KEEP_ALIVE_PERIOD_SEC) * 1000;
    jobs.every(Math.min(LONGEST_BATCH_MS, slackMs / 4), 'writing keep-alives', () => this.#flush());
  }

  /** Gives the call's version, by which a client notices that it has missed an event. */
  async receive(session: Session, callId: string, legId: string | undefined): Promise<number> {
    const legs = await this.db.$queryRaw<
      { id: string; deviceId: string; version: number; channelId: string; joined: boolean }[]
    >`${PREPARED}
      SELECT l.id, l.device_id AS "deviceId", c.version, c.channel_id AS "channelId", m.state = 'joined' AS joined
      FROM legs l JOIN calls c ON c.id = l.call_id JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)
      WHERE l.call_id = ${callId}::uuid AND l.user_id = ${session.login.user.id}::uuid AND l.ended_at IS NULL`;
    const meant = targetLegIds(legs, session, { call_id: callId, leg_id: legId });
    const alive = legs.filter(
      ({ id, channelId }) => meant.includes(id) && session.canAccess({ id: callId, channelId }),
    );
    const [first] = alive;
    if (!first) throw await this.#whyNot(session, callId);

    this.touch(alive.map(({ id }) => id));
    if (first.joined) this.sessions.attach(session, callId, first.id);
    return first.version;
  }

  touch(legIds: string[]): void {
    for (const id of legIds) this.#heard.set(id, performance.now());
  }

  async #whyNot(session: Session, callId: string): Promise<CarillonError> {
    const call = await this.engine.read(sessionTarget(session, callId));
    await checkCallAccess(this.db, session, call);
    this.sessions.detach(session, callId);
    if (call.status === 'finished')
      return new CarillonError('call_finished', `The call has finished (${call.endReason}).`);
    return new CarillonError('not_joined', 'This device is not in the call.');
  }

  async #flush(): Promise<void> {
    const batch = [...this.#heard];
    if (batch.length === 0) return;
    const ids = batch.map(([id]) => id);
    const ages = batch.map(([, heardAt]) => (performance.now() - heardAt) / 1000);

    // Calls are locked in one order, so that two replicas' batches cannot deadlock.
    await this.db.$executeRaw`
      WITH heard AS (
        SELECT l.id, l.call_id, l.user_id, now() - make_interval(secs => h.age) AS at
        FROM unnest(${ids}::text[], ${ages}::float8[]) AS h(id, age) JOIN legs l ON l.id = h.id
        WHERE l.ended_at IS NULL
      ), locked AS MATERIALIZED (
        SELECT id FROM calls WHERE id IN (SELECT call_id FROM heard) AND status <> 'finished'
        ORDER BY id FOR NO KEY UPDATE
      ), live AS (
        SELECT heard.* FROM heard JOIN locked ON locked.id = heard.call_id
      ), legs_written AS (
        UPDATE legs l SET alive_at = greatest(l.alive_at, live.at) FROM live WHERE l.id = live.id
      ), members_written AS (
        UPDATE members m SET alive_at = greatest(m.alive_at, latest.at)
        FROM (SELECT call_id, user_id, max(at) AS at FROM live GROUP BY 1, 2) latest
        WHERE m.call_id = latest.call_id AND m.user_id = latest.user_id
      )
      UPDATE calls c SET alive_at = greatest(c.alive_at, latest.at)
      FROM (SELECT call_id, max(at) AS at FROM live GROUP BY 1) latest WHERE c.id = latest.call_id`;
    for (const [id, heardAt] of batch) if (this.#heard.get(id) === heardAt) this.#heard.delete(id);
  }
}
