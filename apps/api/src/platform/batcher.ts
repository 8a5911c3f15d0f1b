import { setImmediate } from 'node:timers/promises';

interface Waiting<Item, Result> extends PromiseWithResolvers<Result> {
  item: Item;
}

/**
 * Does the work of many requests at once. Items with the same key run together at the end of the event loop's turn, or
 * when the batch before them has ended. So one request waits for nothing, and a burst costs a few runs.
 */
export class Batcher<Item, Result> {
  readonly #run: (items: [Item, ...Item[]]) => Promise<Result[]>;
  readonly #isOwnFault: (error: unknown) => boolean;
  /** Has an entry while a batch with that key is running. */
  readonly #next = new Map<string, Waiting<Item, Result>[]>();

  /**
   * `run` returns one result for each item. If it fails with an error that `isOwnFault` puts down to one item, each is run
   * again alone, so that the others succeed.
   */
  constructor(
    run: (items: [Item, ...Item[]]) => Promise<Result[]>,
    isOwnFault: (error: unknown) => boolean = () => false,
  ) {
    this.#run = run;
    this.#isOwnFault = isOwnFault;
  }

  add(key: string, item: Item): Promise<Result> {
    const waiting = { ...Promise.withResolvers<Result>(), item };
    const next = this.#next.get(key);
    if (next) next.push(waiting);
    else void this.#drain(key, [waiting]);
    return waiting.promise;
  }

  async #drain(key: string, queue: Waiting<Item, Result>[]): Promise<void> {
    this.#next.set(key, queue);
    while (queue.length > 0) {
      await setImmediate();
      await this.#settle(queue.splice(0));
    }
    this.#next.delete(key);
  }

  async #settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.#run(batch.map(({ item }) => item) as [Item, ...Item[]]);
      for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
    } catch (error) {
      if (batch.length > 1 && this.#isOwnFault(error)) for (const one of batch) await this.#settle([one]);
      else for (const { reject } of batch) reject(error);
    }
  }
}
