// The format is detected from the file's bytes, since its name and Content-Type are often wrong.
import { Collector, UnplayableError } from './collector.js';
import { decodeMpeg, isMpegAt } from './mpeg.js';
import { decodeAiff, decodeAu, decodePcm } from './pcm.js';
import { decodeWav } from './wav.js';

type Decode = (file: Buffer, collector: Collector) => void | Promise<void>;

interface Format {
  name: string;
  decode: Decode;
}

/** How far into a file its first MP3 frame is looked for. */
const MAX_JUNK_BYTES = 256 * 1024;

/** Imported on first use: its libraries are large, and most nodes never need them. */
const container: Decode = async (file, collector) =>
  (await import('./container.js')).decodeContainer(file, collector);

function refuse(message: string): Decode {
  return () => Promise.reject(new UnplayableError(message));
}

const unsupported = (name: string): Format => ({
  name,
  decode: refuse(`It is ${name}, which is not supported. Use WAV, MP3, M4A, Ogg, WebM, FLAC, AIFF or AU.`),
});

/* oxlint-disable no-control-regex -- these match bytes */
const SIGNATURES: [RegExp, Format][] = [
  [/^(RIFF|RF64|BW64).{4}(WAVE|.{0,3}$)/s, { name: 'WAV', decode: decodeWav }],
  [/^FORM.{4}AIF[FC]/s, { name: 'AIFF', decode: decodeAiff }],
  [/^\.snd/, { name: 'AU', decode: decodeAu }],
  [/^.{4}ftyp/s, { name: 'MP4', decode: container }],
  [/^\x1aE\xdf\xa3/, { name: 'WebM', decode: container }],
  [/^OggS/, { name: 'Ogg', decode: container }],
  [/^fLaC/, { name: 'FLAC', decode: container }],
  [/^#!AMR/, unsupported('AMR')],
  [/^caff\0/, unsupported('CAF')],
  [/^0&\xb2u\x8ef\xcf\x11/, unsupported('WMA')],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype|!--|\?xml|html|head|body|response|error)/i,
    { name: 'HTML', decode: refuse('It is an HTML or XML document, and not sound.') },
  ],
];
/* oxlint-enable no-control-regex */

const MU_LAW: Format = {
  name: 'µ-law',
  decode: (file, collector) =>
    decodePcm(file, { encoding: 'mu-law', bits: 8, bigEndian: true, channels: 1, rate: 8000 }, collector),
};

/** Tagging programs put ID3v2 before any kind of file. Its size has seven bits in each byte. */
function withoutId3(file: Buffer): Buffer {
  let rest = file;
  while (rest.length >= 10 && rest.toString('latin1', 0, 3) === 'ID3') {
    const size = rest.subarray(6, 10).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const footer = rest[5]! & 0x10 ? 10 : 0;
    rest = rest.subarray(10 + size + footer);
  }
  return rest;
}

/** True for three consecutive ADTS frames. */
function isAdts(file: Buffer): boolean {
  for (let at = 0, frames = 0; frames < 3; frames++) {
    if (at + 7 > file.length) return frames > 1;
    const length = (file.readUIntBE(at + 3, 3) >> 5) & 0x1fff;
    if ((file.readUInt16BE(at) & 0xfff6) !== 0xfff0 || length < 7) return false;
    at += length;
  }
  return true;
}

/** GSM 06.10 has no header, but each of its 33-byte frames starts with the same four bits. */
function isGsm(file: Buffer): boolean {
  return file.length % 33 === 0 && file.every((byte, at) => at % 33 !== 0 || byte >> 4 === 0xd);
}

function formatOf(file: Buffer, contentType: string): Format | undefined {
  const head = file.toString('latin1', 0, 256);
  const signed = SIGNATURES.find(([signature]) => signature.test(head));
  if (signed) return signed[1];
  if (isMpegAt(file, 0)) return { name: 'MP3', decode: decodeMpeg };
  if (isAdts(file)) return { name: 'AAC', decode: container };
  // Any bytes are valid µ-law, so only the Content-Type can identify it.
  if (/^audio\/(x-)?(basic|m?u-?law|pcmu)\b/i.test(contentType)) return MU_LAW;
  for (let at = file.indexOf(0xff); at >= 0 && at < MAX_JUNK_BYTES; at = file.indexOf(0xff, at + 1))
    if (isMpegAt(file, at))
      return { name: 'MP3', decode: (whole, collector) => decodeMpeg(whole.subarray(at), collector) };
  return isGsm(file) ? unsupported('GSM') : undefined;
}

/** Returns mono audio at `RATE`, or throws an `UnplayableError`. */
export async function decodeFile(whole: Buffer, contentType: string): Promise<Int16Array> {
  if (whole.length === 0) throw new UnplayableError('It is empty.');
  const file = withoutId3(whole);
  if (file.length === 0) throw new UnplayableError('It ends within or right after its ID3 tag.');
  const format = formatOf(file, contentType);
  if (!format)
    throw new UnplayableError(
      `It is in no known audio format. Its first bytes are ${file.toString('hex', 0, 8)}.`,
    );
  const collector = new Collector();
  try {
    await format.decode(file, collector);
  } catch (cause) {
    if (cause instanceof UnplayableError) throw cause;
    throw new UnplayableError(`It begins as ${format.name}, but is cut short or damaged.`, { cause });
  }
  if (collector.length === 0)
    throw new UnplayableError(`It begins as ${format.name}, but holds no sound. It may be cut short.`);
  return collector.finish();
}
