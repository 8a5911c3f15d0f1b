// libopus, compiled to WebAssembly, so that it runs wherever Node does.
import { createDecoder, createEncoder, loadLibopus } from 'libopus-wasm';
import { RATE } from './frame.js';

/** A packet holds at most 48 frames of 1,275 bytes (RFC 6716, section 3.2). Each is copied into WebAssembly's memory. */
const MAX_PACKET_BYTES = 65_536;

// With the module loaded, creating a codec waits for microtasks only. `rtp/codecs.ts` relies on that.
await loadLibopus();

const codecs = new FinalizationRegistry<{ free: () => void }>((codec) => codec.free());

/** Encodes one stream's 20 ms frames, in mono at `RATE`. Its memory is freed when the function is collected. */
export async function opusEncoder(bitrate: number, complexity: number): Promise<(pcm: Int16Array) => Buffer> {
  const encoder = await createEncoder({ sampleRate: RATE, channels: 1, bitrate, complexity });
  const encode = (pcm: Int16Array): Buffer => {
    const packet = encoder.encode(pcm);
    return Buffer.from(packet.buffer, packet.byteOffset, packet.length);
  };
  codecs.register(encode, encoder);
  return encode;
}

/** Decodes one stream to mono at `RATE`, on the scale of 16 bits. The function throws for a packet that is not Opus. */
export async function opusDecoder(): Promise<(packet: Uint8Array) => Float32Array> {
  const decoder = await createDecoder({ sampleRate: RATE, channels: 1 });
  const decode = (packet: Uint8Array): Float32Array => {
    if (packet.length > MAX_PACKET_BYTES)
      throw new RangeError(`An Opus packet has at most ${MAX_PACKET_BYTES} bytes.`);
    const samples = decoder.decodeFloat(packet);
    for (let at = 0; at < samples.length; at++) samples[at]! *= 32_768;
    return samples;
  };
  codecs.register(decode, decoder);
  return decode;
}
