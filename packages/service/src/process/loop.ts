import type { Logger } from './logger.js';

/** Repeats a job, `periodMs` after each run ends. Runs never overlap. Consecutive failures are logged once. */
export class Loop {
  readonly #name: string;
  readonly #periodMs: number;
  readonly #log: Logger;
  readonly #job: () => Promise<unknown> | void;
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
      if (!this.#stopped) this.#timer = setTimeout(() => this.wake(), this.#again ? 0 : this.#periodMs);
    });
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
