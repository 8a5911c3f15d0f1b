import { kindOf, trackKey, VOICE_SLOT_LEGS, voiceSlots, type Want } from '@carillon/protocol';
import { type RoutedWant, ruleReceives } from '@carillon/protocol/internal';
import type { RuledLeg } from './policy.js';

const INITIAL_CAMERAS = 9;
const INITIAL_MICROPHONES = 50;
const CAMERA_HEIGHT = 360;
const SCREEN_HEIGHT = 1080;

/** The other legs that `own` may subscribe to, each with only its permitted tracks. */
export function publishersFor(own: RuledLeg, legs: RuledLeg[]): RuledLeg[] {
  return legs
    .filter(({ id, rule }) => id !== own.id && ruleReceives(own.rule, rule))
    .map((leg) => {
      const tracks = leg.tracks.filter(({ source }) => leg.rule.sources.includes(source));
      return tracks.length === leg.tracks.length ? leg : { ...leg, tracks };
    });
}

/** The legs whose rules a request for these tracks must carry. */
export function concernedLegs(own: RuledLeg, wants: Want[], legs: RuledLeg[]): RuledLeg[] {
  const ids = new Set([own.id, ...wants.map(({ leg_id }) => leg_id)]);
  return legs.filter(({ id }) => ids.has(id));
}

/** The tracks that a joining device gets before it has seen the roster, so that media starts in the same round trip. */
export function initialWants(own: RuledLeg, others: RuledLeg[], takesSlots = false): Want[] {
  const slots = takesSlots && others.length >= VOICE_SLOT_LEGS.from ? voiceSlots(own.rule.breakout_id) : [];
  const live = others.flatMap((leg) =>
    leg.tracks.filter(({ muted }) => !muted).map((track) => ({ leg, track })),
  );
  const audio = live
    .filter(
      ({ track: { source } }) => source === 'screen_audio' || (source === 'microphone' && slots.length === 0),
    )
    .slice(0, INITIAL_MICROPHONES);
  const screens = live.filter(({ track }) => track.source === 'screen').slice(0, INITIAL_CAMERAS);
  const cameras = live.filter(({ track }) => track.source === 'camera').slice(0, INITIAL_CAMERAS);
  const tracks = [...audio, ...screens, ...cameras].map(({ leg, track }) => ({
    leg_id: leg.id,
    track_id: track.id,
    height: { microphone: 0, screen_audio: 0, screen: SCREEN_HEIGHT, camera: CAMERA_HEIGHT }[track.source],
  }));
  return [...slots.map((ref) => ({ ...ref, height: 0 })), ...tracks];
}

/**
 * Adds to each wanted track the worker that it is published on. A track that is not on one of `legs` gets none. For a
 * viewer, `hasCopies` says which workers keep a copy of their videos for the audience.
 */
export function routeWants(
  wants: Want[],
  legs: RuledLeg[],
  isLost: (workerId: string) => boolean,
  hasCopies?: (workerId: string) => boolean,
): RoutedWant[] {
  const wanted = new Set(wants.map(({ leg_id }) => leg_id));
  const origins = new Map(
    legs
      .filter(({ id }) => wanted.has(id))
      .flatMap((leg) => leg.tracks.map((track) => [trackKey({ leg_id: leg.id, track_id: track.id }), track])),
  );
  return wants.map((want) => {
    const track = origins.get(trackKey(want));
    if (!track?.workerId || isLost(track.workerId)) return { ...want, origin: null };
    const copy = kindOf(track.source) === 'video' && !track.places && hasCopies?.(track.workerId);
    return { ...want, origin: track.workerId, abroad: track.places?.[0], ...(copy && { copy }) };
  });
}
