import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Batcher } from './batcher.js';

function doubler(isOwnFault?: (error: unknown) => boolean) {
  const runs: number[][] = [];
  const batcher = new Batcher<number, number>(async (items) => {
    runs.push(items);
    await Promise.resolve();
    if (items.includes(13)) throw new Error('unlucky');
    return items.map((item) => 2 * item);
  }, isOwnFault);
  const add = (key: string, item: number) => batcher.add(key, item).catch((error: Error) => error.message);
  return { runs, add };
}

test('items that come in one turn run together, by key', async () => {
  const { runs, add } = doubler();
  expect(await Promise.all([add('a', 1), add('a', 2), add('b', 3), add('a', 4)])).toEqual([2, 4, 6, 8]);
  expect(await add('a', 5)).toBe(10);
  expect(runs).toEqual([[1, 2, 4], [3], [5]]);
});

test("one item's fault fails that item alone", async () => {
  const { add } = doubler(() => true);
  expect(await Promise.all([1, 2, 13, 4].map((item) => add('a', item)))).toEqual([2, 4, 'unlucky', 8]);
});

test('any other fault fails its batch, and is not tried again', async () => {
  const { runs, add } = doubler();
  expect(await Promise.all([1, 2, 13].map((item) => add('a', item)))).toEqual(Array(3).fill('unlucky'));
  expect(runs).toEqual([[1, 2, 13]]);
});

test('items that come while a batch runs wait for it, and then run together', async () => {
  const [runs, first] = [[] as number[][], Promise.withResolvers<void>()];
  const batcher = new Batcher<number, number>(async (items) => {
    runs.push(items);
    return first.promise.then(() => items);
  });
  const results = [];
  for (const item of [1, 2, 3]) {
    results.push(batcher.add('a', item));
    await setImmediate();
  }
  expect(runs).toEqual([[1]]);
  first.resolve();
  expect(await Promise.all(results)).toEqual([1, 2, 3]);
  expect(runs).toEqual([[1], [2, 3]]);
});
