import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Connection } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import { Database, PREPARED, type Queries } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import type { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { PresenceChanges } from './presence-changes.js';

const BEAT_MS = 1000;
const FOREIGN_KEY_VIOLATION = 'P2003';
/** A replica unseen for this long is dead, and so are its sockets. */
export const REPLICA_LIFESPAN_SEC = 4;

export type LiveConnection = Pick<Connection, 'userId' | 'deviceId' | 'rings'>;

export function liveConnections(db: Queries, userIds: string[]): Promise<LiveConnection[]> {
  return db.$queryRaw`${PREPARED}
    SELECT c.user_id AS "userId", c.device_id AS "deviceId", c.rings
    FROM connections c JOIN replicas r ON r.id = c.replica_id
    WHERE c.user_id = ANY(${userIds}::uuid[]) AND r.seen_at > now() - make_interval(secs => ${REPLICA_LIFESPAN_SEC})`;
}

/** Keeps the table of signed-in sockets, by which any replica knows who can be rung. */
@Injectable()
export class Connections implements OnApplicationShutdown {
  /** User ids, by the id of a closed socket whose row is still to be deleted. */
  readonly #closed = new Map<string, string>();
  #registered = false;
  #registering: Promise<void> | undefined;
  readonly #forgetSoon: () => void;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly sessions: Sessions,
    private readonly changes: PresenceChanges,
    jobs: Jobs,
  ) {
    jobs.every(BEAT_MS, "this replica's heartbeat", () => this.#beat());
    const forgetting = jobs.every(BEAT_MS, 'forgetting closed sockets', () => this.#forgetClosed());
    this.#forgetSoon = () => forgetting.wake();
    sessions.onClose((session) => this.#forget(session, session.login));
  }

  async record(session: Session, login: Login): Promise<void> {
    if (!this.#registered) await this.#register();
    const row = this.#rowOf(session, login);
    const write = (): Promise<unknown> =>
      this.db.connection.upsert({ where: { id: row.id }, create: row, update: row });
    await write().catch(async (error: unknown) => {
      // Another replica has taken this one for dead since its last heartbeat.
      if ((error as { code?: string }).code !== FOREIGN_KEY_VIOLATION) throw error;
      await this.#register();
      await write();
    });
    if (!session.open) this.#forget(session, login);
    else if (!session.signedIn) this.changes.publish([login.user.id]);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.db.replica
      .deleteMany({ where: { id: this.runtime.replicaId } })
      .catch((err: unknown) => this.runtime.log.warn({ err }, 'this replica could not sign off'));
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

  #forget(session: Session, login: Login): void {
    this.#closed.set(session.id, login.user.id);
    this.#forgetSoon();
  }

  async #forgetClosed(): Promise<void> {
    const closed = [...this.#closed];
    if (closed.length === 0) return;
    await this.db.connection.deleteMany({ where: { id: { in: closed.map(([id]) => id) } } });
    for (const [id] of closed) this.#closed.delete(id);
    this.changes.publish(closed.map(([, userId]) => userId));
  }

  async #beat(): Promise<void> {
    const seen = await this.db
      .$executeRaw`UPDATE replicas SET seen_at = now() WHERE id = ${this.runtime.replicaId}::uuid`;
    if (seen === 0 || !this.#registered) await this.#register();

    const orphans = await this.db.$queryRaw<{ userId: string }[]>`
      WITH dead AS (
        DELETE FROM replicas WHERE seen_at < now() - make_interval(secs => ${REPLICA_LIFESPAN_SEC}) RETURNING id
      )
      SELECT DISTINCT user_id AS "userId" FROM connections WHERE replica_id IN (SELECT id FROM dead)`;
    this.changes.publish(orphans.map(({ userId }) => userId));
  }

  /** At start, and again where another replica took this one for dead. */
  #register(): Promise<void> {
    this.#registered = false;
    this.#registering ??= this.#writeAll().finally(() => (this.#registering = undefined));
    return this.#registering;
  }

  async #writeAll(): Promise<void> {
    await this.db.$executeRaw`
      INSERT INTO replicas (id, seen_at) VALUES (${this.runtime.replicaId}::uuid, now()) ON CONFLICT DO NOTHING`;
    const sessions = [...this.sessions.all].filter(({ signedIn }) => signedIn);
    const rows = sessions.map((session) => this.#rowOf(session, session.login));
    await this.db.connection.createMany({ data: rows, skipDuplicates: true });
    for (const session of sessions) if (!session.open) this.#forget(session, session.login);
    this.#registered = true;
    this.changes.publish(rows.map(({ userId }) => userId));
  }
}
