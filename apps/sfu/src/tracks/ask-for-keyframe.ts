import { LIVE, originalOf } from '@carillon/protocol/internal';
import type { RouterTrack } from './router-track.js';
import type { TrackRouter } from './track-router.js';

/** One keyframe serves every consumer of a track. */
const SPACING_MS = 60;

const askedAt = new WeakMap<RouterTrack, number>();

/** Asks a track's sender through signalling. Chrome ignores a request by RTCP within 300 ms of the last. */
export function askForKeyframe({ context, callId }: TrackRouter, track: RouterTrack): void {
  // Viewers ask only by RTCP, which the audience's copy limits.
  if (originalOf(track.ref) !== track.ref) return;
  const now = performance.now();
  if (now - (askedAt.get(track) ?? -Infinity) < SPACING_MS) return;
  askedAt.set(track, now);
  const { leg_id, track_id } = track.ref;
  const signal = { event: 'media.keyframe' as const, call_id: callId, track_id };
  context.bus.publish(LIVE.signal, callId, { leg_ids: [leg_id], signal });
}
