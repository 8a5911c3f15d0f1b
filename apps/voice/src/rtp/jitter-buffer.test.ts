import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { JitterBuffer } from './jitter-buffer.js';

/** Packet n holds the value 1000 + n, and is sent in tick n. Gives what each tick played: a packet's number, or null. */
function play(delays: (number | undefined)[], first = 65_500, ticks = delays.length + 40) {
  const buffer = new JitterBuffer();
  return Array.from({ length: ticks }, (_, tick) => {
    for (const [n, delay] of delays.entries()) {
      if (delay !== undefined && n + delay === tick)
        buffer.push({ sequence: (first + n) & 0xffff, decode: () => new Float32Array(320).fill(10_000 + n) });
    }
    const [value] = buffer.pull();
    return value! >= 10_000 ? value! - 10_000 : null;
  });
}

const numbers = (played: (number | null)[]) => played.filter((n) => n !== null);
const upTo = (length: number) => Array.from({ length }, (_, n) => n);

test('a steady stream is played whole, two frames late, across the wrap of its numbers', () => {
  expect(play(Array(100).fill(0)).slice(0, 102)).toEqual([null, null, ...upTo(100)]);
});

test('packets that cross are put in order, and one that is lost costs its own frame alone', () => {
  expect(play([0, 0, 0, 2, 0, 0, undefined, 0, 0]).slice(2, 11)).toEqual([0, 1, 2, 3, 4, 5, null, 7, 8]);
});

test('it deepens until bursts no longer break the sound', () => {
  const played = play(upTo(400).map((n) => 7 - (n % 8))).slice(200, 400);
  expect(played.filter((n) => n === null)).toEqual([]);
});

test('the delay of a stall is won back', () => {
  const played = play(upTo(300).map((n) => (n >= 20 && n < 60 ? 60 - n : 0)));
  expect(200 - played[200]!).toBeLessThanOrEqual(5);
});

test('whatever the network does, nothing is played twice or out of order, and the end is silence', async () => {
  const delays = fc.array(fc.option(fc.nat(12), { nil: undefined }), { maxLength: 120 });
  await fc.assert(
    fc.property(delays, fc.nat(65_535), (arrivals, first) => {
      const played = play(arrivals, first, arrivals.length + 150);
      expect(numbers(played)).toEqual([...new Set(numbers(played))].sort((a, b) => a - b));
      expect(played.at(-1)).toBeNull();
    }),
    { seed: 8, numRuns: 150 },
  );
});

test("a sender's own pauses add no delay", () => {
  const buffer = new JitterBuffer();
  const delays = upTo(20).map((sequence) => {
    buffer.push({ sequence, afterPause: true, decode: () => new Float32Array(320).fill(1) });
    return upTo(12)
      .map(() => buffer.pull()[0])
      .indexOf(1);
  });
  expect(new Set(delays)).toEqual(new Set([2]));
});

/** The longest run of frames without new sound, and the delay at the end, where numbers jump after the 100th packet. */
function afterJump(jump: number, perPacket = 1) {
  const buffer = new JitterBuffer();
  const played = upTo(400).map((tick) => {
    const n = tick / perPacket;
    if (Number.isInteger(n)) {
      const sequence = (1000 + n + (n >= 100 ? jump : 0)) & 0xffff;
      buffer.push({
        sequence,
        timestamp: tick,
        decode: () => new Float32Array(320 * perPacket).fill(10_000 + tick),
      });
    }
    return buffer.pull()[0]! - 10_000;
  });
  const gaps = played.slice(10).map((value) => (value < 0 ? 'x' : ' '));
  return {
    gap: Math.max(
      ...gaps
        .join('')
        .split(' ')
        .map(({ length }) => length),
    ),
    delay: 399 - played[399]!,
  };
}

test.for([-300, -499, -16, -10, -5000, 32_768, 16, 300, 20_000])(
  'numbers that jump by %i cost a tenth of a second at most, and no delay',
  (jump) => {
    for (const framesPerPacket of [1, 2]) {
      const { gap, delay } = afterJump(jump, framesPerPacket);
      expect(gap).toBeLessThanOrEqual(5);
      expect(delay).toBeLessThanOrEqual(6);
    }
  },
);

test('wherever the numbers start afresh, sound is back within half a second', async () => {
  await fc.assert(
    fc.property(fc.oneof(fc.integer({ min: -40, max: 40 }), fc.nat(65_535)), (jump) => {
      const { gap, delay } = afterJump(jump);
      expect(gap).toBeLessThan(25);
      expect(delay).toBeLessThanOrEqual(5);
    }),
    { seed: 14, numRuns: 200 },
  );
});

test('a few packets that come a second late are not taken for new numbers', () => {
  const played = play(upTo(200).map((n) => (n >= 50 && n < 54 ? 104 - n : 0)));
  expect(numbers(played)).toEqual(upTo(200).filter((n) => n < 50 || n >= 54));
});
