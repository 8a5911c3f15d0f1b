import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Connection } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import { batched } from '../../platform/database/batched.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { type Heartbeat, REPLICA_DEADLINE, Replicas } from '../../platform/replicas.js';
import { Runtime } from '../../platform/runtime.js';
import type { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { PresenceChanges } from './presence-changes.js';

const RETRY_MS = 1000;
const FOREIGN_KEY_VIOLATION = '23503';

/** SQL for the rows of `connections` whose replica is alive. */
export const LIVE_CONNECTIONS = `(
  SELECT c.* FROM connections c JOIN replicas r ON r.id = c.replica_id WHERE r.seen_at > ${REPLICA_DEADLINE})`;

const connectionsOfUsers = sql({
  prepared: true,
  params: { userIds: 'uuid[]' },
  columns: { userId: 'uuid', deviceId: 'text', rings: 'bool' },
  text: `SELECT user_id AS "userId", device_id AS "deviceId", rings FROM ${LIVE_CONNECTIONS} c WHERE user_id = ANY($userIds)`,
});

const upsertConnections = sql({
  prepared: true,
  params: { rows: json<Connection[]>() },
  text: `
    INSERT INTO connections (id, replica_id, user_id, device_id, rings)
    SELECT * FROM json_to_recordset($rows) AS given (id uuid, "replicaId" uuid, "userId" uuid, "deviceId" text, rings bool)
    ON CONFLICT (id) DO UPDATE SET rings = excluded.rings`,
});

const deleteConnections = sql({
  params: { ids: 'uuid[]' },
  text: 'DELETE FROM connections WHERE id = ANY($ids)',
});

/** Returns the users who had a socket there. */
const deleteDeadReplicas = sql({
  columns: { userId: 'uuid' },
  text: `
    WITH dead AS (DELETE FROM replicas WHERE seen_at < ${REPLICA_DEADLINE} RETURNING id)
    SELECT DISTINCT user_id AS "userId" FROM connections WHERE replica_id IN (SELECT id FROM dead)`,
});

export type LiveConnection = Pick<Connection, 'userId' | 'deviceId' | 'rings'>;

export function liveConnections(db: Queries, userIds: string[]): Promise<LiveConnection[]> {
  return connectionsOfUsers.rows(db, { userIds });
}

/** Keeps the `connections` table of signed-in sockets, from which any replica can tell who can be rung. */
@Injectable()
export class Connections implements OnApplicationShutdown {
  /** User ids, by the id of a closed socket whose row is still to be deleted. */
  readonly #closed = new Map<string, string>();
  #registered = false;
  #registering: Promise<void> | undefined;
  readonly #deleteSoon: () => void;
  readonly #upsert = batched<Connection, void>((rows) =>
    upsertConnections.run(this.db, { rows }).then(() => []),
  );

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly sessions: Sessions,
    private readonly changes: PresenceChanges,
    private readonly replicas: Replicas,
    jobs: Jobs,
  ) {
    replicas.onHeartbeat((beat) => this.#onHeartbeat(beat));
    const deleting = jobs.every(RETRY_MS, 'deleting closed sockets', () => this.#deleteClosed());
    this.#deleteSoon = () => deleting.wake();
    sessions.onClose((session) => this.#markClosed(session, session.login));
  }

  async record(session: Session, login: Login): Promise<void> {
    if (!this.#registered) await this.#register();
    const row = this.#rowOf(session, login);
    const write = (): Promise<unknown> => this.#upsert(row);
    await write().catch(async (error: unknown) => {
      // Another replica has deleted this one's row as dead.
      if ((error as { code?: string }).code !== FOREIGN_KEY_VIOLATION) throw error;
      await this.#register();
      await write();
    });
    if (!session.open) this.#markClosed(session, login);
    else if (!session.signedIn) this.changes.publish([login.user.id]);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.db.replica
      .deleteMany({ where: { id: this.runtime.replicaId } })
      .catch((err: unknown) => this.runtime.log.warn({ err }, 'this replica could not delete its row'));
  }

  #rowOf({ id, acceptsCalls: takesCalls }: Session, { user, deviceId, rings, callId }: Login): Connection {
    return {
      id,
      replicaId: this.runtime.replicaId,
      userId: user.id,
      deviceId,
      rings: rings && takesCalls && callId === null,
    };
  }

  #markClosed(session: Session, login: Login): void {
    this.#closed.set(session.id, login.user.id);
    this.#deleteSoon();
  }

  async #deleteClosed(): Promise<void> {
    const closed = [...this.#closed];
    if (closed.length === 0) return;
    await deleteConnections.run(this.db, { ids: closed.map(([id]) => id) });
    for (const [id] of closed) this.#closed.delete(id);
    this.changes.publish(closed.map(([, userId]) => userId));
  }

  async #onHeartbeat({ listed, anyDead }: Heartbeat): Promise<void> {
    if (!listed || !this.#registered) await this.#register();
    if (!anyDead) return;
    const disconnected = await deleteDeadReplicas.rows(this.db);
    this.changes.publish(disconnected.map(({ userId }) => userId));
  }

  /** Runs at start-up, and again if another replica has deleted this one's row as dead. */
  #register(): Promise<void> {
    this.#registered = false;
    this.#registering ??= this.#writeAll().finally(() => (this.#registering = undefined));
    return this.#registering;
  }

  async #writeAll(): Promise<void> {
    const sessions = [...this.sessions.all].filter(({ signedIn }) => signedIn);
    const rows = sessions.map((session) => this.#rowOf(session, session.login));
    await this.replicas.register((tx) => tx.connection.createMany({ data: rows, skipDuplicates: true }));
    for (const session of sessions) if (!session.open) this.#markClosed(session, session.login);
    this.#registered = true;
    this.changes.publish(rows.map(({ userId }) => userId));
  }
}
