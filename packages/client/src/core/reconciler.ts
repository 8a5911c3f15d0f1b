import type { RetryPolicy } from './retry.js';

/**
 * Runs `step` after each `wake()`, never concurrently. A `wake()` during a run causes one more run, and a step that
 * returns false is retried with backoff.
 */
export class Reconciler {
  readonly #step: () => Promise<boolean>;
  readonly #retry: RetryPolicy;
  #running = false;
  #dirty = false;
  #stopped = false;
  #failures = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `step` resolves to false to be retried. It must not reject. */
  constructor(retry: RetryPolicy, step: () => Promise<boolean>) {
    this.#retry = retry;
    this.#step = step;
  }

  wake(): void {
    this.#dirty = true;
    if (!this.#running) void this.#run();
  }

  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
  }

  async #run(): Promise<void> {
    this.#running = true;
    clearTimeout(this.#timer);
    let done = true;
    // Wait one microtask, so that consecutive `wake()` calls share one step.
    await Promise.resolve();
    while (this.#dirty && !this.#stopped) {
      this.#dirty = false;
      done = await this.#step();
    }
    this.#running = false;
    this.#failures = done ? 0 : this.#failures + 1;
    if (!done && !this.#stopped) this.#timer = setTimeout(() => this.wake(), this.#retry(this.#failures));
  }
}
