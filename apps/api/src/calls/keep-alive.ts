import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { checkCallAccess, sessionTarget, targetLegIds } from './access.js';
import { CallEngine } from './engine.js';

const LONGEST_BATCH_MS = 1000;

const liveLegsOfMember = sql({
  prepared: true,
  params: { callId: 'uuid', userId: 'uuid' },
  columns: { id: 'text', deviceId: 'text', version: 'int4', channelId: 'uuid', joined: 'bool' },
  text: `
    SELECT l.id, l.device_id AS "deviceId", c.version, c.channel_id AS "channelId", m.state = 'joined' AS joined
    FROM legs l JOIN calls c ON c.id = l.call_id JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)
    WHERE l.call_id = $callId AND l.user_id = $userId AND l.ended_at IS NULL`,
});

/** Calls are locked in order of id, so that two replicas' batches cannot deadlock. */
const writeKeepAlives = sql({
  params: { legIds: 'text[]', agesSec: 'float8[]' },
  text: `
    WITH received AS (
      SELECT l.id, l.call_id, l.user_id, now() - make_interval(secs => batch.age) AS at
      FROM unnest($legIds, $agesSec) AS batch(id, age) JOIN legs l ON l.id = batch.id
      WHERE l.ended_at IS NULL
    ), locked AS MATERIALIZED (
      SELECT id FROM calls WHERE id IN (SELECT call_id FROM received) AND status <> 'finished' ORDER BY id FOR NO KEY UPDATE
    ), live AS (
      SELECT received.* FROM received JOIN locked ON locked.id = received.call_id
    ), legs_written AS (
      UPDATE legs l SET alive_at = greatest(l.alive_at, live.at) FROM live WHERE l.id = live.id
    ), members_written AS (
      UPDATE members m SET alive_at = greatest(m.alive_at, latest.at)
      FROM (SELECT call_id, user_id, max(at) AS at FROM live GROUP BY 1, 2) latest
      WHERE m.call_id = latest.call_id AND m.user_id = latest.user_id
    )
    UPDATE calls c SET alive_at = greatest(c.alive_at, latest.at)
    FROM (SELECT call_id, max(at) AS at FROM live GROUP BY 1) latest WHERE c.id = latest.call_id`,
});

/** Collects legs' keep-alives in memory, and writes each batch in one statement. */
@Injectable()
export class KeepAlive {
  /** When each leg's latest keep-alive arrived, by `performance.now()`. */
  readonly #unwritten = new Map<string, number>();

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

  /** Returns the call's version, from which a client can tell that it has missed an event. */
  async receive(session: Session, callId: string, legId: string | undefined): Promise<number> {
    const legs = await liveLegsOfMember.rows(this.db, { callId, userId: session.login.user.id });
    const targetIds = targetLegIds(legs, session, { call_id: callId, leg_id: legId });
    const alive = legs.filter(
      ({ id, channelId }) => targetIds.includes(id) && session.canAccess({ id: callId, channelId }),
    );
    const [first] = alive;
    if (!first) throw await this.#refusal(session, callId);

    this.touch(alive.map(({ id }) => id));
    this.sessions.attach(session, callId, first.id, !first.joined);
    return first.version;
  }

  touch(legIds: string[]): void {
    for (const id of legIds) this.#unwritten.set(id, performance.now());
  }

  async #refusal(session: Session, callId: string): Promise<CarillonError> {
    const call = await this.engine.read(sessionTarget(session, callId));
    await checkCallAccess(this.db, session, call);
    this.sessions.detach(session, callId);
    if (call.status === 'finished')
      return new CarillonError('call_finished', `The call has finished (${call.endReason}).`);
    return new CarillonError('not_joined', 'This device is not in the call.');
  }

  async #flush(): Promise<void> {
    const batch = [...this.#unwritten];
    if (batch.length === 0) return;
    await writeKeepAlives.run(this.db, {
      legIds: batch.map(([id]) => id),
      agesSec: batch.map(([, receivedAt]) => (performance.now() - receivedAt) / 1000),
    });
    for (const [id, receivedAt] of batch)
      if (this.#unwritten.get(id) === receivedAt) this.#unwritten.delete(id);
  }
}
