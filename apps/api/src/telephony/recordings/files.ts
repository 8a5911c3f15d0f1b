import { pipeline, Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import { CarillonError } from '@carillon/protocol';
import { RECORDING_RATE } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { VoiceRecording } from '../../generated/client.js';
import { extentOf } from './recordings.js';
import { RecordingStore } from './store.js';

const HEADER_BYTES = 44;
/** Each encoder has its own thread, so that it does not block the event loop. */
const MP3S_AT_ONCE = 16;

function wavHeader(dataBytes: number, channels: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('RIFF....WAVEfmt ');
  header.writeUInt32LE(HEADER_BYTES - 8 + dataBytes, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(RECORDING_RATE, 24);
  header.writeUInt32LE(RECORDING_RATE * 2 * channels, 28);
  header.writeUInt16LE(2 * channels, 32);
  header.writeUInt16LE(16, 34);
  header.write('data', 36);
  header.writeUInt32LE(dataBytes, 40);
  return header;
}

export function wavSize(recording: VoiceRecording, channels: number): number {
  const { from, to } = extentOf(recording);
  return HEADER_BYTES + (to - from) * 2 * channels;
}

/** Streams recordings as WAV or MP3, encoding them as they are read. */
@Injectable()
export class RecordingFiles {
  #encoding = 0;

  constructor(private readonly store: RecordingStore) {}

  /** The bytes from `start` up to `end`. */
  wav(recording: VoiceRecording, channels: number, start: number, end: number): Readable {
    const { store } = this;
    const stride = 2 * channels;
    async function* pieces(): AsyncGenerator<Buffer> {
      if (start < HEADER_BYTES)
        yield wavHeader(wavSize(recording, channels) - HEADER_BYTES, channels).subarray(start, end);
      const first = Math.max(0, Math.floor((start - HEADER_BYTES) / stride));
      let at = HEADER_BYTES + first * stride;
      for await (const piece of store.read(
        recording,
        channels,
        first,
        Math.ceil((end - HEADER_BYTES) / stride),
      )) {
        yield piece.subarray(Math.max(0, start - at), end - at);
        at += piece.length;
      }
    }
    return Readable.from(pieces(), { objectMode: false });
  }

  /** Destroying the stream ends its thread. */
  mp3(recording: VoiceRecording, channels: number): Readable {
    if (this.#encoding >= MP3S_AT_ONCE)
      throw new CarillonError('rate_limited', `A replica encodes at most ${MP3S_AT_ONCE} MP3 files at once.`);
    const worker = new Worker(new URL('mp3-thread.js', import.meta.url), {
      workerData: channels,
      stdin: true,
      stdout: true,
    });
    const { stdin, stdout } = worker;
    this.#encoding++;
    worker.on('error', (error: Error) => stdout.destroy(error)).once('exit', () => this.#encoding--);
    stdout.once('close', () => void worker.terminate());
    pipeline(this.store.read(recording, channels), stdin!, (error) => error && stdout.destroy(error));
    return stdout;
  }
}
