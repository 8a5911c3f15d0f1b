import { setImmediate as yieldToEventLoop, setTimeout as sleep } from 'node:timers/promises';
import type { Session } from './session.js';

/** Writes between two turns of the event loop, so that a ring need not wait for a crowd. */
const SLICE = 100;

/**
 * Does something for each of many sockets, in rounds. A round begins no sooner than `gapMs` after the last began, so what
 * comes meanwhile shares the next.
 */
export class FanOut {
  readonly #round: () => { sessions: Session[]; write: (session: Session) => void };
  readonly #gapMs: (size: number) => number;
  #running = false;
  #again = false;

  constructor(
    round: () => { sessions: Session[]; write: (session: Session) => void },
    gapMs: (size: number) => number,
  ) {
    this.#round = round;
    this.#gapMs = gapMs;
  }

  wake(): void {
    this.#again = true;
    if (!this.#running) void this.#run();
  }

  async #run(): Promise<void> {
    this.#running = true;
    await yieldToEventLoop();
    while (this.#again) {
      this.#again = false;
      const { sessions, write } = this.#round();
      const gap = sleep(this.#gapMs(sessions.length), undefined, { ref: false });
      for (const [index, session] of sessions.entries()) {
        if (index % SLICE === SLICE - 1) await yieldToEventLoop();
        write(session);
      }
      await gap;
    }
    this.#running = false;
  }
}
