import { FLEET, HEARTBEAT_MS, SLOW_HEARTBEAT_MS } from '@carillon/protocol/internal';
import type { Bus } from './bus.js';

/** Longer than two of the API's announcements. */
const VALID_MS = 12_000;

/** Chooses how often a node sends its heartbeat. Being missed quickly matters only if its legs have another node to go to. */
export class Pace {
  #allowedUntil = 0;
  #isAlone = false;

  /** `onChange` is called when the period may have become shorter. */
  constructor(bus: Pick<Bus, 'subscribe'>, role: 'sfu' | 'voice', onChange: () => void) {
    bus.subscribe(FLEET.pace, '', ({ allowed, nodes }) => {
      const wasAlone = this.#isAlone;
      this.#allowedUntil = allowed ? performance.now() + VALID_MS : 0;
      this.#isAlone = (nodes[role] ?? 0) <= 1;
      if (!allowed || (wasAlone && !this.#isAlone)) onChange();
    });
  }

  /** `isBusy` says whether it has calls, and `isChanging` whether its load has changed since the last heartbeat. */
  periodMs(isBusy: boolean, isChanging: boolean): number {
    const maySlow = performance.now() < this.#allowedUntil && !isChanging && (this.#isAlone || !isBusy);
    return maySlow ? SLOW_HEARTBEAT_MS : HEARTBEAT_MS;
  }
}
