import { expect, test } from 'vitest';
import { Reservations } from './reservations.js';

function worker() {
  const reservations = new Reservations();
  let load = 0;
  reservations.noteHeartbeat('w', load);
  return {
    /** Returns the function by which the worker answers. */
    place: (legId: string) => {
      const answer = Promise.withResolvers<void>();
      const opening = reservations.during('w', { callId: 'call', legId }, () => answer.promise);
      return () => (answer.resolve(), opening);
    },
    beat: (legs: number) => reservations.noteHeartbeat('w', (load = legs)),
    believedLoad: () => load + reservations.count('w'),
    reservations,
  };
}

test('a leg counts once, whether its heartbeat comes before or after the answer', async () => {
  const { place, beat, believedLoad, reservations } = worker();
  const first = place('first');
  expect(believedLoad()).toBe(1);
  beat(1);
  expect([believedLoad(), reservations.ofCall('call')]).toEqual([1, [['first', 'w']]]);
  await first();
  await place('second')();
  expect(believedLoad()).toBe(2);
  beat(2);
  expect([believedLoad(), reservations.ofCall('call')]).toEqual([2, []]);
});

test('of a burst, those that a heartbeat lacks still count', async () => {
  const { place, beat, believedLoad } = worker();
  const [first] = ['a', 'b', 'c', 'd'].map(place);
  await first!();
  for (const legs of [1, 1, 3, 4]) {
    beat(legs);
    expect(believedLoad()).toBe(4);
  }
});
