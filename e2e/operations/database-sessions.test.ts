import { createAccount, inspectDatabase, listAccounts } from '@carillon/api/setup';
import { createLogger, parseSettings } from '@carillon/service';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createPool, Database } from '../../apps/api/dist/platform/database/database.js';
import { sql } from '../../apps/api/dist/platform/database/sql.js';
import { Runtime } from '../../apps/api/dist/platform/runtime.js';
import { type MigratedPostgres, startMigratedPostgres } from '../support/database-template.ts';
import { startPgBouncer } from '../support/pgbouncer.ts';

let postgres: MigratedPostgres;
let admin: pg.Client;

beforeAll(async () => {
  postgres = await startMigratedPostgres();
  admin = new pg.Client(postgres.url);
  await admin.connect();
  await admin.query(`ALTER DATABASE postgres SET timezone = 'Asia/Kathmandu'`);
  await admin.query(`ALTER ROLE carillon SET datestyle = 'SQL, DMY'`);
});
afterAll(async () => {
  await admin?.end();
  await postgres?.close();
});

/** The pool and the Prisma client of an API replica. */
function replica(url: string, parameters = '') {
  const settings = parseSettings({
    DATABASE_URL: `${url}${url.includes('?') ? '&' : '?'}${parameters}`,
    CARILLON_LOG_LEVEL: 'silent',
  });
  const log = createLogger(settings, 'test');
  const pool = createPool(new Runtime({ settings, log, nodeId: 'test', stop() {} }));
  onTestFinished(() => pool.end());
  return { pool, db: new Database(pool) };
}

async function expectRightTimes(url: string) {
  const { db } = replica(url);
  const { account_sid: sid } = await createAccount(url, 'Times');
  const createdAt = new Date('2026-03-04T05:06:07.089Z');
  const stored = async () =>
    (await admin.query('SELECT created_at FROM accounts WHERE sid = $1', [sid])).rows[0].created_at;

  expect(await db.account.update({ where: { sid }, data: { createdAt } })).toMatchObject({ createdAt });
  expect(await stored()).toEqual(createdAt);
  expect(await listAccounts(url)).toContainEqual({ sid, name: 'Times', created_at: createdAt.toISOString() });
  const literal = `SELECT '2026-03-04 05:06:07.089Z'::timestamptz AS at`;
  expect(await db.$queryRawUnsafe(literal)).toEqual([{ at: createdAt }]);
  expect(await db.$transaction((tx) => tx.$queryRawUnsafe(literal))).toEqual([{ at: createdAt }]);
  expect((await inspectDatabase(url)).aheadMs).not.toBeNaN();
}

describe.for(['direct', 'session', 'transaction'] as const)('%s connections', (mode) => {
  let url: string;
  beforeAll(async () => {
    const pooler = mode === 'direct' ? undefined : await startPgBouncer(postgres.url, mode);
    url = pooler?.url ?? postgres.url;
    return () => pooler?.stop();
  });

  test("keep times right, whatever the database's time zone and the role's date style", () =>
    expectRightTimes(url));

  test('have both timeouts, in and out of a transaction, with and without parameters', async () => {
    const { db } = replica(url);
    const text = `SELECT current_setting('statement_timeout') AS statement, current_setting('idle_in_transaction_session_timeout') AS idle`;
    const expected = [{ statement: '8s', idle: '5s' }];
    expect(await db.$queryRawUnsafe(text)).toEqual(expected);
    expect(await db.$queryRawUnsafe(`${text} WHERE $1`, true)).toEqual(expected);
    expect(
      await db.$transaction((tx) => tx.$queryRawUnsafe(text), { isolationLevel: 'RepeatableRead' }),
    ).toEqual(expected);
  });

  test('cancel a slow statement', async () => {
    const { db } = replica(url, 'statement_timeout=300');
    const timeout = /statement timeout/;
    await expect(db.$executeRaw`SELECT pg_sleep(5)`).rejects.toThrow(timeout);
    await expect(db.$executeRaw`SELECT pg_sleep(${5})`).rejects.toThrow(timeout);
    await expect(db.$transaction((tx) => tx.$executeRaw`SELECT pg_sleep(${5})`)).rejects.toThrow(timeout);
    expect(await db.$queryRaw`SELECT ${1}::int AS one`).toEqual([{ one: 1 }]);
  });

  test('free the locks of a transaction that has stalled', async () => {
    const client = await replica(url, 'idle_in_transaction_session_timeout=300').pool.connect();
    await client.query('BEGIN; SELECT pg_advisory_xact_lock(1)');
    await admin.query('SELECT pg_advisory_xact_lock(1)');
    await expect(client.query('COMMIT')).rejects.toThrow(/idle-in-transaction|connection/i);
    client.release();
  });

  test('prepare a frequent statement only if they are direct', async () => {
    const { db } = replica(url);
    const statement = sql({
      prepared: true,
      params: { all: 'bool' },
      text: 'SELECT name FROM pg_prepared_statements WHERE $all',
    });
    const kept = () => statement.rows(db, { all: true });
    for (const rows of await Promise.all(Array.from({ length: 30 }, kept)))
      expect(rows).toHaveLength(mode === 'direct' ? 1 : 0);
  });
});

test('times are right under `options` in the URL, and its other options apply', async () => {
  const url = `${postgres.url}&options=${encodeURIComponent('-c timezone=America/Lima -c work_mem=7MB')}`;
  await expectRightTimes(url);
  expect((await replica(url).pool.query('SHOW work_mem')).rows).toEqual([{ work_mem: '7MB' }]);
});

test("a pooler's other clients get none of the settings, and a parameter that it refuses is explained", async () => {
  const pooler = await startPgBouncer(postgres.url, 'transaction');
  onTestFinished(() => pooler.stop());
  const { db } = replica(pooler.url);
  const [own] = await db.$transaction((tx) => tx.$queryRaw<object[]>`SELECT pg_backend_pid() AS pid`);
  await db.account.count();

  const other = new pg.Client(pooler.url);
  await other.connect();
  const { rows } = await other.query(
    `SELECT pg_backend_pid() AS pid, current_setting('statement_timeout') AS timeout, current_setting('timezone') AS zone`,
  );
  await other.end();
  expect(rows).toEqual([{ ...own, timeout: '0', zone: 'Asia/Kathmandu' }]);
  await expect(inspectDatabase(`${pooler.url}?options=-csearch_path%3Dother`)).rejects.toThrow(/ALTER ROLE/);
});
