import type { Logger } from './logger.js';

/**
 * Repeats a job at each multiple of `periodMs` since the process began, so that one wake-up serves many loops. Runs never
 * overlap. Consecutive failures are logged once.
 */
export class Loop {
  readonly #name: string;
  readonly #log: Logger;
  readonly #job: () => Promise<unknown> | void;
  #periodMs: number;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | undefined;
  #again = false;
  #failing = false;
  #stopped = false;

  constructor(name: string, periodMs: number, log: Logger, job: () => Promise<unknown> | void) {
    this.#name = name;
    this.#periodMs = periodMs;
    this.#log = log;
    this.#job = job;
  }

  get periodMs(): number {
    return this.#periodMs;
  }

  set periodMs(periodMs: number) {
    if (periodMs === this.#periodMs) return;
    this.#periodMs = periodMs;
    if (!this.#timer || this.#running || this.#stopped) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.wake(), this.#untilNextRun());
  }

  /** Starts the loop with no first run at once. */
  start(): void {
    this.#timer = setTimeout(() => this.wake(), this.#untilNextRun());
  }

  /** Runs the job now, or right after the current run. The first call starts the loop. */
  wake(): void {
    if (this.#stopped) return;
    clearTimeout(this.#timer);
    if (this.#running) {
      this.#again = true;
      return;
    }
    this.#again = false;
    this.#running = this.#run().then(() => {
      this.#running = undefined;
      if (!this.#stopped) this.#timer = setTimeout(() => this.wake(), this.#again ? 0 : this.#untilNextRun());
    });
  }

  /** A timer can fire a little early, and that must not bring a second run. */
  #untilNextRun(): number {
    const leastMs = this.#periodMs / 4;
    return Math.ceil(leastMs + this.#periodMs - ((performance.now() + leastMs) % this.#periodMs));
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    clearTimeout(this.#timer);
    await this.#running;
  }

  async #run(): Promise<void> {
    try {
      await this.#job();
      if (this.#failing) this.#log.info(`${this.#name} works again`);
      this.#failing = false;
    } catch (err) {
      if (!this.#failing && !this.#stopped) this.#log.warn({ err }, `${this.#name} failed; it keeps trying`);
      this.#failing = true;
    }
  }
}
