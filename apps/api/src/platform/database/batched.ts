// A round trip to PostgreSQL costs more than a look-up by key does, so a crowd's requests share round trips.
import { Batcher } from '../batcher.js';

/** A batch that has run this long is waiting for something, and later requests do not queue behind it. */
const QUEUE_MS = 100;

/** PostgreSQL's classes for bad data and broken constraints, which one item of a batch may have caused. */
const isAboutData = (error: unknown): boolean => /^2[123]/.test(String((error as { code?: unknown }).code));

/** Runs a statement once for all the requests that wait for it. */
export function batched<Item, Result>(
  run: (items: [Item, ...Item[]]) => Promise<Result[]>,
): (item: Item, key?: string) => Promise<Result> {
  const batcher = new Batcher(run, isAboutData);
  return (item, key = '') => batcher.add(`${Math.floor(performance.now() / QUEUE_MS)} ${key}`, item);
}

/** Requests with the same key share one result, which none may change. It is read after each of them came. */
export function sharedReads<Result>(): (key: string, read: () => Promise<Result>) => Promise<Result> {
  const add = batched<() => Promise<Result>, Result>(async (reads) => {
    const result = await reads[0]();
    return reads.map(() => result);
  });
  return (key, read) => add(read, key);
}
