import alawmulaw from 'alawmulaw';
import { expect, test } from 'vitest';
import { levelOf, mix, SILENCE, toPcm } from './frame.js';
import { A_LAW, MU_LAW } from './g711.js';
import { downsampler, upsampler } from './half-band.js';
import { Resampler } from './resampler.js';
import { amplitudeOf, sine } from './tone.fixture.js';

const CODES = Uint8Array.from({ length: 256 }, (_, code) => code);

test.for([
  ['µ-law', MU_LAW, alawmulaw.mulaw],
  ['A-law', A_LAW, alawmulaw.alaw],
] as const)(
  '%s decodes as another implementation does, and encodes to the nearest value',
  ([, law, other]) => {
    const values = law.decode(CODES);
    expect(values).toEqual(other.decode(CODES));
    const samples = Int16Array.from({ length: 1772 }, (_, index) => index * 37 - 32_768);
    const errors = [...law.decode(law.encode(samples))].map((value, at) => Math.abs(value - samples[at]!));
    expect(errors).toEqual(
      [...samples].map((sample) => Math.min(...[...values].map((value) => Math.abs(value - sample)))),
    );
  },
);

test.for([8000, 11_025, 22_050, 44_100, 48_000])(
  'a tone at %i Hz keeps its pitch, level and length at 16 kHz, in any pieces',
  (rate) => {
    const input = sine(1000, rate, rate);
    const whole = new Resampler(rate, 16_000).process(input);
    const resampler = new Resampler(rate, 16_000);
    expect(
      [input.subarray(0, 7), input.subarray(7, 1001), input.subarray(1001)].flatMap((piece) => [
        ...resampler.process(piece),
      ]),
    ).toEqual([...whole]);
    expect(whole.length).toBe(16_000);
    expect(amplitudeOf(whole, 1000) / 8000).toBeCloseTo(1, 1);
  },
);

test('what is above the new rate does not fold back into it', () => {
  expect(amplitudeOf(new Resampler(16_000, 8000).process(sine(5000, 16_000)), 3000, 8000)).toBeLessThan(8);
});

test('between 8 and 16 kHz, speech keeps its level, with no image above it and nothing folded into it', () => {
  const through = (step: (piece: Float32Array) => Float32Array, input: Float32Array) =>
    [input.subarray(0, 160), input.subarray(160, 320), input.subarray(320)].flatMap((piece) => [
      ...step(piece),
    ]);
  const wide = through(upsampler(), sine(3000, 8000, 8000));
  expect(amplitudeOf(wide, 3000) / 8000).toBeCloseTo(1, 1);
  expect(amplitudeOf(wide, 5000)).toBeLessThan(8);
  expect(amplitudeOf(through(downsampler(), sine(3000, 16_000)), 3000, 8000) / 8000).toBeCloseTo(1, 1);
  expect(amplitudeOf(through(downsampler(), sine(5000, 16_000)), 3000, 8000)).toBeLessThan(8);
});

test('a mix adds its frames, and is clipped rather than wrapped', () => {
  const loud = new Float32Array(320).fill(30_000);
  expect(toPcm(mix([loud, undefined, SILENCE, loud]))[0]).toBe(32_767);
  expect([levelOf(SILENCE), levelOf(sine(1000, 320))]).toEqual([-127, -15]);
});
