import { Injectable } from '@nestjs/common';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Runtime } from '../../platform/runtime.js';
import type { CallInput } from '../interpreter/inputs.js';
import { TwimlTransaction } from './transaction.js';

/** The subquery takes the lock first, so that the time is read after any wait for it. */
const lockTwimlCall = sql({
  params: { sid: 'text' },
  columns: { now: 'timestamptz' },
  text: `
    SELECT clock_timestamp() AS now
    FROM (SELECT count(*) FROM (SELECT 1 FROM lines WHERE sid = $sid FOR NO KEY UPDATE) call) locked`,
});

type WakeListener = (toWake: TwimlTransaction['toWake']) => void;

/** How everything outside the engine changes TwiML calls: it writes in a transaction, and the engine is woken after. */
@Injectable()
export class TwimlTransactions {
  #onWake: WakeListener | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
  ) {}

  /** `TwimlEngine` is the listener. */
  onWake(listener: WakeListener): void {
    this.#onWake = listener;
  }

  /** With `lockedSid`, that call takes no step until the transaction ends. */
  async run<T>(job: (transaction: TwimlTransaction) => Promise<T>, lockedSid: string = ''): Promise<T> {
    const { toWake, result } = await this.db.$transaction(async (tx) => {
      const transaction = await this.begin(tx, lockedSid);
      return { toWake: transaction.toWake, result: await job(transaction) };
    });
    this.#onWake?.(toWake);
    return result;
  }

  /** Joins a transaction that something else commits. The caller must `wake` the calls after that. */
  async begin(tx: Queries, lockedSid: string = ''): Promise<TwimlTransaction> {
    const { now } = await lockTwimlCall.row(tx, { sid: lockedSid });
    return new TwimlTransaction(tx, now.getTime(), this.runtime.publicUrl);
  }

  send(to: string | string[], input: CallInput): Promise<void> {
    return this.run((transaction) => transaction.send(to, input));
  }

  wake(sids: string[]): void {
    this.#onWake?.({ sids: new Set(sids), callbacks: false });
  }
}
