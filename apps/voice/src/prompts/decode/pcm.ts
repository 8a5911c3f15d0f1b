// PCM audio, and the AIFF and Sun AU formats, which are a header followed by PCM.
import { A_LAW, MU_LAW } from '../../dsp/g711.js';
import { checkChannels, type Collector, UnplayableError } from './collector.js';

const FRAMES_AT_ONCE = 32_768;
const CODES = Uint8Array.from({ length: 256 }, (_, code) => code);

export interface PcmLayout {
  encoding: 'signed' | 'unsigned' | 'float' | 'mu-law' | 'a-law';
  bits: number;
  bigEndian: boolean;
  channels: number;
  rate: number;
}

function sampleReader(data: Buffer, { encoding, bits, bigEndian }: PcmLayout): (offset: number) => number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  if (encoding === 'unsigned' && bits === 8) return (at) => (data[at]! - 128) * 256;
  if (encoding === 'signed' && bits === 8) return (at) => view.getInt8(at) * 256;
  if (encoding === 'signed' && [16, 24, 32].includes(bits))
    return (at) => view.getInt16(bigEndian ? at : at + bits / 8 - 2, !bigEndian);
  if (encoding === 'float' && bits === 32) return (at) => view.getFloat32(at, !bigEndian) * 32_767;
  if (encoding === 'float' && bits === 64) return (at) => view.getFloat64(at, !bigEndian) * 32_767;
  if (!encoding.endsWith('law') || bits !== 8)
    throw new UnplayableError(`Its ${encoding} samples have ${bits} bits, which is not supported.`);
  const table = (encoding === 'a-law' ? A_LAW : MU_LAW).decode(CODES);
  return (at) => table[data[at]!]!;
}

export function decodePcm(data: Buffer, layout: PcmLayout, collector: Collector): void {
  const { channels, bits, rate } = layout;
  checkChannels(channels);
  const read = sampleReader(data, layout);
  const stride = (channels * bits) / 8;
  const frames = Math.floor(data.length / stride);
  for (let first = 0; first < frames; first += FRAMES_AT_ONCE) {
    const piece = new Float32Array(Math.min(FRAMES_AT_ONCE, frames - first));
    for (let at = 0; at < piece.length; at++) {
      for (let channel = 0; channel < channels; channel++)
        piece[at]! += read((first + at) * stride + (channel * bits) / 8) / channels;
    }
    collector.add(rate, piece);
  }
}

/** A chunk of a WAV or AIFF file. A program that writes to a pipe leaves the last one's size zero or too large. */
export function chunkOf(file: Buffer, name: string, bigEndian: boolean): Buffer {
  for (let at = 12; at + 8 <= file.length;) {
    const size = bigEndian ? file.readUInt32BE(at + 4) : file.readUInt32LE(at + 4);
    if (file.toString('latin1', at, at + 4) === name)
      return file.subarray(at + 8, size === 0 ? undefined : at + 8 + size);
    at += 8 + size + (size % 2);
  }
  throw new UnplayableError(`It has no "${name.trim()}" chunk, so it is cut short or damaged.`);
}

const AIFC_ENCODINGS: Record<string, Partial<PcmLayout>> = {
  none: {},
  twos: {},
  in24: { bits: 24 },
  in32: { bits: 32 },
  sowt: { bigEndian: false },
  'raw ': { encoding: 'unsigned' },
  fl32: { encoding: 'float', bits: 32 },
  fl64: { encoding: 'float', bits: 64 },
  ulaw: { encoding: 'mu-law', bits: 8 },
  alaw: { encoding: 'a-law', bits: 8 },
};

export function decodeAiff(file: Buffer, collector: Collector): void {
  const [common, soundData] = [chunkOf(file, 'COMM', true), chunkOf(file, 'SSND', true)];
  const compression = file.toString('latin1', 8, 12) === 'AIFC' ? common.toString('latin1', 18, 22) : 'none';
  const encoding = AIFC_ENCODINGS[compression.toLowerCase()];
  if (!encoding)
    throw new UnplayableError(
      `It is an AIFF file with the compression ${JSON.stringify(compression)}. Use PCM, float, µ-law or A-law.`,
    );
  const layout: PcmLayout = {
    encoding: 'signed',
    bigEndian: true,
    channels: common.readUInt16BE(0),
    bits: Math.ceil(common.readUInt16BE(6) / 8) * 8,
    // An 80-bit float: the exponent, and then the top of the mantissa.
    rate: Math.round(common.readUInt32BE(10) * 2 ** (common.readUInt16BE(8) - 16_383 - 31)),
    ...encoding,
  };
  decodePcm(soundData.subarray(8 + soundData.readUInt32BE(0)), layout, collector);
}

const AU_ENCODINGS: Record<number, [PcmLayout['encoding'], number]> = {
  1: ['mu-law', 8],
  2: ['signed', 8],
  3: ['signed', 16],
  4: ['signed', 24],
  5: ['signed', 32],
  6: ['float', 32],
  7: ['float', 64],
  27: ['a-law', 8],
};

export function decodeAu(file: Buffer, collector: Collector): void {
  const field = (index: number): number => file.readUInt32BE(index * 4);
  const [start, size, code, rate, channels] = [field(1), field(2), field(3), field(4), field(5)];
  const [encoding, bits] = AU_ENCODINGS[code] ?? [];
  if (!encoding || !bits)
    throw new UnplayableError(`It is an AU file in encoding ${code}. Use PCM, float, µ-law or A-law.`);
  const data = file.subarray(start, size === 0 ? undefined : start + size);
  decodePcm(data, { encoding, bits, bigEndian: true, channels, rate }, collector);
}
