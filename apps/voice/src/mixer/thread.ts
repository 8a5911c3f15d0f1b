// The mixer thread. It runs only what is due every 20 ms: RTP, codecs and mixing.
import { parentPort } from 'node:worker_threads';
import { FRAME_MS } from '../dsp/frame.js';
import type { MixerCommand, MixerEvent } from './messages.js';
import { Mixer } from './mixer.js';

/** After a longer stall, the missed frames are skipped, and not sent in a burst. */
const MAX_FRAMES_BEHIND = 10;
const FRAMES_PER_COUNT = 50;

const emit = (event: MixerEvent): void => parentPort?.postMessage(event);
const mixer = new Mixer(emit);
const count = { frames: 0, late: 0 };
let dueAt: number | undefined;

/** Frames are due at fixed times, and not 20 ms after the last, so that lateness does not add up. */
function pace(): void {
  const now = performance.now();
  dueAt = Math.max(dueAt ?? now, now - MAX_FRAMES_BEHIND * FRAME_MS);
  if (now >= dueAt - 1) {
    mixer.tick();
    if (performance.now() - dueAt > FRAME_MS) count.late++;
    dueAt += FRAME_MS;
    if (++count.frames === FRAMES_PER_COUNT) {
      emit({ is: 'stats', ...count });
      Object.assign(count, { frames: 0, late: 0 });
    }
  }
  if (mixer.idle) dueAt = undefined;
  else setTimeout(pace, Math.max(0, dueAt - performance.now()));
}

parentPort?.on('message', (command: MixerCommand) => {
  mixer.execute(command);
  if (dueAt === undefined) pace();
});
