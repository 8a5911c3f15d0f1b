import { setImmediate as nextTick } from 'node:timers/promises';
import type { Format } from '@carillon/protocol/internal';
import { expect, test } from 'vitest';
import { RtpPacket } from 'werift-rtp';
import { SILENCE } from '../dsp/frame.js';
import { amplitudeOf, sine } from '../dsp/tone.fixture.js';
import { RtpSession } from './rtp-session.js';

const CODECS: Format[] = [
  { name: 'opus', payload_type: 111, clock_rate: 48_000 },
  { name: 'PCMU', payload_type: 0, clock_rate: 8000 },
  { name: 'PCMA', payload_type: 8, clock_rate: 8000 },
];
const session = (ssrc: number, codec: Format) =>
  new RtpSession({
    ssrc,
    level_extension: 1,
    formats: [codec, { name: 'telephone-event', payload_type: 101, clock_rate: codec.clock_rate }],
  });
const packets = (from: RtpSession, frame: Float32Array, digit?: string) =>
  from
    .pack(frame, digit)
    .map(({ header, payload }) => RtpPacket.deSerialize(new RtpPacket(header, payload).serialize()));

test.for(CODECS)('two streams in $name arrive as their mix, from the first frame', async (codec) => {
  const [senders, receiver] = [[session(1, codec), session(2, codec)], session(3, codec)];
  const received: number[][] = [];
  for (let frame = 0; frame < 30; frame++) {
    await nextTick();
    for (const [index, sender] of senders.entries())
      receiver.receive(packets(sender, sine(500 + 500 * index, 320))[0]!);
    received.push([...receiver.pull()]);
  }
  expect(received.findIndex((frame) => frame.some(Boolean))).toBe(2);
  const steady = received.slice(15).flat();
  expect([500, 750, 1000].map((hertz) => Math.round(amplitudeOf(steady, hertz) / 8000))).toEqual([1, 0, 1]);
});

test('each digit arrives once, although its packets are repeated and some are lost', () => {
  const [sender, receiver] = [session(1, CODECS[1]!), session(2, CODECS[1]!)];
  const sent = Array.from('111 111 ### DDD ').flatMap((digit) =>
    packets(sender, SILENCE, digit.trim() || undefined),
  );
  expect(sent.filter(({ header, payload }) => header.payloadType === 101 && payload[1]! & 0x80)).toHaveLength(
    12,
  );
  expect(
    sent
      .filter((_, index) => index % 3 > 0)
      .flatMap((packet) => receiver.receive(packet) ?? [])
      .join(''),
  ).toBe('11#D');
});

test('bytes that are no Opus are taken for a loss', async () => {
  const [sender, receiver] = [session(1, CODECS[0]!), session(2, CODECS[0]!)];
  for (const payload of [
    Buffer.alloc(0),
    Buffer.from([0xff, 0xff]),
    Buffer.alloc(1400, 0xfb),
    Buffer.from([3]),
  ]) {
    await nextTick();
    receiver.receive(Object.assign(packets(sender, SILENCE)[0]!, { payload }));
    expect(receiver.pull()).toHaveLength(320);
  }
  expect([receiver.pull().length, receiver.pull().length]).toEqual([320, 320]);
});
