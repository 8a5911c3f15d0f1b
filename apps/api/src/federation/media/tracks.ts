import { hash } from 'node:crypto';
import type { PeerTrack, TrackLocation } from '@carillon/protocol/internal';
import type { LegRecord, TrackRecord } from '../../calls/lifecycle/state.js';

/** Where each of a leg's tracks can be fetched: from its user's deployment, and then from this one. */
export function exportTracks({ id: leg_id, tracks }: LegRecord, self: string): PeerTrack[] {
  return tracks.map(({ id, source, muted, workerId, places = [] }) => ({
    source,
    muted,
    places: [
      ...places.slice(0, 1),
      ...(workerId ? [{ domain: self, outlet: workerId, leg_id, track_id: id }] : []),
    ],
  }));
}

export interface Route {
  /** The worker through which the call's foreign tracks come in. Empty while there is none. */
  border: string;
  isUsable: (place: TrackLocation) => boolean;
}

/**
 * A track's id here follows from the way that it comes. So when that changes, clients take up a new track and let go of
 * the old, exactly as when its sender has moved.
 */
export function importTracks(
  tracks: Pick<TrackRecord, 'source' | 'muted' | 'places'>[],
  { border, isUsable }: Route,
): TrackRecord[] {
  return tracks.flatMap(({ source, muted, places: offered = [] }) => {
    const places = offered.filter(isUsable);
    const [first] = places;
    if (!first) return [];
    const id = hash(
      'sha256',
      [border, first.domain, first.outlet, first.leg_id, first.track_id].join(),
    ).slice(0, 32);
    return [{ id, source, muted, workerId: border, places }];
  });
}
