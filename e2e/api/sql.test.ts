import 'reflect-metadata';
import '@carillon/api/setup';
import pg from 'pg';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import '../../apps/api/dist/app.module.js';
import { Database } from '../../apps/api/dist/platform/database/database.js';
import { closeStatements, sql, Statement } from '../../apps/api/dist/platform/database/sql.js';
import { sqlProblems } from '../support/check-sql.ts';
import { type MigratedPostgres, startMigratedPostgres } from '../support/database-template.ts';

const statements = closeStatements();
let postgres: MigratedPostgres;
let client: pg.Client;

beforeAll(async () => {
  postgres = await startMigratedPostgres();
  client = new pg.Client(postgres.url);
  await client.connect();
});
afterAll(async () => {
  await client?.end();
  await postgres?.close();
});

test("every SQL statement of the API agrees with the migrations' schema", async () => {
  expect(statements.some(({ text }) => text.includes('INSERT INTO outbox'))).toBe(true);
  const wrong = [];
  for (const statement of statements) {
    const problems = await sqlProblems(client, statement);
    if (problems.length > 0) wrong.push({ text: statement.text, problems });
  }
  expect(wrong).toEqual([]);
});

test('the batched form of each statement is valid too', async () => {
  const texts = statements.flatMap(({ batchText }) => batchText ?? []);
  expect(texts.length).toBeGreaterThan(5);
  for (const text of texts) expect((await client.query(text, ['[]'])).rows).toEqual([]);
});

test('requests that share a round trip get their own rows, and one with bad data fails alone', async () => {
  const pool = new pg.Pool({ connectionString: postgres.url });
  const query = vi.spyOn(pool, 'query');
  const db = new Database(pool);
  const repeated = new Statement({
    batched: true,
    params: { word: 'text', times: 'int4' },
    columns: { text: 'text' },
    text: 'SELECT $word || n AS text FROM generate_series(1, $times) n',
  });
  const ask = (word: string, times: number) =>
    repeated.rows(db, { word, times }).then(
      (rows) => rows.map(({ text }) => text).join(),
      ({ code }) => code,
    );
  vi.spyOn(performance, 'now').mockReturnValue(0);
  try {
    const replies = await Promise.all([ask('a', 1), ask(`"'$b`, 2), ask('c', 0), ask('\ud800', 1)]);
    expect(replies).toEqual(['a1', `"'$b1,"'$b2`, '', '\ufffd1']);
    expect(query).toHaveBeenCalledTimes(1);
    expect(await Promise.all([ask('a', 1), ask('\0', 1), ask('c', 1)])).toEqual(['a1', '22P05', 'c1']);
  } finally {
    vi.restoreAllMocks();
    await pool.end();
  }
});

test('a statement that is declared too late to be checked is refused', () => {
  expect(() => sql({ text: 'SELECT 1' })).toThrow("at a module's top level");
});

test.for([
  ['column "stat" does not exist', { text: 'SELECT stat FROM calls' }],
  [
    'operator does not exist: uuid = text',
    { params: { id: 'text' }, text: 'SELECT FROM calls WHERE id = $id' },
  ],
  ['invalid input value for enum', { text: `SELECT FROM calls WHERE status = 'over'` }],
  [
    'no unique or exclusion constraint',
    { text: 'INSERT INTO replicas SELECT * FROM replicas ON CONFLICT (seen_at) DO NOTHING' },
  ],
  ['n is int8, but is declared as int4', { columns: { n: 'int4' }, text: 'SELECT count(*) AS n FROM calls' }],
  ['name is text?, but is declared as text', { columns: { name: 'text' }, text: 'SELECT name FROM users' }],
  [
    'kind is Kind, but is declared as nothing',
    { columns: { id: 'uuid' }, text: 'SELECT id, kind FROM calls' },
  ],
  [
    'kind is declared, but not selected',
    { columns: { id: 'uuid', kind: 'Kind' }, text: 'SELECT id FROM calls' },
  ],
] as const)('the check reports: %s', async ([problem, definition]) => {
  expect(await sqlProblems(client, new Statement(definition))).toEqual([expect.stringContaining(problem)]);
});
