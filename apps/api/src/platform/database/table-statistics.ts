import type { Loop } from '@carillon/service';
import { Inject, Injectable } from '@nestjs/common';
import pg from 'pg';
import { Jobs } from '../jobs/jobs.js';
import { Database } from './database.js';
import { sql } from './sql.js';

const REQUESTS_BETWEEN_CHECKS = 1000;
const [GROWTH, SMALL_PAGES] = [4, 8];

const outgrownTables = sql({
  columns: { name: 'text' },
  text: `
    SELECT relname::text AS name FROM pg_class
    WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND pg_has_role(relowner, 'USAGE')
      AND pg_relation_size(oid) / current_setting('block_size')::int > greatest(${GROWTH} * relpages::int8, ${SMALL_PAGES})`,
});

/**
 * A prepared statement keeps the plan that suited its tables when they were nearly empty, which is to read them whole.
 * Autovacuum corrects that within a minute, but a crowd arrives sooner. So this analyses a table that has grown fourfold.
 */
@Injectable()
export class TableStatistics {
  readonly #checking: Loop;
  #requests = 0;

  constructor(@Inject(pg.Pool) pool: pg.Pool, db: Database, jobs: Jobs) {
    this.#checking = jobs.every(3_600_000, 'analysing tables that have grown', async () => {
      if (this.#requests < REQUESTS_BETWEEN_CHECKS) return;
      this.#requests = 0;
      for (const { name } of await outgrownTables.rows(db))
        await pool.query(`ANALYZE (SKIP_LOCKED) ${pg.escapeIdentifier(name)}`);
    });
  }

  countRequest(): void {
    if (++this.#requests % REQUESTS_BETWEEN_CHECKS === 0) this.#checking.wake();
  }
}
