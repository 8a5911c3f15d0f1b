import { RECORDING_RATE, type RecordingSpec } from '@carillon/protocol/internal';
import { concat, type Frame, FRAME_MS, mix, RATE, SILENCE, toPcm } from '../signal/frame.js';
import { Resampler } from '../signal/resampler.js';

/** What a crash can cost. */
const CHUNK_MS = 1000;

/** Cuts what a line says and hears into the chunks of one recording. */
export class Recorder {
  take: RecordingSpec;
  readonly #resamplers = [new Resampler(RATE, RECORDING_RATE), new Resampler(RATE, RECORDING_RATE)];
  readonly #onChunk: (samples: Int16Array, last: boolean) => void;
  #frames: Int16Array[] = [];

  constructor(take: RecordingSpec, onChunk: (samples: Int16Array, last: boolean) => void) {
    this.take = take;
    this.#onChunk = onChunk;
  }

  write(voice: Frame, ear: Frame): void {
    const { track, pause } = this.take;
    if (pause === 'skip') return;
    const sources =
      track === 'dual'
        ? [voice, ear]
        : [track === 'both' ? mix([voice, ear]) : track === 'inbound' ? voice : ear];
    const channels = sources.map((frame, channel) =>
      toPcm(this.#resamplers[channel]!.process(pause ? SILENCE : frame)),
    );
    const interleaved = new Int16Array(channels.length * channels[0]!.length);
    channels.forEach((pcm, channel) =>
      pcm.forEach((sample, at) => (interleaved[at * channels.length + channel] = sample)),
    );
    if (this.#frames.push(interleaved) * FRAME_MS >= CHUNK_MS) this.flush(false);
  }

  flush(last: boolean): void {
    this.#onChunk(concat(this.#frames), last);
    this.#frames = [];
  }
}
