import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Overload } from '../platform/limits/overload.js';
import { Replicas } from '../platform/replicas.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { silenceMsOf } from './stays.js';

const LONGEST_PERIOD_MS = 1000;

/** A leg with no age is being heard from. */
const writeVouches = sql({
  prepared: true,
  params: { replicaId: 'uuid', legs: json<{ id: string; age_ms: number | null }[]>() },
  text: `
    INSERT INTO vouches (leg_id, replica_id, heard_at)
    SELECT id, $replicaId, now() - age_ms * interval '1 ms' FROM json_to_recordset($legs) AS leg (id text, age_ms float8)
    ON CONFLICT (leg_id, replica_id) DO UPDATE SET heard_at = excluded.heard_at`,
});

/** A replica may still vouch for a leg that has just ended, and writes that row once more when it stops. */
const deleteSpentVouches = sql({
  text: `
    WITH spent AS (
      DELETE FROM vouches WHERE ctid = ANY(ARRAY(
        SELECT ctid FROM vouches
        WHERE NOT EXISTS (SELECT FROM legs WHERE id = leg_id AND ended_at IS NULL)
          AND NOT EXISTS (SELECT FROM viewers WHERE viewers.leg_id = vouches.leg_id)
        FOR UPDATE SKIP LOCKED)))
    DELETE FROM vouchers WHERE seen_at < now() - interval '1 hour' AND id NOT IN (SELECT replica_id FROM vouches)`,
});

/** Release 0.1.0 reads only these. Calls are locked in order of id, so that two replicas' batches cannot deadlock. */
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

interface Heard {
  at: number;
  /** A viewer's. While it is open, they need send no keep-alive. */
  socket?: Session | undefined;
}

/**
 * Keeps track of the legs that this replica hears from. It writes a row when it begins to hear one, and again when it stops.
 * In between, the replica's own heartbeat stands for them all.
 */
@Injectable()
export class Vouches {
  readonly #heard = new Map<string, Heard>();
  /** By leg id: null for one that it has begun to hear, and otherwise when it last heard it. */
  readonly #unwritten = new Map<string, number | null>();
  #copiedAt = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly replicas: Replicas,
    private readonly overload: Overload,
    sessions: Sessions,
    jobs: Jobs,
  ) {
    const { CARILLON_MEMBER_LIFESPAN_SEC: lifespanSec, CARILLON_KEEP_ALIVE_PERIOD_SEC: periodSec } =
      runtime.settings;
    jobs.every(Math.min(LONGEST_PERIOD_MS, (lifespanSec - periodSec) * 250), 'vouching for legs', () =>
      this.#write(),
    );
    jobs.every(60_000, 'deleting spent vouches', () =>
      replicas.leads ? deleteSpentVouches.run(db) : undefined,
    );
    sessions.onLegChange((legId, session, standing) => {
      const heard = this.#heard.get(legId);
      if (standing === 'viewer') this.touch([legId], session);
      else if (heard?.socket === session) Object.assign(heard, { at: session.lastSeenAt, socket: undefined });
      if (heard && sessions.byLeg.get(legId).size === 0) this.#release(legId, heard);
    });
  }

  touch(legIds: string[], socket?: Session): void {
    for (const id of legIds) {
      const heard = this.#heard.get(id);
      if (!heard) this.#unwritten.set(id, null);
      this.#heard.set(id, { at: Date.now(), socket: socket ?? heard?.socket });
    }
  }

  #release(legId: string, { at }: Heard): void {
    this.#heard.delete(legId);
    // Its client may be as starved as this replica, and gets a whole lifespan to come back.
    this.#unwritten.set(legId, this.overload.active ? Date.now() : at);
  }

  async #write(): Promise<void> {
    const { settings, replicaId } = this.runtime;
    const lifespanMs = settings.CARILLON_MEMBER_LIFESPAN_SEC * 1000;
    const silenceMs = Math.min(
      silenceMsOf(settings),
      (lifespanMs + settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000) / 2,
    );
    const now = Date.now();
    if (!this.overload.stalledWithin(lifespanMs))
      for (const [id, heard] of this.#heard)
        if (!heard.socket && now - heard.at > silenceMs) this.#release(id, heard);
    const batch = [...this.#unwritten];
    if (batch.length > 0)
      await writeVouches.run(this.db, {
        replicaId,
        legs: batch.map(([id, at]) => ({ id, age_ms: at && now - at })),
      });
    for (const [id, at] of batch) if (this.#unwritten.get(id) === at) this.#unwritten.delete(id);
    if (this.replicas.mixed) await this.#copyToLegs(now);
  }

  async #copyToLegs(now: number): Promise<void> {
    const recent = [...this.#heard].filter(([, { at }]) => at >= this.#copiedAt);
    if (recent.length > 0)
      await writeKeepAlives.run(this.db, {
        legIds: recent.map(([id]) => id),
        agesSec: recent.map(([, { at }]) => (Date.now() - at) / 1000),
      });
    this.#copiedAt = now;
  }
}
