// Prisma Migrate's `_prisma_migrations` table. The columns, the rows and the two refusals are those of
// `prisma migrate deploy`, so that it and Carillon can each continue a database that the other migrated.
import { randomUUID } from 'node:crypto';
import { SettingsError } from '@carillon/service';
import type pg from 'pg';
import type { Migration } from './migration-files.js';

const CREATE_TABLE = `
  CREATE TABLE _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

/** Hosted databases often come with PostGIS installed, so its tables do not count as another program's data. */
const POSTGIS_TABLES = ['spatial_ref_sys', 'geometry_columns'];

/** Empty if the database has never been migrated. */
export async function appliedMigrations(client: pg.Client): Promise<Migration[]> {
  const table = await client.query<{ found: boolean }>(
    "SELECT to_regclass('_prisma_migrations') IS NOT NULL AS found",
  );
  if (!table.rows[0]?.found) return [];
  const { rows } = await client.query<Migration>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  return rows;
}

/** Creates the table if it is missing. Refuses a schema that has another program's tables (Prisma's P3005). */
export async function ensureHistoryTable(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()',
  );
  if (rows.some(({ name }) => name === '_prisma_migrations')) return;
  if (rows.some(({ name }) => !POSTGIS_TABLES.includes(name))) {
    throw new SettingsError(
      'The database schema is not empty. Read more about how to baseline an existing production database: https://pris.ly/d/migrate-baseline',
    );
  }
  await client.query(CREATE_TABLE);
}

/**
 * Prisma's P3009. Only `prisma migrate` leaves an unfinished row, and its migration may be half applied.
 * When one fails in Carillon, the row is rolled back with it.
 */
export async function refuseFailedMigrations(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string; started: string }>(
    `SELECT migration_name AS name, to_char(started_at AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS.MS') AS started
     FROM _prisma_migrations WHERE finished_at IS NULL AND rolled_back_at IS NULL ORDER BY started_at`,
  );
  if (rows.length === 0) return;
  throw new SettingsError(
    [
      'migrate found failed migrations in the target database, new migrations will not be applied. Read more about how to resolve migration issues in a production database: https://pris.ly/d/migrate-resolve',
      ...rows.map(({ name, started }) => `The \`${name}\` migration started at ${started} UTC failed`),
    ].join('\n'),
  );
}

/** Calls `apply`, and records the migration as applied. The caller holds a transaction. */
export async function recordMigration(
  client: pg.Client,
  { name, checksum }: Migration,
  apply: () => Promise<unknown>,
): Promise<void> {
  const id = randomUUID();
  // Prisma orders the history by `started_at`. `now()` would give the time before the wait for the lock.
  await client.query(
    'INSERT INTO _prisma_migrations (id, checksum, migration_name, started_at) VALUES ($1, $2, $3, clock_timestamp())',
    [id, checksum, name],
  );
  await apply();
  await client.query(
    'UPDATE _prisma_migrations SET finished_at = clock_timestamp(), applied_steps_count = 1 WHERE id = $1',
    [id],
  );
}
