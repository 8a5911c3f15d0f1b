// MP4, WebM, Ogg, FLAC and ADTS. Mediabunny demuxes the packets, and each codec has its own decoder.
import { FLACDecoder } from '@wasm-audio-decoders/flac';
import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import { ADTS, BufferSource, FLAC, Input, MATROSKA, MP4, OGG, OggOutputFormat, QTFF, WEBM } from 'mediabunny';
import { RATE } from '../../dsp/frame.js';
import { opusDecoder } from '../../dsp/opus.js';
import { decodeAac } from './aac.js';
import { checkChannels, type Collector, UnplayableError } from './collector.js';
import { decodeMpeg } from './mpeg.js';
import { readTrack, remux, type Track } from './track.js';

/** Small, because silence compresses so well that a few bytes can decode to many seconds. */
const OGG_BYTES_AT_ONCE = 1024;
const FLAC_FRAMES_AT_ONCE = 16;

async function decodeOpus({ packets, config }: Track, collector: Collector): Promise<void> {
  // More than two channels need Opus multistream, which the decoder lacks.
  checkChannels(config.numberOfChannels, 2);
  const decode = await opusDecoder();
  for (const { data } of packets) if (data.length > 0) collector.add(RATE, decode(data));
}

async function decodeOgg(
  decoder: OggVorbisDecoder | FLACDecoder,
  ogg: Uint8Array,
  collector: Collector,
): Promise<void> {
  await decoder.ready;
  try {
    for (let at = 0; at < ogg.length; at += OGG_BYTES_AT_ONCE)
      collector.addChannels(await decoder.decode(ogg.subarray(at, at + OGG_BYTES_AT_ONCE)));
    collector.addChannels(await decoder.flush());
  } finally {
    decoder.free();
  }
}

async function decodeVorbis(track: Track, collector: Collector): Promise<void> {
  const ogg = await remux(track, new OggOutputFormat());
  await decodeOgg(new OggVorbisDecoder(), ogg, collector);
}

async function decodeFlac({ packets }: Track, collector: Collector): Promise<void> {
  const decoder = new FLACDecoder();
  await decoder.ready;
  try {
    for (let at = 0; at < packets.length; at += FLAC_FRAMES_AT_ONCE) {
      const frames = packets.slice(at, at + FLAC_FRAMES_AT_ONCE).map(({ data }) => data);
      collector.addChannels(await decoder.decodeFrames(frames));
    }
  } finally {
    decoder.free();
  }
}

const DECODERS: Record<string, (track: Track, collector: Collector) => Promise<void>> = {
  aac: decodeAac,
  opus: decodeOpus,
  vorbis: decodeVorbis,
  flac: decodeFlac,
  mp3: ({ packets }, collector) => decodeMpeg(Buffer.concat(packets.map(({ data }) => data)), collector),
};

export async function decodeContainer(file: Buffer, collector: Collector): Promise<void> {
  // Mediabunny does not know FLAC in Ogg.
  if (file.toString('latin1', 28, 33) === '\x7fFLAC') return decodeOgg(new FLACDecoder(), file, collector);
  const formats = [MP4, QTFF, WEBM, MATROSKA, OGG, FLAC, ADTS];
  const input = new Input({ source: new BufferSource(file), formats });
  try {
    const audio = await input.getPrimaryAudioTrack();
    if (!audio)
      throw new UnplayableError(
        'It has no audio track that can be read. It may be cut short, or only video.',
      );
    const codec = await audio.getCodec();
    const decode = codec && DECODERS[codec];
    if (!codec || !decode) {
      const name = codec ?? String(await audio.getInternalCodecId()).slice(0, 40);
      throw new UnplayableError(`Its codec is ${JSON.stringify(name)}. Use AAC, Opus, Vorbis, FLAC or MP3.`);
    }
    const track = await readTrack(audio, codec);
    if (track.packets.length > 0) await decode(track, collector);
  } finally {
    input.dispose();
  }
}
