import { setTimeout as sleep } from 'node:timers/promises';
import type { types } from 'mediasoup';
import { askForKeyframe } from '../tracks/ask-for-keyframe.js';
import type { RouterTrack } from '../tracks/router-track.js';
import { chooseLayer } from './layer-choice.js';
import type { Room } from './room.js';

/** An older track is left to RTCP alone, so that paging through a large call cannot flood its senders. */
const NEW_TRACK_MS = 3000;
/** After a video can start: when its sender is asked for a keyframe, and when mediasoup is told to choose its layer. */
const ASK_AT_MS = [0, 100, 220, 400, 700, 1100];
const CHOOSE_AT_MS = [15, 35, 60, 90, 120, 150, 190, 250, 330, 430, 550, 730, 900, 1130];
const STEPS_MS = [...ASK_AT_MS, ...CHOOSE_AT_MS].toSorted((a, b) => a - b);
/** How long after a pipe was asked for a track its sender is asked too, if nothing has come. */
const PIPE_WAITS_MS = [150, 400];

/** Resolves at the track's first packet on this router, or when the consumer stops waiting for it. */
function firstPacket(room: Room, track: RouterTrack, { observer }: types.Consumer): Promise<void> {
  // A pipe starts at a keyframe. A sender begins with one, unasked.
  const timers = track.local
    ? []
    : PIPE_WAITS_MS.map((ms) => setTimeout(() => askForKeyframe(room, track), ms));
  return new Promise((resolve) => {
    const done = (): void => {
      for (const timer of timers) clearTimeout(timer);
      track.producer.off('score', done);
      observer.off('pause', done).off('close', done);
      resolve();
    };
    track.producer.on('score', done);
    observer.on('pause', done).on('close', done);
  });
}

/**
 * Speeds up the first picture of a track that has just come to this router, or of any track if it is `urgent`. Call it
 * once the consumer can send.
 *
 * mediasoup chooses a layer only once it has measured its rate, so no consumer gets the keyframe that begins a track. It
 * would choose at its next bandwidth estimate, and then ask for another by RTCP. So it is told to choose now, and the
 * sender is asked at once.
 */
export async function speedUpFirstPicture(
  room: Room,
  track: RouterTrack,
  consumer: types.Consumer,
  { priority, urgent }: { priority: () => number; urgent: boolean },
): Promise<void> {
  const isWaiting = (): boolean => !consumer.closed && !consumer.paused && !consumer.currentLayers;
  if (consumer.kind === 'audio' || !isWaiting()) return;
  const began = track.producer.score.length > 0;
  if (began && !urgent && performance.now() - track.since > NEW_TRACK_MS) return;
  if (!began) await firstPacket(room, track, consumer);
  // It has no layers to choose from, or to tell that it has begun.
  if (consumer.type === 'simple') return began ? askForKeyframe(room, track) : undefined;
  const startedAt = performance.now();
  for (const ms of STEPS_MS) {
    if (ms > 0) await sleep(Math.max(0, startedAt + ms - performance.now()));
    if (!isWaiting()) return;
    if (ASK_AT_MS.includes(ms)) askForKeyframe(room, track);
    else await chooseLayer(consumer, priority());
  }
}
