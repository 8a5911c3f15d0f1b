import type { Loop } from '@carillon/service';
import { Inject, Injectable } from '@nestjs/common';
import pg from 'pg';
import type { Statement } from '../database/sql.js';
import { Jobs } from './jobs.js';

const POLL_MS = 250;
/** The period while nothing is due, and nothing has happened for `HURRY_MS`. */
const IDLE_POLL_MS = 1000;
const HURRY_MS = 5000;
/** A job still runs this often when its query finds no rows. */
const IDLE_PERIOD_MS = 60_000;
/** After a longer gap between two polls, this replica may have missed keep-alives too. */
const LONGEST_GAP_MS = 2500;

interface Entry {
  due: Statement;
  periodMs: number;
  loop: Loop;
  wokenAt: number;
}

/** Runs jobs when the database has work for them. One query polls for all of them, so an idle replica costs little. */
@Injectable()
export class Scheduler {
  /** The first and the latest poll of the current unbroken run, by the database's clock. Unset during an outage. */
  connected: { since: number; until: number } | undefined;
  readonly #entries: Entry[] = [];
  readonly #polling: Loop;
  #hurryUntil = 0;

  constructor(
    @Inject(pg.Pool) private readonly pool: pg.Pool,
    private readonly jobs: Jobs,
  ) {
    this.#polling = jobs.every(IDLE_POLL_MS, 'polling the database', () => {
      this.#polling.periodMs = performance.now() < this.#hurryUntil ? POLL_MS : IDLE_POLL_MS;
      return this.#poll();
    });
  }

  /** Polls at the faster rate for a while. Call it for anything that may make work due. */
  hurry(): void {
    this.#hurryUntil = performance.now() + HURRY_MS;
    this.#polling.periodMs = POLL_MS;
  }

  /** Runs a job every `periodMs` while `due` selects a row. Call it from a constructor: the poll is prepared once. */
  whileAny(due: Statement, periodMs: number, name: string, job: () => Promise<unknown>): Loop {
    const loop = this.jobs.every(IDLE_PERIOD_MS, name, job);
    this.#entries.push({ due, periodMs, loop, wokenAt: 0 });
    return loop;
  }

  async #poll(): Promise<void> {
    const text = `SELECT now(), ARRAY[${this.#entries.map(({ due }) => `EXISTS (${due.text})`).join()}] AS due`;
    let due: boolean[] | undefined;
    try {
      const [row] = (await this.pool.query<{ now: Date; due: boolean[] }>({ name: 'scheduler', text })).rows;
      const [now, before] = [row!.now.getTime(), this.connected];
      this.connected = {
        since: before && Math.abs(now - before.until) <= LONGEST_GAP_MS ? before.since : now,
        until: now,
      };
      due = row!.due;
    } finally {
      // When the poll fails, every job runs, since some keep track of outages themselves.
      if (!due) this.connected = undefined;
      if (due?.includes(true) !== false) this.hurry();
      for (const [index, entry] of this.#entries.entries()) {
        if (due?.[index] === false || performance.now() - entry.wokenAt < entry.periodMs - POLL_MS / 2)
          continue;
        entry.wokenAt = performance.now();
        entry.loop.wake();
      }
    }
  }
}
