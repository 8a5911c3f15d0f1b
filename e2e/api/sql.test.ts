import 'reflect-metadata';
import '@carillon/api/setup';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import '../../apps/api/dist/app.module.js';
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
