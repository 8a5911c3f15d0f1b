import { hash } from 'node:crypto';
import type { PeerTrack, TrackLocation } from '@carillon/protocol/internal';
import type { TrackRecord } from '../../calls/lifecycle/state.js';

/** Lists where a peer can fetch each of a leg's tracks: first from its user's deployment, and then from this one. */
export function exportTracks(leg_id: string, tracks: TrackRecord[], localDomain: string): PeerTrack[] {
  return tracks.map(({ id, source, muted, workerId, places = [] }) => ({
    source,
    muted,
    places: [
      ...places.slice(0, 1),
      ...(workerId ? [{ domain: localDomain, outlet: workerId, leg_id, track_id: id }] : []),
    ],
  }));
}

export interface ImportRoute {
  /** The call's import worker. Empty while there is none. */
  importWorkerId: string;
  isUsable: (location: TrackLocation) => boolean;
}

/**
 * A remote track's local id is a hash of its route. So when the route changes, clients subscribe to a new track and
 * drop the old one, exactly as when a local sender moves.
 */
export function importTracks(
  tracks: Pick<TrackRecord, 'source' | 'muted' | 'places'>[],
  { importWorkerId, isUsable }: ImportRoute,
): TrackRecord[] {
  return tracks.flatMap(({ source, muted, places: offered = [] }) => {
    const places = offered.filter(isUsable);
    const [first] = places;
    if (!first) return [];
    const id = hash(
      'sha256',
      [importWorkerId, first.domain, first.outlet, first.leg_id, first.track_id].join(),
    ).slice(0, 32);
    return [{ id, source, muted, workerId: importWorkerId, places }];
  });
}
