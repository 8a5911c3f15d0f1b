/** Enough to keep a worker busy. More would wait there, with their deadlines running. */
const SLOTS = 24;

/** Limits how many paths this replica is opening on each worker at once. */
export class WorkerSlots {
  readonly #workers = new Map<string, { running: number; waiting: (() => void)[] }>();

  async run<T>(workerId: string, work: () => Promise<T>): Promise<T> {
    const slots = this.#workers.get(workerId) ?? { running: 0, waiting: [] };
    this.#workers.set(workerId, slots);
    if (slots.running < SLOTS) slots.running++;
    else await new Promise<void>((resolve) => slots.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = slots.waiting.shift();
      if (next) next();
      else if (--slots.running === 0) this.#workers.delete(workerId);
    }
  }
}
