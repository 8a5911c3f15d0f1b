import { setTimeout as sleep } from 'node:timers/promises';
import { SFU } from '@carillon/protocol/internal';
import type { Bus } from '@carillon/service';

/** A worker has this long to answer, beyond twice the best round trip that it has shown. */
const MARGIN_MS = 50;
/** By then a worker that is really gone has missed its heartbeats too. */
const SUSPECT_MS = 1500;

interface Entry {
  bestMs?: number;
  answering?: Promise<boolean> | undefined;
  suspectUntil?: number;
}

/**
 * Asks a worker whether it is there, when a client has found it silent. One that does not answer is a suspect. That moves
 * only the legs that have noticed, so a wrong guess on a busy machine costs little.
 */
export class WorkerProbe {
  readonly #bus: Bus;
  readonly #workers = new Map<string, Entry>();

  constructor(bus: Bus) {
    this.#bus = bus;
  }

  /** Times a round trip to each worker that is new, and forgets those not listed. */
  follow(workerIds: string[]): void {
    for (const id of this.#workers.keys()) if (!workerIds.includes(id)) this.#workers.delete(id);
    for (const id of workerIds.filter((one) => !this.#workers.has(one))) {
      const entry = {};
      this.#workers.set(id, entry);
      void this.#ping(id, entry);
    }
  }

  isSuspect(workerId: string): boolean {
    return performance.now() < (this.#workers.get(workerId)?.suspectUntil ?? 0);
  }

  /** Callers that ask at the same time share one request. */
  answers(workerId: string): Promise<boolean> {
    const entry = this.#workers.get(workerId);
    if (!entry || this.isSuspect(workerId)) return Promise.resolve(false);
    const deadline = (): Promise<boolean> => sleep(MARGIN_MS + 2 * (entry.bestMs ?? 0), false);
    entry.answering ??= Promise.race([this.#ping(workerId, entry), deadline()]).then((answered) => {
      entry.answering = undefined;
      if (!answered) entry.suspectUntil = performance.now() + SUSPECT_MS;
      return answered;
    });
    return entry.answering;
  }

  async #ping(workerId: string, entry: Entry): Promise<boolean> {
    const sentAt = performance.now();
    try {
      await this.#bus.request(SFU.ping, workerId, {}, SUSPECT_MS);
    } catch {
      return false;
    }
    entry.bestMs = Math.min(entry.bestMs ?? Infinity, performance.now() - sentAt);
    entry.suspectUntil = 0;
    return true;
  }
}
