import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SlotStream } from './slot-stream.js';

const seeded = { seed: 3550, numRuns: 300 };
const [FRAME_MS, FRAME_SAMPLES] = [20, 960];

interface Microphone {
  sequence: number;
  timestamp: number;
}

/** Many are about to wrap. */
const microphones = fc.record({
  sequence: fc.oneof(fc.nat(0xffff), fc.integer({ min: 0xfff0, max: 0xffff })),
  timestamp: fc.oneof(fc.nat(2 ** 32 - 1), fc.integer({ min: 2 ** 32 - 9600, max: 2 ** 32 - 1 })),
});

/** Passes a microphone's packet of this index through the stream. Undefined if it is dropped. */
function send(stream: SlotStream, microphone: Microphone, index: number, now: number) {
  const packet = Buffer.of(0x80, 100, ...Array<number>(10).fill(0), 1, 2, 3);
  packet.writeUInt16BE((microphone.sequence + index) & 0xffff, 2);
  packet.writeUInt32BE((microphone.timestamp + index * FRAME_SAMPLES) >>> 0, 4);
  if (!stream.rewrite(packet, microphone, now)) return undefined;
  expect([packet[1]! & 0x7f, packet.readUInt32BE(8), ...packet.subarray(12)]).toEqual([
    100,
    stream.ssrc,
    1,
    2,
    3,
  ]);
  return { sequence: packet.readUInt16BE(2), timestamp: packet.readUInt32BE(4), marker: packet[1]! >= 0x80 };
}

test('one microphone after another makes one stream, whose timestamps follow the clock', async () => {
  const runs = fc.array(fc.tuple(microphones, fc.integer({ min: 1, max: 30 }), fc.nat(500)), {
    minLength: 1,
  });
  await fc.assert(
    fc.property(runs, (turns) => {
      const stream = new SlotStream();
      const first = send(stream, { sequence: 0, timestamp: 0 }, 0, 1000)!;
      let [packets, frames] = [0, 0];
      for (const [microphone, length, pause] of turns) {
        frames += pause;
        for (let index = 0; index < length; index++) {
          expect(send(stream, microphone, index, 1000 + ++frames * FRAME_MS)).toEqual({
            sequence: (first.sequence + ++packets) & 0xffff,
            timestamp: (first.timestamp + frames * FRAME_SAMPLES) >>> 0,
            marker: index === 0,
          });
        }
      }
    }),
    seeded,
  );
});

test('lost and late packets keep their places, and those from before the run are dropped', async () => {
  const indexes = fc.uniqueArray(fc.integer({ min: -20, max: 40 }).filter((index) => index !== 0));
  await fc.assert(
    fc.property(microphones, microphones, indexes, (microphone, next, arrivals) => {
      const stream = new SlotStream();
      const { sequence } = send(stream, microphone, 0, 1000)!;
      for (const index of arrivals)
        expect(send(stream, microphone, index, 1000)?.sequence).toBe(
          index < 0 ? undefined : (sequence + index) & 0xffff,
        );
      expect(send(stream, next, 0, 1000)!.sequence).toBe((sequence + Math.max(0, ...arrivals) + 1) & 0xffff);
    }),
    seeded,
  );
});

test('a microphone that gets its slot back leaves no gap for what it sent meanwhile', () => {
  const [stream, microphone] = [new SlotStream(), { sequence: 10, timestamp: 0 }];
  const { sequence, timestamp } = send(stream, microphone, 0, 1000)!;
  stream.release();
  expect(send(stream, microphone, 100, 1000 + 100 * FRAME_MS)).toEqual({
    sequence: sequence + 1,
    timestamp: timestamp + 100 * FRAME_SAMPLES,
    marker: true,
  });
});
