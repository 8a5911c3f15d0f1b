import { setTimeout as sleep } from 'node:timers/promises';
import type { types } from 'mediasoup';
import type { RouterTrack } from '../tracks/router-track.js';
import { chooseLayer } from './layer-choice.js';
import type { Room } from './room.js';

/** An older track is left to RTCP alone, so that paging through a large call cannot flood its senders. */
const NEW_TRACK_MS = 3000;
const WAITS_MS = [0, 100, 100, 150, 300];

/**
 * Speeds up the first picture of a track that has just come to this router.
 *
 * It takes two keyframes through a new pipe: one that opens the pipe, and one after mediasoup has chosen a layer.
 * Chrome ignores an RTCP request within 300 ms of the last, and mediasoup repeats one only after a second. So the
 * sender is also asked through signalling, where no such limit applies.
 */
export async function speedUpFirstPicture(
  room: Room,
  track: RouterTrack,
  consumer: types.Consumer,
  priority: () => number,
): Promise<void> {
  if (consumer.type === 'simple' || performance.now() - track.since > NEW_TRACK_MS) return;
  for (const waitMs of track.local ? WAITS_MS.slice(1) : WAITS_MS) {
    await sleep(waitMs);
    if (consumer.closed || consumer.paused || consumer.currentLayers) return;
    await chooseLayer(consumer, priority());
    room.signal({ event: 'media.keyframe', call_id: room.callId, track_id: track.ref.track_id }, [
      track.ref.leg_id,
    ]);
  }
}
