import { Injectable } from '@nestjs/common';
import { Batcher } from '../batcher.js';
import { Database } from '../database/database.js';
import { json, sql } from '../database/sql.js';
import { MAY_RETURN_SEC, Replicas } from '../replicas.js';
import { Runtime } from '../runtime.js';

/** So that a message stays well under the 1 MB that NATS takes. */
export const USERS_PER_MESSAGE = 5000;

/** A replica that was deleted as dead, and may come back, has no rows to show whom it serves. It gets null. */
const replicasOfUsers = sql({
  prepared: true,
  params: { replicaId: 'uuid', userIds: 'uuid[]' },
  columns: { id: 'uuid', userIds: json<string[] | null>() },
  text: `
    SELECT replica_id AS id, json_agg(DISTINCT user_id) AS "userIds" FROM connections
    WHERE user_id = ANY($userIds) AND replica_id <> $replicaId GROUP BY replica_id
    UNION ALL
    SELECT id, NULL FROM vouchers v
    WHERE id <> $replicaId AND seen_at > now() - interval '${MAY_RETURN_SEC} s' AND NOT EXISTS (SELECT FROM replicas WHERE id = v.id)`,
});

/** By the id of another replica: whether it has a socket of a user. */
export type Routes = Map<string, (userId: string) => boolean>;

/**
 * Finds the other replicas that serve some users. Ask after the commit: a socket that this misses signed in later, and so
 * reads the change for itself.
 */
@Injectable()
export class UserRoutes {
  readonly #reading = new Batcher<string[][], Routes>(async (lists) => {
    const routes = await this.#read([...new Set([...new Set(lists.flat())].flat())]);
    return lists.map(() => routes);
  });

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly replicas: Replicas,
  ) {}

  /** Resolves in the order in which it was called, and never rejects. */
  of(audiences: string[][]): Promise<Routes> {
    return this.#reading.add('', audiences);
  }

  async #read(userIds: string[]): Promise<Routes> {
    const rows = await replicasOfUsers
      .rows(this.db, { replicaId: this.runtime.replicaId, userIds })
      .catch((err: unknown) => {
        this.runtime.log.debug({ err }, 'the replicas of some users are unknown, so all are told');
        return this.replicas.otherIds.map((id) => ({ id, userIds: null }));
      });
    return new Map(
      rows.map(({ id, userIds: served }) => {
        const known = served && new Set(served);
        return [id, (userId) => known?.has(userId) ?? true];
      }),
    );
  }
}
