import { setTimeout as sleep } from 'node:timers/promises';
import type { types } from 'mediasoup';
import type { RouterTrack } from '../tracks/router-track.js';
import { chooseLayer } from './layer-choice.js';
import type { Room } from './room.js';

/** An older track is left to RTCP alone, so that paging through a large call cannot flood its senders. */
const NEW_TRACK_MS = 3000;
const WAITS_MS = [0, 150, 200, 300];

/**
 * Speeds up the first picture of a track that has just come to this router. Call it once the consumer can send.
 *
 * The consumer may have missed the keyframe that began the track or opened its pipe. Chrome ignores an RTCP request
 * within 300 ms of the last, and mediasoup repeats one only after a second. So the sender is also asked through
 * signalling, where no such limit applies.
 */
export async function speedUpFirstPicture(
  room: Room,
  track: RouterTrack,
  consumer: types.Consumer,
  priority: () => number,
): Promise<void> {
  const isNew = performance.now() - track.since < NEW_TRACK_MS;
  if (consumer.kind === 'audio' || !isNew) return;
  for (const waitMs of WAITS_MS) {
    await sleep(waitMs);
    if (consumer.closed || consumer.paused || consumer.currentLayers) return;
    // Nothing has come from the sender yet, and what comes first is a keyframe.
    if (track.local && track.producer.score.length === 0) continue;
    room.signal({ event: 'media.keyframe', call_id: room.callId, track_id: track.ref.track_id }, [
      track.ref.leg_id,
    ]);
    // It has no layers to tell that it has begun.
    if (consumer.type === 'simple') return;
    await chooseLayer(consumer, priority());
  }
}
