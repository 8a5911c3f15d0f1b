import 'reflect-metadata';
import { createLogger, parseSettings } from '@carillon/service';
import type pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { createPool, Database } from '../../apps/api/dist/platform/database/database.js';
import { Jobs } from '../../apps/api/dist/platform/jobs/jobs.js';
import { Scheduler } from '../../apps/api/dist/platform/jobs/scheduler.js';
import { type QueueDefinition, queueTable } from '../../apps/api/dist/platform/queue/queue-table.js';
import { type LeaseOf, QueueWorkers } from '../../apps/api/dist/platform/queue/queue-workers.js';
import { Runtime } from '../../apps/api/dist/platform/runtime.js';
import { type MigratedPostgres, startMigratedPostgres } from '../support/database-template.ts';
import { until } from '../support/until.ts';

const LEASE_SEC = 600;
const SLOTS = 2;

function tasksTable(variant: Pick<QueueDefinition<unknown, unknown, unknown>, 'lease' | 'scan'>) {
  return queueTable({
    table: 'tasks',
    primaryKey: { id: 'int4' },
    pending: 'NOT done',
    dueAt: 'due_at',
    attempts: 'attempts',
    order: (row) => ({ key: `${row}.key`, position: `${row}.id` }),
    lane: { column: 'lane', slots: SLOTS },
    priority: 'id',
    item: { columns: { id: 'int4', attempts: 'int4' }, select: 'id, attempts' },
    result: { params: { done: 'bool' }, set: 'done = $done' },
    ...variant,
  });
}

const byLane = tasksTable({
  lease: { seconds: LEASE_SEC },
  scan: { lanes: 'SELECT DISTINCT lane FROM tasks' },
});
const byBatch = tasksTable({
  lease: { seconds: LEASE_SEC, holder: { replicaId: 'claimed_by', claimedAt: 'claimed_at' } },
  scan: { batch: SLOTS },
});

/** A call of the handler, which returns when the test ends it. */
interface Attempt {
  id: number;
  attempts: number;
  finish: (result?: { done: boolean; dueInSec: number }) => Promise<boolean>;
  remove: () => Promise<void>;
  fail: () => void;
}

let postgres: MigratedPostgres;
let pool: pg.Pool;
let stops: (() => Promise<void>)[] = [];

function newRuntime(): Runtime {
  const settings = parseSettings({ DATABASE_URL: postgres.url, CARILLON_LOG_LEVEL: 'error' });
  return new Runtime({ settings, nodeId: 'test', log: createLogger(settings, 'test'), stop: () => {} });
}

async function startReplica(table: typeof byLane, onAttempt?: (attempt: Attempt) => unknown) {
  const runtime = newRuntime();
  const ownPool = createPool(runtime);
  const jobs = new Jobs(runtime);
  const db = new Database(ownPool);
  const claims = vi.spyOn(table.claim, 'rows').mock;
  const claimsBegun = () => claims.calls.filter(([queries]) => queries === db).length;
  const started: Attempt[] = [];

  const handle = ({ id, attempts }: Pick<Attempt, 'id' | 'attempts'>, lease: LeaseOf<typeof table>) =>
    new Promise<void>((resolve, reject) => {
      const attempt: Attempt = {
        id,
        attempts,
        finish: (result = { done: true, dueInSec: 0 }) => lease.release(result).finally(resolve),
        remove: () => lease.remove().finally(resolve),
        fail: () => reject(new Error('The handler failed.')),
      };
      started.push(attempt);
      onAttempt?.(attempt);
    });
  const worker = new QueueWorkers(runtime, db, new Scheduler(ownPool, jobs)).start(table, {
    name: 'running tasks',
    pollMs: 250,
    handle,
    logFields: ({ id }) => ({ id }),
  });
  await pool.query('INSERT INTO replicas (id, seen_at) VALUES ($1, now())', [runtime.replicaId]);
  jobs.onApplicationBootstrap();
  stops.push(() => jobs.beforeApplicationShutdown().then(() => ownPool.end()));

  return {
    replicaId: runtime.replicaId,
    started,
    stop: () => jobs.beforeApplicationShutdown(),
    attempt: (id: number, attempts = 1) =>
      until(`attempt ${attempts} of task ${id} starts`, () =>
        started.find((other) => other.id === id && other.attempts === attempts),
      ),
    /** The ids of all attempts, once the worker has claimed everything that it can. */
    async claimed(): Promise<number[]> {
      for (let before = -1; before !== started.length;) {
        before = started.length;
        // Claims do not overlap, so the first has ended once the second has begun.
        const enough = claimsBegun() + 2;
        await until('a whole claim has run', () => {
          worker.wake();
          return claimsBegun() >= enough;
        });
      }
      return started.map(({ id }) => id).sort((a, b) => a - b);
    },
  };
}

async function enqueue(tasks: [id: number, key: string, lane: string][], db: pg.Pool | pg.PoolClient = pool) {
  await db.query(
    'INSERT INTO tasks (id, key, lane) SELECT * FROM unnest($1::int[], $2::text[], $3::text[])',
    [0, 1, 2].map((column) => tasks.map((task) => task[column])),
  );
}

/** Moves every stored time back, as if `seconds` had passed. */
async function elapse(seconds: number) {
  await pool.query(
    'UPDATE tasks SET due_at = due_at - $1::interval, claimed_at = claimed_at - $1::interval',
    [`${seconds} s`],
  );
}

const rows = async () => (await pool.query('SELECT id, done, attempts FROM tasks ORDER BY id')).rows;

beforeAll(async () => {
  postgres = await startMigratedPostgres();
  pool = createPool(newRuntime());
  await pool.query(`
    CREATE TABLE tasks (
      id int PRIMARY KEY, key text NOT NULL, lane text NOT NULL, done bool NOT NULL DEFAULT false,
      attempts int NOT NULL DEFAULT 0, due_at timestamptz(3) NOT NULL DEFAULT now() - interval '1 s',
      claimed_by uuid, claimed_at timestamptz(3))`);
});
afterEach(async () => {
  await Promise.all(stops.map((stop) => stop()));
  stops = [];
  await pool.query('DELETE FROM tasks; DELETE FROM replicas');
});
afterAll(async () => {
  await pool?.end();
  await postgres?.close();
});

describe.for([
  ['scanned by lane, with the lease in its due time', byLane],
  ['scanned in batches, with a lease holder', byBatch],
] as const)('a queue %s', ([, table]) => {
  test('holds an item back until the earlier ones with its key have finished, retries included', async () => {
    await enqueue([
      [1, 'a', 'x'],
      [2, 'a', 'x'],
      [3, 'b', 'y'],
    ]);
    const replica = await startReplica(table);
    expect(await replica.claimed()).toEqual([1, 3]);

    await (await replica.attempt(1)).finish({ done: false, dueInSec: 100 });
    expect(await replica.claimed()).toEqual([1, 3]);
    await elapse(101);
    await (await replica.attempt(1, 2)).finish();
    expect(await replica.claimed()).toEqual([1, 1, 2, 3]);
  });

  test('gives each lane its own slots, and refills one when a handler ends', async () => {
    await enqueue([1, 2, 3, 4].map((id) => [id, `key ${id}`, 'slow']));
    await enqueue([[5, 'key 5', 'other']]);
    const replica = await startReplica(table);
    expect(await replica.claimed()).toEqual([1, 2, 5]);

    await (await replica.attempt(1)).finish();
    // A batch is taken whole while its lane has any free slot.
    expect(await replica.claimed()).toEqual(table === byBatch ? [1, 2, 3, 4, 5] : [1, 2, 3, 5]);
  });

  test('retries the item of a handler that threw, but not before its lease has ended', async () => {
    await enqueue([[1, 'a', 'x']]);
    const replica = await startReplica(table, (attempt) => attempt.attempts === 1 && attempt.fail());
    await replica.attempt(1);
    await elapse(LEASE_SEC / 2);
    expect(await replica.claimed()).toEqual([1]);

    await elapse(LEASE_SEC);
    await (await replica.attempt(1, 2)).remove();
    expect(await rows()).toEqual([]);
  });

  test('ignores the result of an attempt whose item another replica has claimed since', async () => {
    await enqueue([[1, 'a', 'x']]);
    const frozen = await startReplica(table);
    const stale = await frozen.attempt(1);
    await frozen.stop();
    await elapse(LEASE_SEC + 1);
    const current = await (await startReplica(table)).attempt(1, 2);

    expect(await stale.finish()).toBe(false);
    expect(await rows()).toEqual([{ id: 1, done: false, attempts: 2 }]);
    expect(await current.finish()).toBe(true);
    expect(await rows()).toEqual([{ id: 1, done: true, attempts: 2 }]);
  });

  test('runs an item only if the transaction that enqueued it commits', async () => {
    const replica = await startReplica(table);
    const tx = await pool.connect();
    for (const [id, end] of [
      [1, 'ROLLBACK'],
      [2, 'COMMIT'],
    ] as const) {
      await tx.query('BEGIN');
      await enqueue([[id, 'a', 'x']], tx);
      expect(await replica.claimed()).toEqual([]);
      await tx.query(end);
    }
    tx.release();
    // Nothing wakes the worker here, as when the replica that committed has died.
    await replica.attempt(2);
    expect(await replica.claimed()).toEqual([2]);
  });

  test('skips a row that another transaction has locked', async () => {
    await enqueue([
      [1, 'a', 'x'],
      [2, 'b', 'x'],
    ]);
    const tx = await pool.connect();
    await tx.query('BEGIN; SELECT FROM tasks WHERE id = 1 FOR UPDATE');
    const replica = await startReplica(table);
    await replica.attempt(2);
    expect(replica.started).toHaveLength(1);
    await tx.query('COMMIT');
    tx.release();
    await replica.attempt(1);
  });

  test('shares items between two replicas, each item once and each key in order', async () => {
    const KEYS = 12;
    const ids = Array.from({ length: 10 * KEYS }, (_, id) => id);
    const order: number[] = [];
    const bothBusy = Promise.withResolvers<void>();
    const run = async (attempt: Attempt) => {
      await bothBusy.promise;
      order.push(attempt.id);
      await attempt.finish();
    };
    const replicas = [await startReplica(table, run), await startReplica(table, run)];
    await enqueue(ids.map((id) => [id, `key ${id % KEYS}`, `lane ${id % 2}`]));
    await until('both replicas have items', () => replicas.every(({ started }) => started.length > 0));
    bothBusy.resolve();

    await expect.poll(rows).toEqual(ids.map((id) => ({ id, done: true, attempts: 1 })));
    const byKey = (list: number[]) => Object.groupBy(list, (id) => id % KEYS);
    expect(byKey(order)).toEqual(byKey(ids));
  });
});

test('a lease with a holder ends when its replica is removed, and that replica claims no more', async () => {
  await enqueue([[1, 'a', 'x']]);
  const dead = await startReplica(byBatch);
  await dead.attempt(1);
  const survivor = await startReplica(byBatch);
  expect(await survivor.claimed()).toEqual([]);

  await pool.query('DELETE FROM replicas WHERE id = $1', [dead.replicaId]);
  await survivor.attempt(1, 2);
  await survivor.stop();
  await enqueue([[2, 'b', 'y']]);
  expect(await dead.claimed()).toEqual([1]);
});
