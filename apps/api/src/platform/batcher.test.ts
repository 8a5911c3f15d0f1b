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

test('the first item runs at once, and those that come meanwhile run together, by key', async () => {
  const { runs, add } = doubler();
  expect(await Promise.all([add('a', 1), add('a', 2), add('b', 3), add('a', 4)])).toEqual([2, 4, 6, 8]);
  expect(await add('a', 5)).toBe(10);
  expect(runs).toEqual([[1], [3], [2, 4], [5]]);
});

test("one item's fault fails that item alone", async () => {
  const { add } = doubler(() => true);
  expect(await Promise.all([1, 2, 13, 4].map((item) => add('a', item)))).toEqual([2, 4, 'unlucky', 8]);
});

test('any other fault fails its batch, and is not tried again', async () => {
  const { runs, add } = doubler();
  expect(await Promise.all([1, 2, 13].map((item) => add('a', item)))).toEqual([2, 'unlucky', 'unlucky']);
  expect(runs).toEqual([[1], [2, 13]]);
});
