// Encodes the samples on its standard input as MP3 on its standard output.
import { pipeline } from 'node:stream/promises';
import { workerData } from 'node:worker_threads';
import { createMp3Encoder } from 'wasm-media-encoders';

const channels = workerData as 1 | 2;
const encoder = await createMp3Encoder();
encoder.configure({
  channels,
  sampleRate: 8000,
  outputSampleRate: 22_050,
  bitrate: channels === 2 ? 64 : 32,
});

// Pieces arrive as they were written, so each holds whole samples.
async function* encode(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const piece of pieces) {
    const length = piece.length / 2 / channels;
    const planes = Array.from({ length: channels }, (_, channel) =>
      Float32Array.from(
        { length },
        (_sample, at) => piece.readInt16LE((at * channels + channel) * 2) / 32_768,
      ),
    );
    yield Buffer.from(encoder.encode(planes));
  }
  yield Buffer.from(encoder.finalize());
}

await pipeline(process.stdin, encode, process.stdout);
