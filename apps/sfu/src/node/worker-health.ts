import type { types } from 'mediasoup';

/** Counted in heartbeats and not in time, so that a freeze of this process is not blamed on the worker. */
const BEATS_UNTIL_UNRESPONSIVE = 4;
const BEATS_UNTIL_FROZEN = 25;
const CPU_WINDOW_MS = 2000;

/** Asks a worker for its CPU time at each heartbeat, which also shows whether it still answers. */
export class WorkerHealth {
  /** The worker's share of a core, averaged over the last few seconds. */
  cpu = 0;
  readonly #worker: types.Worker;
  readonly #onError: (error: unknown) => void;
  #unanswered = 0;
  #last: { at: number; cpuMs: number } | undefined;

  constructor(worker: types.Worker, onError: (error: unknown) => void) {
    this.#worker = worker;
    this.#onError = onError;
  }

  /** Whether the last beat's question is still open. */
  get late(): boolean {
    return this.#unanswered > 0;
  }

  get unresponsive(): boolean {
    return this.#unanswered > BEATS_UNTIL_UNRESPONSIVE;
  }

  get frozen(): boolean {
    return this.#unanswered > BEATS_UNTIL_FROZEN;
  }

  beat(): void {
    if (this.#unanswered++ > 0) return;
    this.#worker.getResourceUsage().then((usage) => {
      const now = { at: performance.now(), cpuMs: usage.ru_utime + usage.ru_stime };
      if (this.#last) {
        const share = (now.cpuMs - this.#last.cpuMs) / Math.max(1, now.at - this.#last.at);
        this.cpu += (Math.min(1, share) - this.cpu) * Math.min(1, (now.at - this.#last.at) / CPU_WINDOW_MS);
      }
      this.#last = now;
      this.#unanswered = 0;
    }, this.#onError);
  }
}
