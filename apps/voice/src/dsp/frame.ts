/** Everything is mixed at this rate: wideband, and a third of the work of 48 kHz. */
export const RATE = 16_000;
export const FRAME_MS = 20;
export const FRAME_SAMPLES: number = (RATE * FRAME_MS) / 1000;

/** 20 ms of audio, on the scale of 16-bit samples. A frame is never changed once it has been passed on. */
export type Frame = Float32Array;

export const SILENCE: Frame = new Float32Array(FRAME_SAMPLES);

export function mix(frames: (Frame | undefined)[]): Frame {
  const sounding = frames.filter((frame): frame is Frame => frame !== undefined && frame !== SILENCE);
  if (sounding.length <= 1) return sounding[0] ?? SILENCE;
  const sum = new Float32Array(FRAME_SAMPLES);
  for (const frame of sounding) for (let at = 0; at < FRAME_SAMPLES; at++) sum[at]! += frame[at]!;
  return sum;
}

export function toPcm(samples: Float32Array): Int16Array {
  const pcm = new Int16Array(samples.length);
  for (let at = 0; at < pcm.length; at++)
    pcm[at] = Math.max(-32_768, Math.min(32_767, Math.round(samples[at]!)));
  return pcm;
}

/** In dBov, from -127 to 0, as RFC 6464 has it. */
export function levelOf(frame: Frame): number {
  let power = 0;
  for (const sample of frame) power += sample * sample;
  return Math.max(-127, Math.min(0, Math.round(10 * Math.log10(power / frame.length / 32_768 ** 2))));
}

export function concat(parts: Int16Array[]): Int16Array {
  const whole = new Int16Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function pcmOf(bytes: Uint8Array): Int16Array {
  // A copy, since a view must start at an even offset.
  return new Int16Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 1);
}

export function bytesOf(pcm: Int16Array): Buffer {
  return Buffer.from(pcm.buffer, pcm.byteOffset, pcm.byteLength);
}

/** Copies the samples into shared memory, which threads pass to each other without another copy. */
export function shared(samples: Int16Array): Int16Array {
  const copy = new Int16Array(new SharedArrayBuffer(samples.byteLength));
  copy.set(samples);
  return copy;
}
