import { expect, test } from 'vitest';
import { pairsApart, pathsToRejoin } from './partitions.js';

function node(id: string, legs: number, unreachable: string[] = []) {
  return {
    id,
    legs,
    max_legs: 4,
    unreachable,
    workers: [{ id: `${id}1`, pid: 1, legs, max_legs: 4, busy: false }],
  };
}
const on = (...nodes: string[]) => nodes.map((id) => ({ workerId: `${id}1` }));

test('a pair is apart if either has said so, and is listed once, in one order', () => {
  const pairs = pairsApart([node('c', 0), node('b', 0, ['a1', 'b1', 'gone']), node('a', 0)]);
  expect(pairs.map((pair) => pair.map(({ id }) => id))).toEqual([['a', 'b']]);
});

test.for([
  ['the smaller side moves', [2, 1], on('a', 'a', 'b', 'c'), on('b')],
  ['of two equal sides, the first moves', [1, 1], on('a', 'b'), on('a')],
  ['the larger side moves if only the other node has room', [4, 1], on('a', 'a', 'b'), on('a', 'a')],
  ['nobody moves if neither has room', [4, 4], on('a', 'b'), []],
  ['nobody moves in a call that is on one side only', [1, 0], on('a', 'c'), []],
] as const)('%s', ([, [a, b], paths, moving]) => {
  expect(pathsToRejoin([node('a', a), node('b', b)], [...paths])).toEqual(moving);
});
