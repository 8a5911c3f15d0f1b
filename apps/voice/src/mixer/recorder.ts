import { RECORDING_RATE, type RecordingSpec } from '@carillon/protocol/internal';
import { concat, type Frame, FRAME_MS, mix, RATE, SILENCE, toPcm } from '../dsp/frame.js';
import { Resampler } from '../dsp/resampler.js';

/** A crash of the node loses this much of a recording. */
const CHUNK_MS = 1000;

/** Cuts a call's inbound and outbound audio into the chunks of one recording. */
export class Recorder {
  spec: RecordingSpec;
  readonly #resamplers = [new Resampler(RATE, RECORDING_RATE), new Resampler(RATE, RECORDING_RATE)];
  readonly #onChunk: (samples: Int16Array, last: boolean) => void;
  #frames: Int16Array[] = [];

  constructor(spec: RecordingSpec, onChunk: (samples: Int16Array, last: boolean) => void) {
    this.spec = spec;
    this.#onChunk = onChunk;
  }

  write(inbound: Frame, outbound: Frame): void {
    const { track, pause } = this.spec;
    if (pause === 'skip') return;
    const sources =
      track === 'dual'
        ? [inbound, outbound]
        : [track === 'both' ? mix([inbound, outbound]) : track === 'inbound' ? inbound : outbound];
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
