import { setTimeout as sleep } from 'node:timers/promises';
import type { ErrorBody } from '@carillon/protocol';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { TwimlCall } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { describeFault } from '../../platform/faults.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { KeyedMutex } from '../../platform/keyed-mutex.js';
import { Runtime } from '../../platform/runtime.js';
import type { DeferredEffect } from '../interpreter/effects.js';
import { NodeAssignments } from '../nodes/node-assignments.js';
import { TwimlTransactions } from '../store/transactions.js';
import { Callbacks } from '../webhooks/callbacks.js';
import { DeferredEffects } from './deferred-effects.js';
import { forceEnd } from './force-end.js';
import { runStep } from './run-step.js';

const SWEEP_MS = 250;
const CALLS_PER_SWEEP = 500;
/** Each step holds a database connection. */
const CONCURRENT_STEPS = 6;
const FAULTS_BEFORE_FORCE_END = 3;
const SEND_ATTEMPTS = 20;
/** How long the sweep passes over a call that was left to a newer replica. */
const RECHECK_MS = 5000;

const anyDueCall = sql({ text: `SELECT FROM lines WHERE due_at <= now() UNION ALL SELECT FROM line_inputs` });

/** An input that is older than one sweep was sent by a replica that died before it could wake the call. */
const selectDueCalls = sql({
  params: { skipped: 'text[]' },
  columns: { sid: 'text' },
  text: `
    (SELECT sid FROM lines WHERE due_at <= now() AND sid <> ALL($skipped) ORDER BY due_at LIMIT ${CALLS_PER_SWEEP})
    UNION
    (SELECT line_sid FROM line_inputs
     WHERE created_at < now() - interval '${SWEEP_MS} milliseconds' AND line_sid <> ALL($skipped) LIMIT ${CALLS_PER_SWEEP})`,
});

/** Runs the interpreter for TwiML calls. A call's whole state is in its row, so any replica can take its next step. */
@Injectable()
export class TwimlEngine implements OnApplicationShutdown {
  readonly #mutex = new KeyedMutex();
  readonly #waiting = new Set<string>();
  readonly #running = new Set<string>();
  /** For each call, how many steps in a row have thrown. */
  readonly #faults = new Map<string, number>();
  readonly #leftToNewer = new LRUCache<string, true>({ max: 100_000, ttl: RECHECK_MS });
  #stopped = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
    private readonly deferredEffects: DeferredEffects,
    private readonly assignments: NodeAssignments,
    callbacks: Callbacks,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyDueCall, SWEEP_MS, 'waking TwiML calls', () => this.#sweep());
    transactions.onWake((toWake) => {
      if (toWake.callbacks) callbacks.wake();
      this.#wake(toWake.sids);
    });
  }

  onApplicationShutdown(): void {
    this.#stopped = true;
  }

  /** Takes one step of a call. It never throws, because the sweep retries a step that fails. */
  step(sid: string): Promise<void> {
    return this.#mutex.run(sid, async () => {
      try {
        await this.#step(sid);
        this.#faults.delete(sid);
      } catch (error) {
        if (this.#logFault(error, sid).code === 'internal') await this.#countFault(sid);
      }
    });
  }

  #wake(sids: Iterable<string>): void {
    for (const sid of sids) this.#waiting.add(sid);
    for (const sid of this.#waiting) {
      if (this.#running.size >= CONCURRENT_STEPS || this.#stopped) return;
      if (this.#running.has(sid)) continue;
      this.#waiting.delete(sid);
      this.#running.add(sid);
      void this.step(sid).finally(() => {
        this.#running.delete(sid);
        this.#wake([]);
      });
    }
  }

  async #step(sid: string): Promise<void> {
    const result = await this.transactions.run(
      (transaction) => runStep(transaction, sid, this.runtime.replicaId),
      sid,
    );
    if (result === 'needs-newer-replica') this.#leftToNewer.set(sid, true);
    if (typeof result === 'string') return;
    const { row, deferred, media } = result;
    if (media) this.assignments.publishMediaSpec(media.node, media.spec);
    for (const effect of deferred) {
      // A slow application or SFU must not delay the call's next step.
      if (effect.is === 'fetch' || effect.is === 'close-gateway')
        this.#runDeferred(row, effect).catch((error: unknown) => this.#logFault(error, sid));
      else await this.#runDeferred(row, effect);
    }
  }

  async #runDeferred(call: TwimlCall, effect: DeferredEffect): Promise<void> {
    const input = await this.deferredEffects.run(call, effect);
    // Retried, so that a short outage of the database does not repeat a request to the application.
    for (let attempt = 1; input; attempt++) {
      try {
        return await this.transactions.send(call.sid, input);
      } catch (error) {
        if (attempt >= SEND_ATTEMPTS || this.#stopped) throw error;
        await sleep(SWEEP_MS * 2);
      }
    }
  }

  #logFault(error: unknown, sid: string): ErrorBody {
    return describeFault(error, this.runtime.log, { leg_id: sid });
  }

  async #countFault(sid: string): Promise<void> {
    const faults = (this.#faults.get(sid) ?? 0) + 1;
    this.#faults.set(sid, faults);
    if (faults % FAULTS_BEFORE_FORCE_END !== 0) return;
    await this.transactions
      .run((transaction) => forceEnd(transaction, sid, faults === FAULTS_BEFORE_FORCE_END), sid)
      .catch((error: unknown) => this.#logFault(error, sid));
  }

  async #sweep(): Promise<void> {
    const due = await selectDueCalls.rows(this.db, { skipped: [...this.#leftToNewer.keys()] });
    this.#wake(due.map(({ sid }) => sid).filter((sid) => !this.#running.has(sid)));
  }
}
