import { expect, test } from 'vitest';
import { FRAME_SAMPLES, toPcm } from './frame.js';
import { opusDecoder, opusEncoder } from './opus.js';
import { amplitudeOf, sine } from './tone.fixture.js';

// Some WebAssembly builds of libopus fail as soon as their memory has to grow.
test('a thousand streams at once each keep their own tone', async () => {
  const streams = await Promise.all(
    Array.from({ length: 1000 }, async (_, index) => {
      const hertz = 300 + (index % 20) * 100;
      const pcm = toPcm(sine(hertz, FRAME_SAMPLES));
      return { hertz, pcm, encode: await opusEncoder(28_000, 3), decode: await opusDecoder() };
    }),
  );
  const round = () =>
    streams.map(({ pcm, encode }) => encode(pcm)).map((one, at) => streams[at]!.decode(one));
  for (let count = 0; count < 4; count++) round();
  const frames = round();
  expect(new Set(frames.map(({ length }) => length))).toEqual(new Set([FRAME_SAMPLES]));
  const amplitudes = frames.map((frame, at) => amplitudeOf(frame, streams[at]!.hertz));
  expect(Math.min(...amplitudes)).toBeGreaterThan(6000);
  expect(Math.max(...amplitudes)).toBeLessThan(10_000);
});

test('a packet that is not Opus is refused, and the next is decoded', async () => {
  const [encode, decode] = [await opusEncoder(28_000, 3), await opusDecoder()];
  expect(() => decode(Uint8Array.of(0xff, 0xff))).toThrow('(-4)');
  expect(() => decode(new Uint8Array(70_000))).toThrow('at most 65536 bytes');
  expect(decode(encode(toPcm(sine(600, FRAME_SAMPLES))))).toHaveLength(FRAME_SAMPLES);
});
