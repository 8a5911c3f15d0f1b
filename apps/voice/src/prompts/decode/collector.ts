import { LIMITS } from '@carillon/protocol';
import { concat, RATE, toPcm } from '../../dsp/frame.js';
import { Resampler } from '../../dsp/resampler.js';

const RATES = { min: 4000, max: 192_000 };
const MAX_CHANNELS = 32;
/** A stream may change its rate, as joined MP3 files do. Each rate needs a filter, which takes time to make. */
const MAX_RATES = 16;

/** Why a file cannot be played, in words for the application's developer. */
export class UnplayableError extends Error {
  override readonly name = 'UnplayableError';
}

export function checkRate(rate: number): void {
  if (!(Number.isInteger(rate) && rate >= RATES.min && rate <= RATES.max))
    throw new UnplayableError(`Its sample rate, ${rate} Hz, is not from ${RATES.min} to ${RATES.max}.`);
}

export function checkChannels(channels: number, max: number = MAX_CHANNELS): void {
  if (!(channels >= 1 && channels <= max))
    throw new UnplayableError(`It has ${channels} channels, and not from 1 to ${max}.`);
}

export function checkLength(seconds: number): void {
  if (seconds > LIMITS.playMinutes * 60)
    throw new UnplayableError(`It lasts more than ${LIMITS.playMinutes} minutes.`);
}

/** Collects a file's decoded blocks, as mono audio at `RATE`. */
export class Collector {
  /** In samples. */
  length = 0;
  readonly #parts: Int16Array[] = [];
  readonly #resamplers = new Map<number, Resampler>();

  /** The samples are on the scale of 16 bits. */
  add(rate: number, samples: ArrayLike<number>): void {
    if (samples.length === 0) return;
    checkRate(rate);
    checkLength(this.length / RATE + samples.length / rate);
    const resampler = this.#resamplers.get(rate) ?? new Resampler(rate, RATE);
    if (this.#resamplers.set(rate, resampler).size > MAX_RATES)
      throw new UnplayableError(`It has more than ${MAX_RATES} sample rates.`);
    const part = toPcm(resampler.process(samples));
    this.length += part.length;
    this.#parts.push(part);
  }

  /** For the output of the decoding libraries: samples from -1 to 1, in one array for each channel. */
  addChannels({ sampleRate, channelData }: { sampleRate: number; channelData: Float32Array[] }): void {
    const mono = new Float32Array(channelData[0]?.length ?? 0);
    const gain = 32_767 / channelData.length;
    for (const channel of channelData)
      for (let at = 0; at < mono.length; at++) mono[at]! += channel[at]! * gain;
    this.add(sampleRate, mono);
  }

  finish(): Int16Array {
    return concat(this.#parts);
  }
}
