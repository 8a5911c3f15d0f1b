import type { TrackRef } from './model/media.js';

const SLOTS = 5;

/** No leg has this id. It names the tracks that an SFU fills with a room's loudest microphones. */
export const VOICE_SLOTS_LEG_ID: string = `CA${'0'.repeat(32)}`;

/** The tracks to subscribe to in place of a room's microphones. Null is the main room. */
export function voiceSlots(breakoutId: string | null): TrackRef[] {
  return Array.from({ length: SLOTS }, (_, slot) => ({
    leg_id: VOICE_SLOTS_LEG_ID,
    track_id: `${breakoutId ?? 'main'}_${slot}`,
  }));
}

/** A room with more legs than `from` uses the slots, until it has no more than `until`. */
export const VOICE_SLOT_LEGS: { from: number; until: number } = { from: 25, until: 20 };
