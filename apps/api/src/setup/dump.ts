// Dumps and loads whole tables in the text format of COPY, which every later PostgreSQL reads.
// Backups cannot rely on pg_dump: a machine with an external database may not have it.
import { pipeline } from 'node:stream/promises';
import { SettingsError } from '@carillon/service';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { withClient } from './connection.js';
import { countPendingMigrations, migrate } from './migrate.js';
import type { Migration } from './migration-files.js';
import { appliedMigrations } from './migration-history.js';

export interface Table {
  table: string;
  columns: string[];
}

/** A consistent view of the database, in one REPEATABLE READ transaction. */
export interface Snapshot {
  migrations: Migration[];
  /** In loading order: each table comes after those that its foreign keys refer to. */
  tables: Table[];
  rows: (table: Table) => AsyncIterable<Buffer>;
  /** The last sequence numbers of calls' events and of their viewers'. A call that is not in the snapshot is left out. */
  callVersions: (callIds: string[]) => Promise<Map<string, { call: number; viewers: number }>>;
}

const TABLES = `
  SELECT relname AS table,
    ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns,
    ARRAY(SELECT confrelid::regclass::text FROM pg_constraint WHERE conrelid = t.oid AND contype = 'f' AND confrelid <> t.oid) AS parents
  FROM pg_class t WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND relname <> '_prisma_migrations' ORDER BY 1`;

const SERIALS = `
  SELECT table_name AS table, column_name AS column FROM information_schema.columns
  WHERE table_schema = current_schema() AND column_default LIKE 'nextval%'`;

function copyTarget({ table, columns }: Table): string {
  return `${pg.escapeIdentifier(table)} (${columns.map(pg.escapeIdentifier).join()})`;
}

async function parentsFirst(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table & { parents: string[] }>(TABLES);
  const ordered = new Map<string, Table>();
  const visit = ({ table, columns, parents }: (typeof rows)[number]): void => {
    rows.filter((row) => parents.includes(row.table)).forEach(visit);
    if (!ordered.has(table)) ordered.set(table, { table, columns });
  };
  rows.forEach(visit);
  return [...ordered.values()];
}

export function withSnapshot<T>(url: string, use: (snapshot: Snapshot) => Promise<T>): Promise<T> {
  return withClient(url, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    return use({
      migrations: await appliedMigrations(client),
      tables: await parentsFirst(client),
      rows: (table) => client.query(copyStreams.to(`COPY ${copyTarget(table)} TO STDOUT`)),
      async callVersions(callIds) {
        // Read through JSON, because a backup is also taken before an upgrade adds the column.
        const { rows } = await client.query<{ id: string; call: number; viewers: number }>(
          `SELECT id, version AS call, coalesce((to_jsonb(calls) ->> 'viewer_sequence')::int, 0) AS viewers
           FROM calls WHERE id = ANY($1)`,
          [callIds],
        );
        return new Map(rows.map(({ id, ...versions }) => [id, versions]));
      },
    });
  });
}

/** Migrates an empty database as far as the backup's `migrations`, and loads the tables in one transaction. */
export async function loadTables(
  url: string,
  migrations: Migration[],
  tables: AsyncIterable<Table & { rows: AsyncIterable<string> }>,
): Promise<void> {
  const newerThanBackup = countPendingMigrations(migrations, 'The backup');
  await withClient(url, async (client) => {
    const { length } = await appliedMigrations(client);
    if (
      length > migrations.length ||
      (length > 0 && (await client.query('SELECT FROM accounts LIMIT 1')).rowCount)
    )
      throw new SettingsError('The database is not empty. Restore into a new one.');
    await migrate(url, newerThanBackup);
    await client.query('BEGIN');
    for await (const table of tables) {
      // The rows that a trigger would write are in the backup already.
      await client.query(`ALTER TABLE ${pg.escapeIdentifier(table.table)} DISABLE TRIGGER USER`);
      await pipeline(table.rows, client.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`)));
      await client.query(`ALTER TABLE ${pg.escapeIdentifier(table.table)} ENABLE TRIGGER USER`);
    }
    for (const { table, column } of (await client.query<{ table: string; column: string }>(SERIALS)).rows) {
      const [from, serial] = [table, column].map(pg.escapeIdentifier);
      await client.query(`SELECT setval(pg_get_serial_sequence($1, $2), max(${serial})) FROM ${from}`, [
        table,
        column,
      ]);
    }
    await client.query('COMMIT; ANALYZE');
  });
}
