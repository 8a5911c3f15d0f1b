import { isTransient } from '../../../core/errors.js';
import type { Mark } from './messages.js';

/** At most 125 messages in 10 seconds, which leaves most of `LIMITS.dataMessagesPer10Sec` to the application. */
const SPACING_MS = 80;
const RETRY_MS = 1000;

/** Sends marks in order, at a bounded rate. All of them are safe to repeat. */
export class Outbox {
  readonly #send: (mark: Mark) => Promise<void>;
  readonly #waiting = new Map<string, Mark>();
  #sending = false;

  constructor(send: (mark: Mark) => Promise<void>) {
    this.#send = send;
  }

  /** Replaces a waiting mark that has the same key, in its place. */
  put(key: string, mark: Mark): void {
    this.#waiting.set(key, mark);
    if (!this.#sending) void this.#drain();
  }

  has(key: string): boolean {
    return this.#waiting.has(key);
  }

  clear(): void {
    this.#waiting.clear();
  }

  async #drain(): Promise<void> {
    this.#sending = true;
    for (let [first] = this.#waiting; first; [first] = this.#waiting) {
      const pauseMs = (await this.#trySend(...first)) ? SPACING_MS : RETRY_MS;
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    this.#sending = false;
  }

  /** Returns false if the mark stays first, for another try. */
  async #trySend(key: string, mark: Mark): Promise<boolean> {
    try {
      await this.#send(mark);
    } catch (error) {
      // Any other refusal means that the permission or the call has gone, which the call screen says.
      if (isTransient(error) && mark.type !== 'point') return false;
    }
    // One that replaced it meanwhile goes to the back, so that a long stroke holds nothing up.
    const newer = this.#waiting.get(key);
    this.#waiting.delete(key);
    if (newer && newer !== mark) this.#waiting.set(key, newer);
    return true;
  }
}
