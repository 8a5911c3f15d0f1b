import { IDENTITY } from '@carillon/infra/web-rtc-peer';
import type { LightPeer } from './light-peer.ts';
import type { Frame } from '../../e2e/support/load-socket.ts';
import type { Track } from './tracks.ts';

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
  joinInfo: (identity: string) => { target: string; url: string; token?: string };
  /** The UDP ports of its media. */
  ports: number[];
  join: () => Promise<Member>;
  close: () => Promise<unknown>;
}

export const DTLS = { role: 'client', fingerprints: [IDENTITY.fingerprint] };

/**
 * The RTP capabilities of a `LightPeer`. They have no bandwidth estimation or header extensions, to match its SDP for
 * Janus.
 */
export function lightCapabilities({ codecs }: Frame) {
  const kept = codecs.filter(({ mimeType }: Frame) => /opus|vp8/i.test(mimeType));
  return {
    codecs: kept.map((codec: Frame) => ({
      ...codec,
      rtcpFeedback: codec.rtcpFeedback.filter(({ type }: Frame) => type === 'nack'),
    })),
  };
}

export function remoteOf(ice: Frame, [candidate]: Frame[]) {
  return { port: candidate!.port, ufrag: ice.usernameFragment, password: ice.password };
}
