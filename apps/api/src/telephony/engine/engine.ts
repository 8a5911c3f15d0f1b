import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { TwimlCall } from '../../generated/client.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { describeFault } from '../../platform/faults.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { KeyedMutex } from '../../platform/keyed-mutex.js';
import { Runtime } from '../../platform/runtime.js';
import { Callbacks } from '../webhooks/callbacks.js';
import { NodeAssignments } from '../nodes/node-assignments.js';
import { CODES } from '../twiml/verbs.js';
import { asJson } from '../store/create-call.js';
import { type DeferredEffect, DeferredEffects } from './deferred-effects.js';
import {
  type DialActivity,
  type CallInput,
  newScript,
  type EnqueueActivity,
  stateOf,
} from '../interpreter/state.js';
import { takeTurn } from './run-step.js';
import { TwimlTransaction } from '../store/transaction.js';

const SWEEP_MS = 250;
const LINES_PER_SWEEP = 500;
/** Each holds a database connection. */
const TURNS_AT_ONCE = 6;
const FAULTS_UNTIL_GIVING_UP = 3;
const DELIVERY_TRIES = 20;

async function abandon(
  transaction: TwimlTransaction,
  sid: string,
  activity: DialActivity | EnqueueActivity,
): Promise<void> {
  if (activity.is === 'dial') {
    const others = [...activity.ringing, ...(activity.peer ? [activity.peer] : [])];
    return transaction.post(
      others.map((other) => other.sid),
      { is: 'release', dialId: activity.id },
    );
  }
  await transaction.tx.queueMember.deleteMany({ where: { sid } });
  if (activity.taker)
    await transaction.post(activity.taker.sid, {
      is: 'progress',
      dialId: activity.taker.dialId,
      sid,
      stage: 'gone',
    });
}

const anyDueLine = sql({ text: `SELECT FROM lines WHERE due_at <= now() UNION ALL SELECT FROM line_inputs` });

/** Gives lines their turns. All that a line knows is in its row, so any replica can take the next. */
@Injectable()
export class TwimlEngine implements OnApplicationShutdown {
  readonly #queue = new KeyedMutex();
  readonly #waiting = new Set<string>();
  readonly #running = new Set<string>();
  readonly #faults = new Map<string, number>();
  #stopped = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly errands: DeferredEffects,
    private readonly callbacks: Callbacks,
    private readonly circuits: NodeAssignments,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyDueLine, SWEEP_MS, 'waking lines', () => this.#sweep());
    circuits.onStranded((sids, message) =>
      this.send(sids, { is: 'fail', alert: { code: CODES.internal, message } }),
    );
  }

  onApplicationShutdown(): void {
    this.#stopped = true;
  }

  /** Runs a transaction, and then wakes whatever it has written to. With `lockedSid`, no turn of that line runs meanwhile. */
  async transaction<T>(
    job: (transaction: TwimlTransaction) => Promise<T>,
    lockedSid: string = '',
  ): Promise<T> {
    const { transaction, result } = await this.db.$transaction(async (tx) => {
      const begun = await this.begin(tx, lockedSid);
      return { transaction: begun, result: await job(begun) };
    });
    this.finish(transaction);
    return result;
  }

  /** For work inside another transaction. Call `finish` once that has committed. */
  async begin(tx: Queries, lockedSid: string = ''): Promise<TwimlTransaction> {
    const [{ now }] = await tx.$queryRaw<[{ now: Date }]>`
      SELECT clock_timestamp() AS now FROM (SELECT count(*) FROM (SELECT 1 FROM lines WHERE sid = ${lockedSid} FOR NO KEY UPDATE) line) locked`;
    return new TwimlTransaction(tx, now.getTime(), this.runtime.publicUrl);
  }

  finish({ aftermath }: TwimlTransaction): void {
    if (aftermath.callbacks) this.callbacks.wake();

    this.wake(aftermath.lines);
  }

  send(to: string | string[], input: CallInput): Promise<void> {
    return this.transaction((transaction) => transaction.post(to, input));
  }

  wake(sids: Iterable<string>): void {
    for (const sid of sids) this.#waiting.add(sid);
    for (const sid of this.#waiting) {
      if (this.#running.size >= TURNS_AT_ONCE || this.#stopped) return;
      if (this.#running.has(sid)) continue;
      this.#waiting.delete(sid);
      this.#running.add(sid);
      void this.advance(sid).finally(() => {
        this.#running.delete(sid);
        this.wake([]);
      });
    }
  }

  /** Takes one turn. It never throws: what fails is found again by the sweep. */
  advance(sid: string): Promise<void> {
    return this.#queue.run(sid, async () => {
      try {
        await this.#turn(sid);
        this.#faults.delete(sid);
      } catch (error) {
        if (!this.#stopped && describeFault(error, this.runtime.log, { leg_id: sid }).code === 'internal')
          await this.#noteFault(sid);
      }
    });
  }

  async #turn(sid: string): Promise<void> {
    const result = await this.transaction(
      (transaction) => takeTurn(transaction, sid, this.runtime.replicaId),
      sid,
    );
    if (!result) return;
    const { turn, news } = result;
    if (news) this.circuits.deliver(news.node, news.sound);
    this.finish(turn);
    for (const errand of turn.errands) {
      if (errand.is === 'fetch' || errand.is === 'close_gateway') void this.#detached(turn.line, errand);
      else await this.#carryOut(turn.line, errand);
    }
  }

  async #carryOut(line: TwimlCall, errand: DeferredEffect): Promise<void> {
    const input = await this.errands.run(line, errand);
    // An application's answer is not asked for twice because the database was away for a moment.
    for (let tries = 1; input; tries++) {
      try {
        return await this.send(line.sid, input);
      } catch (error) {
        if (tries >= DELIVERY_TRIES || this.#stopped) throw error;
        await sleep(SWEEP_MS * 2);
      }
    }
  }

  async #detached(line: TwimlCall, errand: DeferredEffect): Promise<void> {
    await this.#carryOut(line, errand).catch(
      (error: unknown) => this.#stopped || describeFault(error, this.runtime.log, { leg_id: line.sid }),
    );
  }

  /** A line whose turn fails every time would hold its party for ever. It is emptied, and ends. */
  async #noteFault(sid: string): Promise<void> {
    const faults = (this.#faults.get(sid) ?? 0) + 1;
    this.#faults.set(sid, faults);
    if (faults % FAULTS_UNTIL_GIVING_UP !== 0) return;
    await this.transaction(async (transaction) => {
      const state = stateOf(await transaction.tx.twimlCall.findUniqueOrThrow({ where: { sid } }));
      const { activity } = state.main;
      // These hold other lines, which ending lets go of. Should that be what fails, they are told directly.
      const holding = activity?.is === 'dial' || activity?.is === 'enqueue' ? activity : null;
      const kept = faults === FAULTS_UNTIL_GIVING_UP ? holding : null;
      if (holding && !kept) await abandon(transaction, sid, holding);
      await transaction.tx.twimlCall.update({
        where: { sid },
        data: {
          awaitedQueueSid: null,
          state: asJson({ ...state, main: newScript('main', [], kept), aside: null }),
        },
      });
      await transaction.tx.twimlInput.deleteMany({ where: { lineSid: sid } });
      await transaction.post(sid, {
        is: 'fail',
        alert: { code: CODES.internal, message: 'Carillon failed. Its log has the cause.' },
      });
    }, sid).catch((error: unknown) => describeFault(error, this.runtime.log, { leg_id: sid }));
  }

  /** Finds deadlines, and the inputs of which a dead replica told nobody. */
  async #sweep(): Promise<void> {
    const due = await this.db.$queryRaw<{ sid: string }[]>`
      (SELECT sid FROM lines WHERE due_at <= now() ORDER BY due_at LIMIT ${LINES_PER_SWEEP})
      UNION (SELECT line_sid FROM line_inputs WHERE created_at < now() - make_interval(secs => ${SWEEP_MS / 1000}) LIMIT ${LINES_PER_SWEEP})`;
    this.wake(due.map(({ sid }) => sid).filter((sid) => !this.#running.has(sid)));
  }
}
