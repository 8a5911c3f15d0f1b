import { CarillonError } from '@carillon/protocol';
import { Inject, Injectable } from '@nestjs/common';
import pg from 'pg';
import { Jobs } from '../jobs/jobs.js';
import { metrics } from '../metrics.js';
import { Runtime } from '../runtime.js';

const SAMPLE_MS = 1000;
/** A timer that is this late, twice in a row, shows a thread that cannot keep up. Once may be a large command. */
const LATE_MS = 400;
const SLOW_HEARTBEAT_MS = 2000;
/** Statements that wait for each of the pool's connections. */
const WAITING_PER_CONNECTION = 10;
const HOLD_MS = 3000;

/** Tells when this replica is behind with its work. It then takes no new calls, and drops nobody for being slow. */
@Injectable()
export class Overload {
  #until = -Infinity;
  #stalledAt = -Infinity;

  constructor(
    @Inject(pg.Pool) private readonly pool: pg.Pool,
    private readonly runtime: Runtime,
    jobs: Jobs,
  ) {
    let [sampledAt, wasLate] = [undefined as number | undefined, false];
    jobs.every(SAMPLE_MS, 'checking for overload', () => {
      const now = performance.now();
      // A loop runs at the first whole period that is at least a quarter of one away.
      const dueAt = Math.ceil((sampledAt ?? now) / SAMPLE_MS + 0.25) * SAMPLE_MS;
      const isLate = now - dueAt > LATE_MS;
      if (isLate) this.#stalledAt = now;
      if (isLate && wasLate) this.#note('its thread is behind');
      [sampledAt, wasLate] = [now, isLate];
      metrics.overloaded.set(Number(this.active));
    });
  }

  get active(): boolean {
    const { waitingCount, options } = this.pool;
    if (waitingCount > WAITING_PER_CONNECTION * options.max)
      this.#note('too many statements wait for the database');
    return performance.now() < this.#until;
  }

  /** Whether, within this time, the replica may have left a socket's frames unread. Its clients may be starved too. */
  stalledWithin(ms: number): boolean {
    return performance.now() - this.#stalledAt < ms;
  }

  noteHeartbeat(tookMs: number): void {
    if (tookMs > SLOW_HEARTBEAT_MS && this.pool.waitingCount > 0) this.#note('the database is slow');
  }

  /** Call it before work that no running call depends on. */
  refuseNewWork(): void {
    if (!this.active) return;
    throw new CarillonError(
      'unavailable',
      'The server is overloaded, and takes no new calls. Try again shortly.',
      {
        details: { reason: 'overloaded' },
      },
    );
  }

  #note(cause: string): void {
    const now = performance.now();
    if (now >= this.#until) this.runtime.log.warn(`this replica refuses new calls, because ${cause}`);
    [this.#until, this.#stalledAt] = [now + HOLD_MS, now];
  }
}
