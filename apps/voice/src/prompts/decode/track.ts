import { LIMITS } from '@carillon/protocol';
import {
  type AudioCodec,
  BufferTarget,
  EncodedAudioPacketSource,
  type EncodedPacket,
  EncodedPacketSink,
  type InputAudioTrack,
  Output,
  type OutputFormat,
} from 'mediabunny';
import { checkChannels, checkLength, checkRate, UnplayableError } from './collector.js';

/** Enough for the longest file, in packets of 2.5 ms. */
const MAX_PACKETS = LIMITS.playMinutes * 60 * 400;
const MAX_CHANNELS = 8;

/** A container's audio track, still encoded. */
export interface Track {
  codec: AudioCodec;
  config: { codec: string; sampleRate: number; numberOfChannels: number };
  packets: EncodedPacket[];
}

export async function readTrack(audio: InputAudioTrack, codec: AudioCodec): Promise<Track> {
  const config = (await audio.getDecoderConfig()) as Track['config'];
  checkRate(config.sampleRate);
  checkChannels(config.numberOfChannels, MAX_CHANNELS);
  const packets: EncodedPacket[] = [];
  let bytes = 0;
  for await (const packet of new EncodedPacketSink(audio).packets()) {
    // An MP4 index can point at the same bytes many times, so the file's size is no limit.
    if (packets.push(packet) > MAX_PACKETS || (bytes += packet.data.length) > LIMITS.playBytes)
      throw new UnplayableError(
        `It has more than ${MAX_PACKETS} packets, or more bytes in them than it holds.`,
      );
    checkLength(packet.timestamp - packets[0]!.timestamp);
  }
  return { codec, config, packets };
}

/** Writes the packets to another container, for a decoder that reads only that. `seconds` is each one's duration. */
export async function remux(
  { codec, config, packets }: Track,
  format: OutputFormat,
  seconds: number = 0.02,
): Promise<Uint8Array> {
  const [source, target] = [new EncodedAudioPacketSource(codec), new BufferTarget()];
  const output = new Output({ format, target });
  output.addAudioTrack(source);
  await output.start();
  for (const [index, packet] of packets.entries()) {
    const timed = packet.clone({ timestamp: index * seconds, duration: seconds });
    await source.add(timed, index === 0 ? { decoderConfig: config } : undefined);
  }
  await output.finalize();
  return new Uint8Array(target.buffer!);
}
