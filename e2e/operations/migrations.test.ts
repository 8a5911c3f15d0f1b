import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { loadTables, prepareDatabase, readMigrations } from '@carillon/api/setup';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type MigratedPostgres, startMigratedPostgres } from '../support/database-template.ts';

const API = join(import.meta.dirname, '../../apps/api');
const MIGRATIONS = readMigrations().map(({ name, checksum }) => ({ name, checksum }));
/** The history after each migration has been applied exactly once. */
const COMPLETE = MIGRATIONS.map((migration) => ({ ...migration, finished: true }));

let postgres: MigratedPostgres;

beforeAll(async () => {
  postgres = await startMigratedPostgres();
});
afterAll(async () => {
  await postgres?.close();
});

async function sql(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** A new database with the first `count` migrations applied, as restoring an empty backup leaves it. */
async function database(count = 0) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(postgres.url, `CREATE DATABASE ${name}`);
  const url = Object.assign(new URL(postgres.url), { pathname: name }).href;
  await loadTables(url, MIGRATIONS.slice(0, count), (async function* () {})());
  return url;
}

function history(url: string) {
  return sql(
    url,
    `SELECT migration_name AS name, checksum, finished_at IS NOT NULL AS finished
     FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY started_at`,
  );
}

function checkSchema(...args: string[]) {
  return promisify(execFile)(process.execPath, [join(API, 'scripts/check-schema.mjs'), ...args], {
    env: { ...process.env, DATABASE_URL: postgres.url },
  });
}

test("the migrations make exactly schema.prisma, and Prisma's engine accepts their history", async () => {
  expect((await checkSchema()).stdout).toBe('The schema and the migrations agree.\n');
});

test('a model with no migration fails that check, which prints the missing SQL', async () => {
  const schema = join(postgres.dir, 'schema.prisma');
  const current = readFileSync(join(API, 'prisma/schema.prisma'), 'utf8');
  writeFileSync(schema, `${current}\nmodel Forgotten {\n  id Int @id\n}\n`);
  await expect(checkSchema(schema)).rejects.toMatchObject({
    code: 2,
    stdout: expect.stringContaining('CREATE TABLE "Forgotten"'),
  });
});

test('replicas that start together apply each migration once, in order', async () => {
  const url = await database();
  const accounts = await Promise.all([1, 2, 3, 4].map(() => prepareDatabase(url)));
  expect(await history(url)).toEqual(COMPLETE);
  expect(new Set(accounts.map(({ account_sid }) => account_sid)).size).toBe(1);
});

test('a start waits for the advisory lock of prisma migrate', async () => {
  const url = await database(1);
  const prisma = new pg.Client(url);
  await prisma.connect();
  onTestFinished(() => prisma.end());
  await prisma.query('SELECT pg_advisory_lock(72707369)');

  const starting = prepareDatabase(url);
  await expect
    .poll(() => sql(url, "SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted"))
    .toHaveLength(1);
  expect(await history(url)).toEqual(COMPLETE.slice(0, 1));
  await prisma.query('SELECT pg_advisory_unlock(72707369)');
  await starting;
  expect(await history(url)).toEqual(COMPLETE);
});

test('a migration yields to a running replica that holds a table, and is tried again', async () => {
  const url = await database(MIGRATIONS.findIndex(({ name }) => name.endsWith('_rooms')));
  const replica = new pg.Client(url);
  await replica.connect();
  onTestFinished(() => replica.end());
  // A call's start locks its channel and then its call. The migration takes the two tables in the other order.
  await replica.query('BEGIN; SELECT FROM channels FOR NO KEY UPDATE');
  const starting = prepareDatabase(url);
  const waiting = "SELECT FROM pg_locks WHERE relation = 'channels'::regclass AND NOT granted";
  await expect.poll(async () => (await replica.query(waiting)).rows).toHaveLength(1);
  await replica.query('SELECT FROM calls FOR NO KEY UPDATE; COMMIT');
  await starting;
  expect(await history(url)).toEqual(COMPLETE);
});

test('a migration that fails is rolled back whole, and the next start applies it', async () => {
  const url = await database(1);
  // The second migration adds the type "PushRoute" before it creates this table.
  await sql(url, 'CREATE TABLE deployment_keys ()');
  await expect(prepareDatabase(url)).rejects.toThrow('relation "deployment_keys" already exists');
  expect(await history(url)).toEqual(COMPLETE.slice(0, 1));
  expect(await sql(url, "SELECT FROM pg_type WHERE typname = 'PushRoute'")).toEqual([]);

  await sql(url, 'DROP TABLE deployment_keys');
  await prepareDatabase(url);
  expect(await history(url)).toEqual(COMPLETE);
});

test('a failure that prisma migrate recorded blocks the start until it is marked as rolled back', async () => {
  const url = await database(1);
  const { name, checksum } = MIGRATIONS[1]!;
  await sql(
    url,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, started_at)
     VALUES ('failed', '${checksum}', '${name}', '2030-01-31 12:00:00.250Z')`,
  );
  await expect(prepareDatabase(url)).rejects.toThrow(
    `The \`${name}\` migration started at 2030-01-31 12:00:00.250 UTC failed`,
  );

  await sql(url, "UPDATE _prisma_migrations SET rolled_back_at = now() WHERE id = 'failed'");
  await prepareDatabase(url);
  expect(await history(url)).toEqual(COMPLETE);
});

test.for([
  ['an edited migration', "checksum = 'other'", /was edited after it was applied/],
  ["a newer version's migration", "migration_name = '9999_later'", /written by a newer Carillon/],
] as const)('a database with %s is refused untouched', async ([, change, message]) => {
  const url = await database(1);
  await sql(url, `UPDATE _prisma_migrations SET ${change}`);
  await expect(prepareDatabase(url)).rejects.toThrow(message);
  expect(await history(url)).toHaveLength(1);
});

test("another program's tables are refused untouched, but PostGIS's are accepted", async () => {
  const url = await database();
  await sql(url, 'CREATE TABLE invoices ()');
  await expect(prepareDatabase(url)).rejects.toThrow('The database schema is not empty.');
  expect(await sql(url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toHaveLength(1);

  await sql(url, 'ALTER TABLE invoices RENAME TO spatial_ref_sys');
  await prepareDatabase(url);
  expect(await history(url)).toEqual(COMPLETE);
});
