import { IDENTITY } from '@carillon/infra/web-rtc-peer';
import type { LightPeer } from './light-peer.ts';
import type { Frame } from '../../e2e/support/load-socket.ts';
import type { Track } from './tracks.ts';

/** How a side names a track that has been published. */
export type Feed = object;

export interface Member {
  publish: (peer: LightPeer, tracks: Track[]) => Promise<Feed[]>;
  /** `height` is the tile's, for a side that chooses layers by it. */
  subscribe: (peer: LightPeer, feeds: Feed[], height: number) => Promise<void>;
}

/** A server with one room. */
export interface Side {
  name: string;
  /** By what they are. With their children, they are all of its processes. */
  pids: Record<string, number>;
  /** What a page needs to join. */
  entrance: (identity: string) => { side: string; url: string; token?: string };
  /** The UDP ports of its media. */
  ports: number[];
  join: () => Promise<Member>;
  close: () => Promise<unknown>;
}

export const DTLS = { role: 'client', fingerprints: [IDENTITY.fingerprint] };

/** What a light peer takes from mediasoup. As with Janus, it offers no bandwidth estimation and no header extensions. */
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
