import { trackKey, type TrackRef } from '@carillon/protocol';
import {
  type BodyOf,
  isRemoteWorker,
  REMOTE_PIPE,
  remoteWorkerId,
  type ReplyOf,
  SFU,
  type TrackLocation,
} from '@carillon/protocol/internal';
import type { NodeContext } from '../core/context.js';

/** Each exceeds the waits that it covers, which can include a relay's wait for its own origin. */
const TIMEOUT_MS = { worker: 1500, peer: 5000 };

type Request = BodyOf<typeof SFU.pipe>;
type Reply = ReplyOf<typeof SFU.pipe>;
/** This deployment's ids for each track, by the `trackKey` of the peer's ids. */
type LocalRefs = Map<string, TrackRef>;

/** The origin id for a track that is fetched from a federated peer: the peer's worker id, a space, and its `outlet`. */
export function remoteOrigin({ domain, outlet }: TrackLocation): string {
  return `${remoteWorkerId(domain)} ${outlet}`;
}

/**
 * Requests tracks from a pipe's origin. A federated peer is reached through the API, and has its own ids for each
 * track.
 */
export async function requestPipe(bus: NodeContext['bus'], origin: string, request: Request): Promise<Reply> {
  if (!isRemoteWorker(origin)) return bus.request(SFU.pipe, origin, request, TIMEOUT_MS.worker);
  const [domain = '', outlet = ''] = origin.slice(1).split(' ');
  const located = request.want.flatMap(({ abroad, height, known, leg_id, track_id }) =>
    abroad
      ? [
          {
            local: { leg_id, track_id },
            remote: { leg_id: abroad.leg_id, track_id: abroad.track_id, height, known },
          },
        ]
      : [],
  );
  const want = located.map(({ remote }) => remote);
  const reply = await bus.request(REMOTE_PIPE, '', { ...request, want, domain, outlet }, TIMEOUT_MS.peer);

  const mapRefs = (): LocalRefs => new Map(located.map(({ local, remote }) => [trackKey(remote), local]));
  // A track is in `tracks` or in `gone` but not both, so the two share one map.
  const localRefs = mapRefs();
  return {
    ...reply,
    tracks: toLocalRefs(reply.tracks, localRefs),
    gone: toLocalRefs(reply.gone, localRefs),
    heights: toLocalRefs(reply.heights ?? [], mapRefs()),
  };
}

/**
 * Drops tracks that were not requested. Each match is deleted from `localRefs`, so a peer cannot list a track twice.
 */
function toLocalRefs<Track extends TrackRef>(tracks: Track[], localRefs: LocalRefs): Track[] {
  return tracks.flatMap((track) => {
    const local = localRefs.get(trackKey(track));
    localRefs.delete(trackKey(track));
    return local ? [{ ...track, ...local }] : [];
  });
}
