import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Tree, type TreeWorker } from './tree.js';

const seeded = { seed: 7667, numRuns: 300 };

/** `us2_1` is worker 1 of node `us2`, in region `us`. */
function worker(id: string): TreeWorker {
  return { id, nodeId: id.split('_')[0]!, region: id.slice(0, 2) };
}

const ROOT = worker('eu0_0');

/** The root's own node never asks for a place. */
const workerIds = fc.uniqueArray(
  fc
    .tuple(fc.constantFrom('eu', 'us', 'ap', 'sa', 'af'), fc.integer({ min: 1, max: 6 }), fc.nat(2))
    .map(([region, node, index]) => `${region}${node}_${index}`),
  { minLength: 1, maxLength: 60, size: 'max' },
);
const fanOuts = fc.integer({ min: 1, max: 4 });

/** A tree, and the parent that each worker was last given. */
function grow(ids: string[], fanOut: number) {
  const tree = new Tree(ROOT, fanOut);
  const parents = new Map<string, string>();
  const join = (id: string, failed?: string) => {
    parents.set(id, tree.join(worker(id), failed) ?? ROOT.id);
    return parents.get(id)!;
  };
  for (const id of ids) join(id);
  return { tree, parents, join };
}

function crossings(parents: Map<string, string>, by: 'nodeId' | 'region') {
  return [...parents]
    .map(([child, parent]) => ({ to: worker(child)[by], from: worker(parent)[by] }))
    .filter(({ from, to }) => from !== to);
}

function mostOfOne(names: string[]) {
  return Math.max(
    0,
    ...Map.groupBy(names, (name) => name)
      .values()
      .map(({ length }) => length),
  );
}

const mostFed = (parents: Map<string, string>) =>
  mostOfOne(crossings(parents, 'nodeId').map(({ from }) => from));

function expectAllReachRoot(parents: Map<string, string>) {
  for (let id of parents.keys()) {
    for (let hops = 0; hops < parents.size && parents.has(id); hops++) id = parents.get(id)!;
    expect(id).toBe(ROOT.id);
  }
}

test('tracks reach every worker, enter each node once, and leave it no more often than the fan-out', async () => {
  await fc.assert(
    fc.property(workerIds, fanOuts, (ids, fanOut) => {
      const { parents } = grow(ids, fanOut);
      expectAllReachRoot(parents);
      expect(mostOfOne(crossings(parents, 'nodeId').map(({ to }) => to))).toBe(1);
      expect(mostFed(parents)).toBeLessThanOrEqual(fanOut);
    }),
    seeded,
  );
});

test("with a fan-out of two or more, tracks enter each region once, and never come back to the root's", async () => {
  await fc.assert(
    fc.property(workerIds, fc.integer({ min: 2, max: 4 }), (ids, fanOut) => {
      const entered = crossings(grow(ids, fanOut).parents, 'region').map(({ to }) => to);
      expect(mostOfOne([ROOT.region, ...entered])).toBe(1);
    }),
    seeded,
  );
});

test('a worker that asks again keeps its parent', async () => {
  await fc.assert(
    fc.property(workerIds, fanOuts, (ids, fanOut) => {
      const { parents, join } = grow(ids, fanOut);
      for (const [id, parent] of parents) expect(join(id)).toBe(parent);
    }),
    seeded,
  );
});

test('the children of a lost node find other parents, with no loop and within the fan-out', async () => {
  await fc.assert(
    fc.property(workerIds, fanOuts, fc.nat(), (ids, fanOut, pick) => {
      const { parents, join } = grow(ids, fanOut);
      const isLost = (id: string) => worker(id).nodeId === worker(ids[pick % ids.length]!).nodeId;
      for (const id of ids.filter(isLost)) parents.delete(id);
      // One may be sent to the lost node before any child of that has complained.
      for (const id of parents.keys())
        for (let tries = 0; tries < 2 && isLost(parents.get(id)!); tries++) join(id, parents.get(id));
      expectAllReachRoot(parents);
      expect(mostFed(parents)).toBeLessThanOrEqual(fanOut);
    }),
    seeded,
  );
});

test('workers that have left, in any order, are given no children', async () => {
  const leaving = workerIds.chain((ids) =>
    fc.tuple(fc.constant(ids), fc.shuffledSubarray(ids, { minLength: ids.length })),
  );
  await fc.assert(
    fc.property(leaving, fanOuts, ([ids, order], fanOut) => {
      const { tree, join } = grow(ids, fanOut);
      for (const id of order) tree.leave(id);
      expect(join(`${worker(ids[0]!).region}9_0`)).toBe(ROOT.id);
    }),
    seeded,
  );
});

test('a worker that left and was brought back by its child stays when that child leaves', () => {
  const { tree, join } = grow(['us1_0', 'us2_0'], 1);
  tree.leave('us1_0');
  join('us1_0');
  tree.leave('us2_0');
  expect(join('us3_0')).toBe('us1_0');
});

test('a failed worker that comes back does not take the place that another was given', () => {
  const { parents, join } = grow(['us1_0', 'us1_1', 'us2_0'], 1);
  expect(join('us2_0', 'us1_0')).toBe(ROOT.id);
  join('us1_0');
  expectAllReachRoot(parents);
  expect(mostFed(parents)).toBe(1);
});
