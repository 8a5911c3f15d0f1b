// The entry point of `RenderPool`'s threads, so that neither signalling nor the mixer waits for speech or a file.
import { RECORDING_RATE } from '@carillon/protocol/internal';
import { RATE, shared, toPcm } from '../dsp/frame.js';
import { Resampler } from '../dsp/resampler.js';
import { decodeFile } from './decode/audio-file.js';
import { speakWithFlite } from './flite.js';
import { BUILT_IN_SOUNDS } from './tones.js';

// The decoding libraries print warnings about damaged files, which would break the log's one JSON object a line. The
// call's alert reports the problem.
console.warn = console.error = (): void => {};

export type RenderJob =
  | { is: 'speech'; text: string; male: boolean }
  | { is: 'file'; bytes: Uint8Array; contentType: string }
  | { is: 'recording'; samples: Int16Array }
  | { is: 'music' };

function render(job: RenderJob): Int16Array | Promise<Int16Array> {
  switch (job.is) {
    case 'speech':
      return speakWithFlite(job.text, job.male);
    case 'file':
      return decodeFile(
        Buffer.from(job.bytes.buffer, job.bytes.byteOffset, job.bytes.length),
        job.contentType,
      );
    case 'recording':
      return toPcm(new Resampler(RECORDING_RATE, RATE).process(job.samples));
    case 'music':
      return BUILT_IN_SOUNDS.music();
  }
}

export default async function work(job: RenderJob): Promise<Int16Array> {
  return shared(await render(job));
}
