import type { LightPeer, Track } from '@carillon/infra/load';

/** A server's own reference to a published track. */
export type TrackRef = object;

export interface Member {
  publish: (peer: LightPeer, tracks: Track[]) => Promise<TrackRef[]>;
  /** `height` is the tile's, for a server that chooses layers by it. */
  subscribe: (peer: LightPeer, trackRefs: TrackRef[], height: number) => Promise<void>;
}

/** A server under measurement, with one room. */
export interface MediaServer {
  name: string;
  /** The ids of its processes, by role. Their children are counted too. */
  pids: Record<string, number>;
  /** What a page needs to join. */
  joinInfo: (identity: string, role?: 'viewer') => { target: string; url: string; token?: string };
  /** The UDP ports of its media. */
  ports: number[];
  join: (role?: 'viewer') => Promise<Member>;
  close: () => Promise<unknown>;
}
