import { Serial } from '@carillon/service';

/** Tasks with the same key run one after another. Tasks with different keys run concurrently. */
export class KeyedMutex {
  readonly #queues = new Map<string, { serial: Serial; size: number }>();

  async run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const queue = this.#queues.get(key) ?? { serial: new Serial(), size: 0 };
    this.#queues.set(key, queue);
    queue.size++;
    try {
      return await queue.serial.run(task);
    } finally {
      if (--queue.size === 0) this.#queues.delete(key);
    }
  }
}
