import type { BackgroundQuality } from '../messages.js';

export interface Step {
  /** The most pixels on the picture's shorter side. */
  lines: number;
  fps: number;
  quality: BackgroundQuality;
  /** The most that the median frame may cost. It leaves some of the time between frames for encoding. */
  budgetMs: number;
}

const STEPS: Step[] = [
  { lines: 720, fps: 30, quality: 'full', budgetMs: 30 },
  { lines: 360, fps: 15, quality: 'reduced', budgetMs: 55 },
  { lines: 360, fps: 10, quality: 'reduced', budgetMs: 85 },
  { lines: 270, fps: 5, quality: 'reduced', budgetMs: 180 },
  { lines: 180, fps: 5, quality: 'covered', budgetMs: 1000 },
];
const WINDOW_MS = 2000;
const WINDOW_FRAMES = 5;
/** It doubles at each try, so that a device at its limit does not change back and forth. */
const FIRST_RETRY_MS = 15_000;

/** Chooses the size and rate that the device can keep up with, from what its frames cost. */
export class Governor {
  #index = 0;
  #costs: number[] = [];
  #windowStart = 0;
  #changedAt = 0;
  #retryMs = FIRST_RETRY_MS;

  get step(): Step {
    return STEPS[this.#index]!;
  }

  /** Throws if even the last step is too slow. */
  record(costMs: number, now: number): void {
    if (this.#costs.push(costMs) === 1) this.#windowStart = now;
    if (this.#costs.length < WINDOW_FRAMES || now - this.#windowStart < WINDOW_MS) return;
    const median = this.#costs.sort((a, b) => a - b)[this.#costs.length >> 1]!;
    this.#costs = [];

    const last = STEPS.length - 1;
    const above = STEPS[this.#index - 1];
    if (median > this.step.budgetMs) {
      if (this.#index === last) throw new Error('This device is too slow to hide the background.');
      this.#index = Math.min(last, this.#index + (median > 3 * this.step.budgetMs ? 2 : 1));
      this.#changedAt = now;
    } else if (above && median < 0.7 * above.budgetMs && now - this.#changedAt >= this.#retryMs) {
      this.#index--;
      this.#changedAt = now;
      this.#retryMs *= 2;
    }
  }
}
