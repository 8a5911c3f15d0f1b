import { trackKey, type TrackRef } from '@carillon/protocol';
import {
  remoteWorkerId,
  type BodyOf,
  REMOTE_PIPE,
  isRemoteWorker,
  type TrackLocation,
  type ReplyOf,
  SFU,
} from '@carillon/protocol/internal';
import type { NodeContext } from '../node/context.js';

/** Each is longer than the wait at the step behind it, which may be a relay's for its own supplier. */
const TIMEOUT_MS = { worker: 1500, peer: 5000 };

type Request = BodyOf<typeof SFU.pipe>;
type Reply = ReplyOf<typeof SFU.pipe>;
/** This deployment's name for each track, by the key of the peer's. */
type Names = Map<string, TrackRef>;

/** One of a peer's outlets, as the origin of a pipe. */
export function originAbroad({ domain, outlet }: TrackLocation): string {
  return `${remoteWorkerId(domain)} ${outlet}`;
}

/** Asks a pipe's origin for tracks. A peer is asked through the API, and knows each track by a name of its own. */
export async function askSupplier(bus: NodeContext['bus'], origin: string, request: Request): Promise<Reply> {
  if (!isRemoteWorker(origin)) return bus.request(SFU.pipe, origin, request, TIMEOUT_MS.worker);
  const [domain = '', outlet = ''] = origin.slice(1).split(' ');
  const placed = request.want.flatMap(({ abroad, height, known, ...ours }) =>
    abroad ? [{ ours, theirs: { leg_id: abroad.leg_id, track_id: abroad.track_id, height, known } }] : [],
  );
  const want = placed.map(({ theirs }) => theirs);
  const reply = await bus.request(REMOTE_PIPE, '', { ...request, want, domain, outlet }, TIMEOUT_MS.peer);

  const ourNames = (): Names => new Map(placed.map(({ ours, theirs }) => [trackKey(theirs), ours]));
  // A track is either new or gone, so those two lists share one set of names.
  const names = ourNames();
  return {
    ...reply,
    tracks: renamed(reply.tracks, names),
    gone: renamed(reply.gone, names),
    heights: renamed(reply.heights ?? [], ourNames()),
  };
}

/** Leaves out tracks that were not asked for. Each name is used up, so a peer cannot give a track twice. */
function renamed<Track extends TrackRef>(tracks: Track[], names: Names): Track[] {
  return tracks.flatMap((track) => {
    const ours = names.get(trackKey(track));
    names.delete(trackKey(track));
    return ours ? [{ ...track, ...ours }] : [];
  });
}
