// FFmpeg's AAC decoder, in WebAssembly. The other decoders on npm are builds of FAAD2, which is under the GPL.
import { createRequire } from 'node:module';
import { getAudioDecoder } from '@humansignal/audio-file-decoder';
import { Mp4OutputFormat } from 'mediabunny';
import { checkLength, checkRate, type Collector } from './collector.js';
import { remux, type Track } from './track.js';

const WASM = createRequire(import.meta.url).resolve('@humansignal/audio-file-decoder/decode-audio.wasm');
const FRAME_SAMPLES = 1024;
/** The library returns all that it is given at once, so this bounds its memory. */
const WINDOW_FRAMES = 1500;
/** A frame depends on those before it, so each window starts early and its start is dropped. */
const LEAD_FRAMES = 48;

/** WebM rounds its times to milliseconds, and a frame of HE-AAC is twice as long as others. */
function frameSeconds({ packets, config: { sampleRate } }: Track): number {
  const durations = packets.map(({ duration }) => duration).sort((a, b) => a - b);
  const usual = durations[durations.length >> 1]!;
  return ((usual * sampleRate > 1.5 * FRAME_SAMPLES ? 2 : 1) * FRAME_SAMPLES) / sampleRate;
}

export async function decodeAac(track: Track, collector: Collector): Promise<void> {
  const frameSec = frameSeconds(track);
  checkLength(track.packets.length * frameSec);
  // The library cannot seek to the sample, and fails on bare ADTS, so each window is an MP4 file of its own.
  for (let first = 0; first < track.packets.length; first += WINDOW_FRAMES) {
    const lead = Math.min(first, LEAD_FRAMES);
    const packets = track.packets.slice(first - lead, first + WINDOW_FRAMES);
    const mp4 = await remux({ ...track, packets }, new Mp4OutputFormat(), frameSec);
    const decoder = await getAudioDecoder(WASM, mp4.buffer as ArrayBuffer);
    const { sampleRate } = decoder;
    checkRate(sampleRate);
    const frame = Math.round(frameSec * sampleRate);
    // The library returns exactly the requested duration, rounded, and pads it with silence.
    const samples = decoder.decodeAudioData(0, (packets.length + 1) * frameSec);
    decoder.dispose();
    collector.addChannels({
      sampleRate,
      channelData: [samples.subarray(lead * frame, packets.length * frame)],
    });
  }
}
