// Applies the SQL in prisma/migrations. `prisma migrate deploy` would need a native engine that Prisma
// downloads from its own host, which a closed network cannot reach.
import { setTimeout as sleep } from 'node:timers/promises';
import { SettingsError } from '@carillon/service';
import type pg from 'pg';
import { withClient } from './connection.js';
import { type Migration, type MigrationFile, readMigrations } from './migration-files.js';
import {
  appliedMigrations,
  ensureHistoryTable,
  recordMigration,
  refuseFailedMigrations,
} from './migration-history.js';

/** The advisory lock that `prisma migrate` takes. */
const MIGRATION_LOCK = 72_707_369;
/** Under PostgreSQL's `deadlock_timeout` of a second, so that in a deadlock the migration yields, and not a call. */
const LOCK_TIMEOUT_MS = 500;
const MAX_ATTEMPTS = 120;
/** SQLSTATEs: lock_not_available and deadlock_detected. */
const CONTENDED = ['55P03', '40P01'];

/**
 * How many of this version's migrations are not in `applied`. Throws if `applied` has an unknown or an edited one.
 * `source` names the database or the backup in that error.
 */
export function countPendingMigrations(applied: Migration[], source: string): number {
  const files = readMigrations();
  for (const { name, checksum } of applied) {
    const file = files.find((candidate) => candidate.name === name);
    if (!file)
      throw new SettingsError(
        `${source} was written by a newer Carillon or another program (migration ${name}).`,
      );
    if (file.checksum !== checksum)
      throw new SettingsError(`Migration ${name} was edited after it was applied.`);
  }
  return files.length - applied.length;
}

/**
 * Each migration has its own transaction, because PostgreSQL cannot use an enum value in the transaction that adds it.
 * After an error, `withClient` closes the connection, which rolls the transaction back.
 */
async function applyOnce(client: pg.Client, migration: MigrationFile): Promise<void> {
  // Through a pooler, a session lock would stay in a server connection for good, so this is a transaction lock.
  // READ COMMITTED lets the statements below see what the lock's last holder applied.
  await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  await client.query(`SET LOCAL lock_timeout = ${LOCK_TIMEOUT_MS}`);
  await ensureHistoryTable(client);
  await refuseFailedMigrations(client);
  const applied = await appliedMigrations(client);
  if (!applied.some(({ name }) => name === migration.name))
    await recordMigration(client, migration, () => client.query(migration.sql));
  await client.query('COMMIT');
}

/** Replicas that are still running hold locks, and all their queries would queue behind a migration that waited. */
async function applyWithRetries(client: pg.Client, migration: MigrationFile): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await applyOnce(client, migration);
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !CONTENDED.includes((error as { code?: string }).code ?? ''))
        throw error;
      await client.query('ROLLBACK');
      await sleep(LOCK_TIMEOUT_MS);
    }
  }
}

/**
 * Applies the pending migrations, except for the newest `leavePending`. Replicas may call it at the same time.
 * A database with an unknown or an edited migration is refused untouched.
 */
export function migrate(url: string, leavePending = 0): Promise<void> {
  return withClient(url, async (client) => {
    if (countPendingMigrations(await appliedMigrations(client), 'The database') <= leavePending) return;
    const files = readMigrations();
    for (const migration of files.slice(0, files.length - leavePending))
      await applyWithRetries(client, migration);
  });
}

/** For `carillon doctor`; read-only. `aheadMs` is how far the database's clock is ahead of this machine's. */
export function inspectDatabase(url: string): Promise<{ version: string; pending: number; aheadMs: number }> {
  return withClient(url, async (client) => {
    const pending = countPendingMigrations(await appliedMigrations(client), 'The database');
    const { rows } = await client.query<{ version: string; now: Date }>(
      "SELECT current_setting('server_version') AS version, now()",
    );
    return { version: rows[0]!.version, pending, aheadMs: rows[0]!.now.getTime() - Date.now() };
  });
}
