import { expect, test } from 'vitest';
import { Governor } from './governor.js';

/** A governor, and a way to feed it frames of one cost for some seconds. That returns the frame rate. */
function device() {
  const governor = new Governor();
  let now = 0;
  const run = (costMs: number, seconds: number) => {
    for (const end = now + seconds * 1000; now < end; now += Math.max(costMs, 1000 / governor.step.fps))
      governor.record(costMs, now);
    return governor.step.fps;
  };
  return { governor, run };
}

test('a short stall changes nothing', () => {
  const { run } = device();
  expect([run(15, 5), run(500, 0.5), run(15, 5)]).toEqual([30, 30, 30]);
});

test.for([
  [25, 30, 'full'],
  [40, 15, 'reduced'],
  [70, 10, 'reduced'],
  [150, 5, 'reduced'],
  [400, 5, 'covered'],
] as const)('frames of %i ms settle at %i a second, as %s', ([costMs, fps, quality]) => {
  const { governor, run } = device();
  run(costMs, 60);
  expect(governor.step).toMatchObject({ fps, quality });
});

test('it goes up again when the load has passed, and waits twice as long the next time', () => {
  const { run } = device();
  expect([run(40, 3), run(15, 10), run(15, 8)]).toEqual([15, 15, 30]);
  expect([run(40, 5), run(15, 20), run(15, 15)]).toEqual([15, 15, 30]);
});

test('it gives up on a device that cannot even blur the whole picture', () => {
  expect(() => device().run(1500, 60)).toThrow('too slow');
});
