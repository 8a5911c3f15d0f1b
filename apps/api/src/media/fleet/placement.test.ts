import type { NodeStatus } from '@carillon/protocol/internal';
import { expect, test } from 'vitest';
import { type PlacementRequest, rankWorkers, type RecentNews } from './placement.js';

function node(id: string, legs = 0, rest: Partial<NodeStatus> = {}): NodeStatus {
  const workers = [{ id: `${id}1`, pid: 1, legs, max_legs: 100, busy: false }];
  return { id, role: 'sfu', pid: 1, region: 'eu', legs, max_legs: 100, workers, ...rest };
}

function order(nodes: NodeStatus[], request: Partial<PlacementRequest> = {}, news?: RecentNews) {
  return rankWorkers(
    nodes,
    {
      callId: 'call',
      region: 'eu',
      callWorkerIds: [],
      ownWorkerIds: [],
      ...request,
    },
    news,
  ).map(({ nodeId }) => nodeId);
}

test('a new call goes to the least loaded node', () => {
  expect(order([node('a', 60), node('b', 5), node('c', 30)])).toEqual(['b', 'c', 'a']);
});

test('new calls spread over equal nodes, and every replica picks the same one', () => {
  const nodes = [node('a'), node('b'), node('c')];
  const calls = Array.from({ length: 30 }, (_, index) => ({ callId: `call${index}` }));
  expect(new Set(calls.map((call) => order(nodes, call)[0])).size).toBe(3);
  for (const call of calls) expect(order(nodes.toReversed(), call)).toEqual(order(nodes, call));
});

test('a draining or full node is left out, unless the leg already has a path there', () => {
  const nodes = [node('a', 0, { draining: true }), node('b', 100)];
  expect([order(nodes), order(nodes, { ownWorkerIds: ['a1', 'b1'] })]).toEqual([[], ['b']]);
});

test('a call leaves a node whose workers are all busy, or that the participant could not reach', () => {
  const busy = node('a', 1, { workers: [{ id: 'a1', pid: 1, legs: 1, max_legs: 100, busy: true }] });
  expect(order([busy, node('b', 50)], { callWorkerIds: ['a1'] })).toEqual(['b', 'a']);
  expect(order([node('a'), node('b', 0, { region: 'us' })], { avoidNode: 'a' })).toEqual(['b', 'a']);
});

test('a burst between two heartbeats spreads as if each leg had been reported', () => {
  const nodes = [node('a', 60), node('b', 0), node('c', 30)];
  const placed: Record<string, number> = { a1: 0, b1: 0, c1: 0 };
  const news = { placedOn: (id: string) => placed[id]!, isSuspect: () => false };
  for (let leg = 0; leg < 120; leg++) placed[`${order(nodes, { callId: `call${leg}` }, news)[0]}1`]!++;
  // Nodes within a tenth of each other count as equally loaded.
  const totals = nodes.map(({ id, legs }) => legs + placed[`${id}1`]!);
  expect(Math.max(...totals) - Math.min(...totals)).toBeLessThanOrEqual(10);
});

test('a worker that did not answer is chosen last, even where the call is', () => {
  const news = { placedOn: () => 0, isSuspect: (id: string) => id === 'a1' };
  expect(order([node('a'), node('b', 0, { region: 'us' })], { callWorkerIds: ['a1'] }, news)).toEqual([
    'b',
    'a',
  ]);
});

test('a leg leaves its region for a node that can reach the rest of its call', () => {
  const nodes = [{ ...node('a'), unreachable: ['b1'] }, node('b', 0, { region: 'us' })];
  expect([order(nodes, { callWorkerIds: ['b1'] }), order(nodes)]).toEqual([
    ['b', 'a'],
    ['a', 'b'],
  ]);
});
