import { Injectable } from '@nestjs/common';
import { Database, type Queries } from './database/database.js';
import { json, sql } from './database/sql.js';
import { Jobs } from './jobs/jobs.js';
import { Overload } from './limits/overload.js';
import { Runtime } from './runtime.js';

const HEARTBEAT_PERIOD_MS = 1000;
/** A replica with no heartbeat for this long counts as dead, and its sockets as closed. */
const REPLICA_LIFESPAN_SEC = 4;
/** A replica that has gone silent may only be frozen, and come back. */
export const MAY_RETURN_SEC = 60;

// Replicas' times are by the database's clock, which the Prisma client cannot refer to.
export const REPLICA_DEADLINE = `now() - interval '${REPLICA_LIFESPAN_SEC} s'`;

const VOUCH = `
  INSERT INTO vouchers (id, seen_at) VALUES ($id, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()`;

const insertReplica = sql({
  params: { id: 'uuid' },
  text: `WITH vouched AS (${VOUCH}) INSERT INTO replicas (id, seen_at) VALUES ($id, now()) ON CONFLICT DO NOTHING`,
});

/** A heartbeat that a crash loses harms nothing, so it does not wait for the disk. */
const heartbeat = sql({
  prepared: true,
  params: { id: 'uuid' },
  columns: {
    listed: 'bool',
    anyDead: 'bool',
    others: json<{ id: string; vouches: boolean }[]>(),
    commit: 'text',
  },
  text: `
    WITH vouched AS (${VOUCH}), touched AS (UPDATE replicas SET seen_at = now() WHERE id = $id RETURNING id)
    SELECT EXISTS (SELECT FROM touched) AS listed,
      EXISTS (SELECT FROM replicas WHERE id <> $id AND seen_at < ${REPLICA_DEADLINE}) AS "anyDead",
      to_json(ARRAY(
        SELECT json_build_object('id', id, 'vouches', EXISTS (SELECT FROM vouchers WHERE id = r.id))
        FROM replicas r WHERE id <> $id AND seen_at >= ${REPLICA_DEADLINE})) AS others,
      set_config('synchronous_commit', 'off', true) AS commit`,
});

export interface Heartbeat {
  /** False if another replica has deleted this one's row as dead, or it has none yet. */
  listed: boolean;
  anyDead: boolean;
}

/** This replica's heartbeat, and what it learns of the others from it. */
@Injectable()
export class Replicas {
  /** Whether it is the oldest, and so does the checks that one replica can do for all. Two may briefly think so. */
  leads = false;
  /** The other live replicas. */
  otherIds: string[] = [];
  /** Whether one of release 0.1.0 may be running. It reads keep-alives from the legs, hears every event and has no audience. */
  mixed = true;
  #releasedSeenAt = -Infinity;
  readonly #onHeartbeat: ((beat: Heartbeat) => Promise<void> | void)[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly overload: Overload,
    jobs: Jobs,
  ) {
    jobs.every(HEARTBEAT_PERIOD_MS, "this replica's heartbeat", async () => {
      const beat = await this.#beat();
      for (const listener of this.#onHeartbeat) await listener(beat);
    });
  }

  onHeartbeat(listener: (beat: Heartbeat) => Promise<void> | void): void {
    this.#onHeartbeat.push(listener);
  }

  /** Lists this replica, in one transaction with `write`. */
  async register(write: (tx: Queries) => Promise<unknown>): Promise<void> {
    await this.db.$transaction(async (tx) => {
      await insertReplica.run(tx, { id: this.runtime.replicaId });
      await write(tx);
    });
    await this.#beat();
  }

  async #beat(): Promise<Heartbeat> {
    const [id, startedAt] = [this.runtime.replicaId, performance.now()];
    const { others, ...beat } = await heartbeat.row(this.db, { id });
    const now = performance.now();
    this.overload.noteHeartbeat(now - startedAt);
    if (others.some(({ vouches }) => !vouches)) this.#releasedSeenAt = now;
    this.mixed = now - this.#releasedSeenAt < MAY_RETURN_SEC * 1000;
    this.leads = others.every((other) => !other.vouches || other.id > id);
    this.otherIds = others.map((other) => other.id);
    return beat;
  }
}
