// MP3, and the older layers of MPEG audio.
import { MPEGDecoder } from 'mpg123-decoder';
import type { Collector } from './collector.js';

const BYTES_AT_ONCE = 32_768;
/** Any file can hold a sync word by chance, but not this many consecutive frames. */
const FRAMES_TO_BE_SURE = 6;
const RATES = [44_100, 48_000, 32_000];
/** In kbit/s, by layer. */
// oxfmt-ignore
const BITRATES = {
  mpeg1: [
    [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  ],
  mpeg2: [
    [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
    [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
    [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
  ],
};
/** The bits of a header that are the same in every frame: sync, version, layer and rate. */
const CONSTANT_BITS = 0xfffe_0c00;

/** Undefined if it is not a valid frame header (ISO/IEC 11172-3, section 2.4.2.3). */
function frameLength(header: number): number | undefined {
  const [version, layer] = [(header >>> 19) & 3, 4 - ((header >>> 17) & 3)];
  const kbps = BITRATES[version === 3 ? 'mpeg1' : 'mpeg2'][layer - 1]?.[((header >>> 12) & 15) - 1];
  const fullRate = RATES[(header >>> 10) & 3];
  if (header >>> 21 !== 0x7ff || version === 1 || !kbps || !fullRate) return undefined;
  const [rate, padding] = [fullRate / (version === 3 ? 1 : version === 2 ? 2 : 4), (header >>> 9) & 1];
  if (layer === 1) return (Math.floor((12_000 * kbps) / rate) + padding) * 4;
  return Math.floor(((layer === 3 && version !== 3 ? 72_000 : 144_000) * kbps) / rate) + padding;
}

export function isMpegAt(file: Buffer, start: number): boolean {
  for (let at = start, frames = 0; frames < FRAMES_TO_BE_SURE; frames++) {
    // A very short file ends sooner, perhaps with an ID3v1 tag.
    if (at === file.length || (frames > 0 && file.toString('latin1', at, at + 3) === 'TAG'))
      return frames > 1;
    if (at + 4 > file.length) return start === 0 && frames > 1;
    const header = file.readUInt32BE(at);
    const length = frameLength(header);
    if (!length || ((header ^ file.readUInt32BE(start)) & CONSTANT_BITS) !== 0) return false;
    at += length;
  }
  return true;
}

export async function decodeMpeg(frames: Uint8Array, collector: Collector): Promise<void> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  try {
    for (let at = 0; at < frames.length; at += BYTES_AT_ONCE)
      collector.addChannels(decoder.decode(frames.subarray(at, at + BYTES_AT_ONCE)));
  } finally {
    decoder.free();
  }
}
