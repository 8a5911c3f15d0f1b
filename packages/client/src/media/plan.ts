import {
  type Call,
  kindOf,
  type Member,
  type Source,
  trackKey,
  voiceSlots,
  type Want,
} from '@carillon/protocol';
import { hasKnownSource } from './sources.js';

const DEFAULT_HEIGHT = { camera: 360, screen: 1080 };
const UNSHOWN_VIDEOS = 16;
/** In a call up to this size, muted microphones and hidden videos stay negotiated, so that they come back at once. */
const SMALL_CALL_LEGS = 25;

/** A subscription to one source of one leg. When the leg moves, `track_id` changes and `slot` stays the same. */
export interface Slot extends Want {
  slot: string;
  source: Source;
  muted: boolean;
}

export interface PlanInput {
  call: Call;
  legId: string;
  /** The height of a video's tallest view, or undefined if it has no view. */
  viewHeight: (legId: string, source: 'camera' | 'screen') => number | undefined;
  /** Whether to receive a video that has no view. */
  eager: (subscribed: boolean) => boolean;
  isSubscribed: (key: string) => boolean;
  /**
   * Whether the voice slots take the microphones' place. While they are `starting`, the microphones that are subscribed
   * stay. While they are `stopping`, all are wanted again.
   */
  voiceSlots?: 'starting' | 'playing' | 'stopping' | undefined;
}

export function slotOf(legId: string, source: Source): string {
  return `${legId}/${source}`;
}

export function slotOfVoice(index: number): string {
  return `voice/${index}`;
}

export function wantOf({ leg_id, track_id, height }: Slot): Want {
  return { leg_id, track_id, height };
}

/** The tracks that this device should be receiving. */
export function planOf(input: PlanInput): Slot[] {
  const { call, legId, viewHeight, eager, isSubscribed } = input;
  const isMine = (member: Member): boolean => member.legs.some(({ id }) => id === legId);
  const legs = call.members.flatMap((member) => member.legs.map((leg) => ({ leg, mine: isMine(member) })));
  if (legs.find(({ leg }) => leg.id === legId)?.leg.on_hold !== false) return [];

  const slots: Slot[] = [];
  const small = legs.length <= SMALL_CALL_LEGS;
  let unshown = 0;
  for (const { leg, mine } of legs.filter(({ leg }) => leg.id !== legId)) {
    for (const { id, source, muted } of leg.tracks.filter(hasKnownSource)) {
      const ref = { leg_id: leg.id, track_id: id };
      const subscribed = isSubscribed(trackKey(ref));
      let height = 0;
      if (source === 'camera' || source === 'screen') {
        const fallback =
          eager(subscribed) && (source === 'screen' || unshown++ < UNSHOWN_VIDEOS)
            ? DEFAULT_HEIGHT[source]
            : 0;
        height = leg.on_hold ? 0 : (viewHeight(leg.id, source) ?? fallback);
      }
      // Audio from the user's own other device would be an echo.
      const replaced =
        source === 'microphone' &&
        (input.voiceSlots === 'playing' || (input.voiceSlots === 'starting' && !subscribed));
      const audible = kindOf(source) === 'audio' && !mine && (!muted || small) && !replaced;
      if (audible || (kindOf(source) === 'video' && (height > 0 || (subscribed && small)))) {
        slots.push({ ...ref, height, source, muted, slot: slotOf(leg.id, source) });
      }
    }
  }
  if (!input.voiceSlots) return slots;
  const muted = !legs.some(
    ({ leg, mine }) => !mine && leg.tracks.some((track) => track.source === 'microphone' && !track.muted),
  );
  const voices = voiceSlots(call.members.find(isMine)?.breakout_id ?? null);
  return [
    ...voices.map((ref, index): Slot => ({
      ...ref,
      height: 0,
      source: 'microphone',
      muted,
      slot: slotOfVoice(index),
    })),
    ...slots,
  ];
}
