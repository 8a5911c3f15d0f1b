import { createMp3Encoder } from 'wasm-media-encoders';

const RATE = 8000;
const WINDOW = 800;

function sine(hertz: number, seconds: number, rate: number) {
  return Float32Array.from(
    { length: seconds * rate },
    (_, at) => 0.3 * Math.sin((2 * Math.PI * hertz * at) / rate),
  );
}

export function toneWav(hertz: number, seconds: number, rate = 22_050) {
  const samples = Buffer.from(
    Int16Array.from(sine(hertz, seconds, rate), (sample) => sample * 32_767).buffer,
  );
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data....', 'latin1');
  for (const [at, value] of [
    [4, 36 + samples.length],
    [24, rate],
    [28, rate * 2],
    [40, samples.length],
  ])
    header.writeUInt32LE(value!, at);
  return Buffer.concat([header, samples]);
}

/** G.711 µ-law, computed from its formula so that it is independent of Carillon's tables. */
export function toneMuLaw(hertz: number, seconds: number) {
  const level = (sample: number) => Math.round((127 * Math.log1p(255 * Math.abs(sample))) / Math.log(256));
  return Uint8Array.from(sine(hertz, seconds, RATE), (sample) => (sample < 0 ? 127 : 255) - level(sample));
}

export async function toneMp3(hertz: number, seconds: number) {
  const encoder = await createMp3Encoder();
  const samples = sine(hertz, seconds, 44_100);
  encoder.configure({ channels: 2, sampleRate: 44_100, bitrate: 64 });
  return Buffer.concat([Buffer.from(encoder.encode([samples, samples])), encoder.finalize()]);
}

/** The channels of a recording, from -1 to 1. */
export function readWav(file: Buffer) {
  const channels = file.readUInt16LE(22);
  if (file.readUInt32LE(24) !== RATE || file.readUInt32LE(40) !== file.length - 44)
    throw new Error('The header is wrong.');
  const length = (file.length - 44) / 2 / channels;
  return Array.from({ length: channels }, (_, channel) =>
    Float32Array.from(
      { length },
      (_sample, at) => file.readInt16LE(44 + (at * channels + channel) * 2) / 32_768,
    ),
  );
}

function amplitude(samples: Float32Array, hertz: number, rate: number) {
  let [x, y] = [0, 0];
  samples.forEach((sample, at) => {
    x += sample * Math.cos((2 * Math.PI * hertz * at) / rate);
    y += sample * Math.sin((2 * Math.PI * hertz * at) / rate);
  });
  return (2 * Math.hypot(x, y)) / samples.length;
}

/** For how many seconds a tone sounds. */
export function secondsOf(samples: Float32Array, hertz: number, rate = RATE) {
  const size = (WINDOW * rate) / RATE;
  let windows = 0;
  for (let at = 0; at + size <= samples.length; at += size)
    if (amplitude(samples.subarray(at, at + size), hertz, rate) > 0.04) windows++;
  return (windows * WINDOW) / RATE;
}

/** A tone's amplitude where it is loudest. */
export function peakOf(samples: Float32Array, hertz: number) {
  let peak = 0;
  for (let at = 0; at + WINDOW <= samples.length; at += WINDOW)
    peak = Math.max(peak, amplitude(samples.subarray(at, at + WINDOW), hertz, RATE));
  return peak;
}

/** Those of the tones that sound for a third of a second or more. */
export function tonesIn(samples: Float32Array, among: number[], rate = RATE) {
  return among.filter((hertz) => secondsOf(samples, hertz, rate) >= 0.3);
}

/** For how many seconds anything sounds. */
export function secondsOfSound(samples: Float32Array) {
  let windows = 0;
  for (let at = 0; at < samples.length; at += WINDOW)
    if (samples.subarray(at, at + WINDOW).some((sample) => Math.abs(sample) > 0.03)) windows++;
  return (windows * WINDOW) / RATE;
}
