// Resampling between 8 and 16 kHz, for G.711. In a half-band filter every other tap is zero and the rest are symmetric,
// so it takes a quarter of a `Resampler`'s work.

const PAIRS = 16;
/** A Blackman-windowed sinc, at the distances 0.5, 1.5 and so on. */
const TAPS = Float64Array.from({ length: PAIRS }, (_, index) => {
  const [x, turn] = [Math.PI * (index + 0.5), (Math.PI * (index + 0.5)) / PAIRS];
  return (Math.sin(x) / x) * (0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn));
});

/** The value halfway between the sample at `at` and the one `step` after it. */
function between(samples: Float32Array, at: number, step: number): number {
  let sum = 0;
  for (let pair = 0, left = at, right = at + step; pair < PAIRS; pair++, left -= step, right += step)
    sum += TAPS[pair]! * (samples[left]! + samples[right]!);
  return sum;
}

/** Returns a function that prefixes each block with the `kept` samples before it. It reuses its array. */
function withHistory(kept: number): (input: ArrayLike<number>) => Float32Array {
  let samples = new Float32Array(kept);
  return (input) => {
    const before = samples;
    if (before.length !== kept + input.length) samples = new Float32Array(kept + input.length);
    samples.set(before.subarray(before.length - kept));
    samples.set(input, kept);
    return samples;
  };
}

export function upsampler(): (input: ArrayLike<number>) => Float32Array {
  const extend = withHistory(2 * PAIRS - 1);
  return (input) => {
    const [samples, output] = [extend(input), new Float32Array(input.length * 2)];
    for (let at = 0; at < input.length; at++) {
      output[2 * at] = samples[at + PAIRS - 1]!;
      output[2 * at + 1] = between(samples, at + PAIRS - 1, 1);
    }
    return output;
  };
}

/** Each block must have an even length. */
export function downsampler(): (input: Float32Array) => Float32Array {
  const extend = withHistory(4 * PAIRS - 2);
  return (input) => {
    const [samples, output] = [extend(input), new Float32Array(input.length / 2)];
    for (let at = 0; at < output.length; at++) {
      const centre = 2 * (at + PAIRS) - 1;
      output[at] = (samples[centre]! + between(samples, centre - 1, 2)) / 2;
    }
    return output;
  };
}
