// Reliable provisional responses (RFC 3262), for a caller who requires them.
import { randomInt } from 'node:crypto';
import type { Header } from '../message/headers.js';
import type { Request, Response } from '../message/message.js';
import type { ServerTransaction } from '../transaction/server.js';
import { repeat, TRANSACTION_MS } from '../transaction/timers.js';

export function isReliable({ status, headers }: Response): boolean {
  return status > 100 && headers.has('require', '100rel') && /^\d{1,10}$/.test(headers.get('rseq') ?? '');
}

/** Sends the provisional responses of one INVITE, and retransmits each until its PRACK comes. */
export class ReliableResponses {
  readonly #transaction: ServerTransaction;
  readonly #onTimeout: () => void;
  #rseq = randomInt(1, 2 ** 30);
  #stopWaiting: (() => void) | undefined;

  constructor(transaction: ServerTransaction, onTimeout: () => void) {
    this.#transaction = transaction;
    this.#onTimeout = onTimeout;
  }

  /** While a PRACK is awaited, neither another provisional response nor the 2xx may be sent (section 3). */
  get waiting(): boolean {
    return this.#stopWaiting !== undefined;
  }

  send(status: number, reason: string, headers: Header[], body: string): void {
    const transaction = this.#transaction;
    transaction.respond(
      status,
      reason,
      [...headers, ['Require', '100rel'], ['RSeq', String(++this.#rseq)]],
      body,
    );
    const stopRepeating = repeat(() => transaction.status ?? transaction.resend(), Infinity);
    const deadline = setTimeout(() => {
      stopRepeating();
      if (!transaction.status) this.#onTimeout();
    }, TRANSACTION_MS);
    this.#stopWaiting = () => {
      stopRepeating();
      clearTimeout(deadline);
    };
  }

  /** Returns whether the PRACK matches the outstanding response, and if so stops retransmitting it. */
  acknowledge({ headers }: Request): boolean {
    const expected = `${this.#rseq} ${this.#transaction.request.cseq.number} INVITE`;
    if (!this.#stopWaiting || headers.get('rack')?.replace(/\s+/g, ' ') !== expected) return false;
    this.#stopWaiting();
    this.#stopWaiting = undefined;
    return true;
  }
}
