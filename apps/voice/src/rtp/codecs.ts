import type { Format } from '@carillon/protocol/internal';
import { type Frame, toPcm } from '../dsp/frame.js';
import { A_LAW, MU_LAW } from '../dsp/g711.js';
import { downsampler, upsampler } from '../dsp/half-band.js';
import { opusDecoder, opusEncoder } from '../dsp/opus.js';

const OPUS_BPS = 28_000;
const COMPLEXITY = 3;

/** Returns undefined until the codec is ready. */
export type Encode = (frame: Frame) => Buffer | undefined;
/** Returns as many samples as the packet holds, or undefined until the codec is ready. */
export type Decode = (payload: Buffer) => Float32Array | undefined;

/**
 * libopus-wasm creates codecs asynchronously, but within microtasks. So one that is created while a command or a
 * packet is handled is ready before the mixer's next timer.
 */
function whenReady<In, Out>(creating: Promise<(input: In) => Out>): (input: In) => Out | undefined {
  let codec: ((input: In) => Out) | undefined;
  void creating.then((created) => (codec = created));
  return (input) => codec?.(input);
}

export function encoderOf({ name }: Format): Encode {
  if (name === 'opus') {
    const encode = whenReady(opusEncoder(OPUS_BPS, COMPLEXITY));
    return (frame) => encode(toPcm(frame));
  }
  const [law, downsample] = [name === 'PCMA' ? A_LAW : MU_LAW, downsampler()];
  return (frame) => Buffer.from(law.encode(toPcm(downsample(frame))).buffer);
}

export function decoderOf({ name }: Format): Decode {
  if (name === 'opus') return whenReady(opusDecoder());
  const [law, upsample] = [name === 'PCMA' ? A_LAW : MU_LAW, upsampler()];
  return (payload) => upsample(law.decode(payload));
}
