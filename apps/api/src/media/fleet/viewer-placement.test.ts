import type { NodeStatus, WorkerStatus } from '@carillon/protocol/internal';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { type PlacementRequest, rankViewerWorkers, type RecentNews } from './placement.js';

const seeded = { seed: 500, numRuns: 200 };
const LIMIT = 20;

/** Its workers are `a0`, `a1` and so on. */
function node(id: string, loads: Partial<WorkerStatus>[], rest: Partial<NodeStatus> = {}): NodeStatus {
  const idle = { pid: 1, legs: 0, max_legs: 100, viewers: 0, max_viewers: LIMIT, busy: false };
  const workers = loads.map((load, index) => ({ id: `${id}${index}`, ...idle, ...load }));
  return { id, role: 'sfu', pid: 1, region: 'eu', legs: 0, max_legs: 100, workers, ...rest };
}

function order(nodes: NodeStatus[], request: Partial<PlacementRequest> = {}, news?: RecentNews) {
  const whole = { callId: 'call', region: 'eu', callWorkerIds: [], ownWorkerIds: [], ...request };
  return rankViewerWorkers(nodes, whole, news).map(({ workerId }) => workerId);
}

/** Places viewers between two heartbeats, until `count` are placed or one is refused. Returns each one's worker. */
function burst(nodes: NodeStatus[], count: number, request: Partial<PlacementRequest> = {}) {
  const placed: string[] = [];
  const news = {
    placedOn: (id: string) => placed.filter((one) => one === id).length,
    isSuspect: () => false,
  };
  for (let next; placed.length < count && (next = order(nodes, request, news)[0]);) placed.push(next);
  return placed;
}

const loads = fc.record({ viewers: fc.nat(LIMIT), busy: fc.constantFrom(false, false, false, true) });
const traits = fc.record({
  region: fc.constantFrom('eu', 'us'),
  draining: fc.constantFrom(false, false, false, true),
});
const fleets = fc
  .array(fc.tuple(fc.array(loads, { minLength: 1, maxLength: 3 }), traits), { minLength: 1, maxLength: 5 })
  .map((nodes) => nodes.map(([workers, rest], index) => node('abcde'[index]!, workers, rest)));

test("a burst fills the viewers' own region and then the others, exactly to each worker's limit", async () => {
  await fc.assert(
    fc.property(fleets, (nodes) => {
      const places = (region: string) =>
        nodes
          .flatMap((one) => (one.region === region && !one.draining ? one.workers! : []))
          .flatMap(({ id, viewers, busy }) => Array<string>(busy ? 0 : LIMIT - viewers!).fill(id));
      const near = places('eu');
      const placed = burst(nodes, near.length + places('us').length);
      expect(placed.slice(0, near.length).toSorted()).toEqual(near);
      expect(placed.slice(near.length).toSorted()).toEqual(places('us'));
    }),
    seeded,
  );
});

test('a worker that only seems full comes last, since its heartbeat may count the same viewers', () => {
  const news = { placedOn: (id: string) => (id === 'a0' ? LIMIT / 2 : 0), isSuspect: () => false };
  const nodes = [node('a', [{ viewers: LIMIT / 2 }]), node('b', [{ viewers: LIMIT - 1 }], { region: 'us' })];
  expect(order(nodes, {}, news)).toEqual(['b0', 'a0']);
});

test('every replica has the same order, however it lists the nodes', async () => {
  await fc.assert(
    fc.property(fleets, fc.uuid(), (nodes, callId) => {
      const reversed = nodes.map((one) => ({ ...one, workers: one.workers!.toReversed() })).toReversed();
      expect(order(reversed, { callId })).toEqual(order(nodes, { callId }));
    }),
    seeded,
  );
});

test("an audience begins on the speaker's worker, then its node, and spreads a fifth of the limit at a time", () => {
  const placed = burst([node('a', [{}]), node('b', [{}, {}])], 13, { callWorkerIds: ['b1'] });
  expect(placed.join(' ')).toBe('b1 b1 b1 b1 b0 b0 b0 b0 a0 a0 a0 a0 b1');
});

test('a viewer who must move may go to a full worker, as the last choice', () => {
  const nodes = [
    node('a', [{ viewers: LIMIT }]),
    node('b', [{}], { region: 'us' }),
    node('c', [{}], { draining: true }),
  ];
  expect([order(nodes), order(nodes, { ownWorkerIds: ['c0'] })]).toEqual([['b0'], ['b0', 'a0']]);
});

test('a node that did not answer comes last, after one that the viewer could not reach', () => {
  const nodes = [node('a', [{}]), node('b', [{}]), node('c', [{ viewers: 19 }], { region: 'us' })];
  const news = { placedOn: () => 0, isSuspect: (id: string) => id === 'a0' };
  expect(order(nodes, { avoidNode: 'b', callWorkerIds: ['a0'] }, news)).toEqual(['c0', 'b0', 'a0']);
});

test('legs take no room from viewers, except on an SFU of release 0.1.0', () => {
  const released = { legs: 100, viewers: undefined, max_viewers: undefined };
  expect(order([node('a', [{ legs: 100 }]), node('b', [released])])).toEqual(['a0']);
});
