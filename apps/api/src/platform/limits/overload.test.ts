import type pg from 'pg';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Jobs } from '../jobs/jobs.js';
import { metrics } from '../metrics.js';
import type { Runtime } from '../runtime.js';
import { Overload } from './overload.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp() {
  const pool = { waitingCount: 0, options: { max: 10 } };
  const warn = vi.fn<(message: string) => void>();
  const every = vi.fn<Jobs['every']>();
  const overload = new Overload(
    pool as pg.Pool,
    { log: { warn } } as unknown as Runtime,
    { every } as unknown as Jobs,
  );
  const sample = every.mock.calls[0]![2];
  /** Fires the sampling timer at each of these times since the start. It is due at each whole second. */
  const sampleAt = (...times: number[]): void => {
    for (const ms of times) {
      vi.advanceTimersByTime(ms - performance.now());
      void sample();
    }
  };
  return { overload, pool, warn, sampleAt };
}

const gauge = async () => (await metrics.overloaded.get()).values[0]?.value;

test('a replica whose timers are nearly on time takes new work', () => {
  const { overload, sampleAt } = setUp();
  sampleAt(0, 1300, 2300, 3300);
  expect(overload.active).toBe(false);
  expect(overload.stalledWithin(60_000)).toBe(false);
  expect(() => overload.refuseNewWork()).not.toThrow();
});

test('a late timer is a stall, and no overload unless the next is late too', () => {
  const { overload, sampleAt } = setUp();
  sampleAt(0, 1500, 2000, 3500, 4000);
  expect(overload.active).toBe(false);
  expect([overload.stalledWithin(600), overload.stalledWithin(400)]).toEqual([true, false]);
});

test('after two late timers in a row it refuses with a reason, until it has kept up for three seconds', async () => {
  const { overload, warn, sampleAt } = setUp();
  sampleAt(0, 1500, 2500, 3500);
  expect(() => overload.refuseNewWork()).toThrow(
    expect.objectContaining({ code: 'unavailable', details: { reason: 'overloaded' } }),
  );
  expect(warn.mock.calls).toEqual([['this replica refuses new calls, because its thread is behind']]);

  sampleAt(4000, 5000, 6000);
  expect([overload.active, await gauge()]).toEqual([true, 1]);
  sampleAt(7000);
  expect([overload.active, await gauge()]).toEqual([false, 0]);
});

test('more than ten waiting statements for each connection are an overload at once', () => {
  const { overload, pool } = setUp();
  pool.waitingCount = 100;
  expect(overload.active).toBe(false);
  pool.waitingCount = 101;
  expect(overload.active).toBe(true);
});

test('a slow heartbeat is an overload only while statements wait', () => {
  const { overload, pool } = setUp();
  overload.noteHeartbeat(2500);
  pool.waitingCount = 1;
  overload.noteHeartbeat(1500);
  expect(overload.active).toBe(false);
  overload.noteHeartbeat(2500);
  expect(overload.active).toBe(true);
});
