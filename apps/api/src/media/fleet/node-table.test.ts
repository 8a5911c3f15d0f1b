import { expect, test } from 'vitest';
import { NodeTable } from './node-table.js';

/** Drives a table one heartbeat period at a time. */
function fleetOf(...ids: string[]) {
  const table = new NodeTable();
  let echoes = 0;
  const beat = (heard: string[], echoed = true) => {
    for (const id of heard)
      table.recordHeartbeat({ id, incarnation: id, role: 'sfu', pid: 1, region: 'r', legs: 0 });
    echoes++;
    return echoed ? table.recordEcho(echoes).map(({ id }) => id) : [];
  };
  const beatsUntilLost = (heard: string[]) =>
    Array.from({ length: 100 }).findIndex(() => beat(heard).length > 0) + 1;
  beat(ids);
  return { table, beat, beatsUntilLost };
}

test('a node that falls silent is lost after four periods, and the others are not', () => {
  const { table, beatsUntilLost } = fleetOf('a', 'b');
  expect(beatsUntilLost(['a'])).toBe(4);
  expect(table.nodes.map(({ id }) => id)).toEqual(['a']);
});

test('however long NATS is away, nobody is lost, and each has time to reconnect', () => {
  const { beat } = fleetOf('a', 'b');
  for (let period = 0; period < 1000; period++) beat([], false);
  const lost = Array.from({ length: 20 }, () => beat(['a'])).flat();
  expect([...lost, ...beat(['a', 'b'])]).toEqual([]);
});

test('a node that has sent a heartbeat since the outage gets the short limit again', () => {
  const { table, beat, beatsUntilLost } = fleetOf('a', 'b');
  table.noteOutage();
  beat(['a', 'b']);
  expect(beatsUntilLost(['a'])).toBe(4);
});

test('repeated outages do not keep a dead node alive for ever', () => {
  const { table, beat } = fleetOf('a', 'b');
  const lost = Array.from({ length: 30 }, () => (table.noteOutage(), beat(['a'])));
  expect(lost.flat()).toEqual(['b']);
});

test('when all fall silent together, the first one back does not make the others count as lost', () => {
  const { beat } = fleetOf('a', 'b', 'c');
  const lost = [...Array.from({ length: 15 }, () => beat([])), beat(['a']), beat(['a', 'b', 'c'])];
  expect(lost.flat()).toEqual([]);
});

test('a worker that has exited is gone at once, and is back if its node goes on listing it', () => {
  const table = new NodeTable();
  const workers = ['w1', 'w2'].map((id) => ({ id, pid: 1, legs: 0, max_legs: 1, busy: false }));
  const beat = () =>
    table.recordHeartbeat({ id: 'a', incarnation: 'a', role: 'sfu', pid: 1, region: 'r', legs: 0, workers });
  const listed = () => table.nodes[0]!.workers!.map(({ id }) => id).join();
  beat();
  expect([table.recordExit('w1')?.id, table.recordExit('w1'), listed()]).toEqual(['a', undefined, 'w2']);
  expect([beat(), beat(), listed(), beat(), listed()]).toEqual([false, false, 'w2', true, 'w1,w2']);
});
