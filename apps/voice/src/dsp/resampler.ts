/** Zero crossings of the sinc on each side. More make a steeper filter, and more work. */
const CROSSINGS = 16;
const PASSBAND = 0.94;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** A Blackman-windowed sinc, as one row of taps for each position that an output can have between two inputs. */
function design(phases: number, taps: number, cutoff: number): Float32Array {
  return Float32Array.from({ length: phases * taps }, (_, index) => {
    const distance = (index % taps) - (taps / 2 - 1) - Math.floor(index / taps) / phases;
    const [x, turn] = [Math.PI * distance * cutoff, (2 * Math.PI * distance) / taps];
    return (
      cutoff * (x === 0 ? 1 : Math.sin(x) / x) * (0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn))
    );
  });
}

/** Changes the sample rate of a stream that arrives in blocks. */
export class Resampler {
  readonly #up: number;
  readonly #down: number;
  readonly #taps: number;
  readonly #filter: Float32Array;
  #history: Float32Array;
  #position = 0;

  constructor(from: number, to: number) {
    const narrowing = Math.min(1, to / from);
    this.#up = to / gcd(from, to);
    this.#down = from / gcd(from, to);
    this.#taps = 2 * Math.ceil(CROSSINGS / narrowing);
    this.#filter = design(this.#up, this.#taps, narrowing * PASSBAND);
    this.#history = new Float32Array(this.#taps - 1);
  }

  process(input: ArrayLike<number>): Float32Array {
    const [up, down, taps, filter] = [this.#up, this.#down, this.#taps, this.#filter];
    if (up === down) return Float32Array.from(input);
    const samples = new Float32Array(taps - 1 + input.length);
    samples.set(this.#history);
    samples.set(input, taps - 1);
    const output = new Float32Array(Math.max(0, Math.ceil((input.length * up - this.#position) / down)));
    let position = this.#position;
    for (let at = 0; at < output.length; at++, position += down) {
      const first = Math.floor(position / up);
      const row = (position % up) * taps;
      let sum = 0;
      for (let tap = 0; tap < taps; tap++) sum += samples[first + tap]! * filter[row + tap]!;
      output[at] = sum;
    }
    this.#position = position - input.length * up;
    this.#history = samples.subarray(input.length);
    return output;
  }
}
