import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database, type Queries, transaction } from '../platform/database/database.js';
import { NeedsOwnTransaction, shareTransaction } from '../platform/database/shared-transaction.js';
import { isOutage } from '../platform/faults.js';
import { ChangeWriter, type PendingChange } from './change-writer.js';

/** Locks and reads a call, and works out what to write. */
export type Prepare<Result> = (tx: Queries) => Promise<{ result: Result; pending?: PendingChange }>;

interface Waiting extends PromiseWithResolvers<unknown> {
  prepare: Prepare<unknown>;
}

/** Commands gather while one transaction is reading, or this many are open. So one reads while another writes. */
const OPEN_AT_ONCE = 2;
/** They gather no longer than this, so that none is held up by another's lock. */
const LONGEST_WAIT_MS = 10;
const MOST_TOGETHER = 64;

/**
 * Runs the transactions that change calls. On a busy replica, commands for different calls share one, with its round trips,
 * its statements and its commit. Each still succeeds or fails by itself.
 */
@Injectable()
export class GroupCommit {
  readonly #waiting: Waiting[] = [];
  #open = 0;
  #preparing = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly db: Database,
    private readonly writer: ChangeWriter,
  ) {}

  async alone<Result>(prepare: Prepare<Result>, onPrepared?: () => void): Promise<Result> {
    const { result, afterCommit } = await transaction(this.db, async (tx) => {
      const { pending, ...rest } = await prepare(tx);
      onPrepared?.();
      const [written] = await this.writer.write(tx, pending ? [pending] : []);
      return { ...rest, afterCommit: written };
    });
    afterCommit?.();
    return result;
  }

  /** `prepare` must write nothing, must `claim` what it locks, and may run twice. */
  shared<Result>(prepare: Prepare<Result>): Promise<Result> {
    const waiting = { ...Promise.withResolvers<unknown>(), prepare };
    this.#waiting.push(waiting);
    this.#beginIfDue();
    return waiting.promise as Promise<Result>;
  }

  #beginIfDue(): void {
    if (this.#waiting.length === 0) return;
    const hasRoom = this.#preparing === 0 && this.#open < OPEN_AT_ONCE;
    if (hasRoom || this.#waiting.length === MOST_TOGETHER) void this.#begin();
    else this.#timer ??= setTimeout(() => void this.#begin(), LONGEST_WAIT_MS);
  }

  async #begin(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const group = this.#waiting.splice(0);
    const prepared = Promise.withResolvers<void>();
    const running =
      group.length === 1
        ? this.#runAlone(group[0]!, prepared.resolve)
        : this.#runTogether(group, prepared.resolve);
    this.#open++;
    this.#preparing++;
    await Promise.race([prepared.promise, running]);
    this.#preparing--;
    this.#beginIfDue();
    await running;
    this.#open--;
    this.#beginIfDue();
  }

  #runAlone({ prepare, resolve, reject }: Waiting, onPrepared?: () => void): Promise<void> {
    return this.alone(prepare, onPrepared).then(resolve, reject);
  }

  async #runTogether(group: Waiting[], onPrepared: () => void): Promise<void> {
    let isCommitting = false;
    try {
      const endings = await transaction(this.db, async (tx) => {
        const all = await this.#prepareAndWrite(tx, group, onPrepared);
        isCommitting = true;
        return all;
      });
      for (const [index, ending] of endings.entries()) Promise.try(ending).catch(group[index]!.reject);
    } catch (error) {
      // A commit that fails may have taken effect. Any other failure may be the fault of one command, or of one lock.
      const isFinal = isCommitting || isOutage(error);
      for (const waiting of group) {
        if (isFinal) waiting.reject(error);
        else void this.#runAlone(waiting);
      }
    }
  }

  /** Returns what to do for each command after the commit. */
  async #prepareAndWrite(tx: Queries, group: Waiting[], onPrepared: () => void): Promise<(() => void)[]> {
    shareTransaction(tx);
    const outcomes = await Promise.allSettled(group.map(({ prepare }) => prepare(tx)));
    for (const outcome of outcomes) {
      if (outcome.status === 'fulfilled') continue;
      const error: unknown = outcome.reason;
      if (!(error instanceof CarillonError || error instanceof NeedsOwnTransaction)) throw error;
    }
    const changes = outcomes.flatMap((one) => (one.status === 'fulfilled' && one.value.pending) || []);
    onPrepared();
    const afterCommits = await this.writer.write(tx, changes);
    return outcomes.map((outcome, index) => () => {
      const waiting = group[index]!;
      if (outcome.status === 'fulfilled') {
        const { pending, result } = outcome.value;
        if (pending) afterCommits[changes.indexOf(pending)]?.();
        waiting.resolve(result);
      } else if (outcome.reason instanceof NeedsOwnTransaction) void this.#runAlone(waiting);
      else waiting.reject(outcome.reason);
    });
  }
}
