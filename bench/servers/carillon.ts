import { randomUUID } from 'node:crypto';
import { DTLS, lightCapabilities, remoteOf, type LightPeer, type Track } from '@carillon/infra/load';
import { Fleet } from '../../e2e/support/fleet.ts';
import { type Frame, LoadSocket } from '../../e2e/support/load-socket.ts';
import { someone } from '../../e2e/support/tenant.ts';
import { HUB } from '../namespaces.ts';
import type { MediaServer } from './server.ts';

const MEDIA_PORT = 20_000;
const CAMERA_HEIGHT = 720;

/** Stops the simulcast layers that nobody receives, as the SDK does. */
function obeyDemand(track: Track, height: number) {
  const layers = track.rtpParameters.encodings.length;
  track.active =
    height === 0 ? 0 : Math.min(layers, Math.max(1, layers - Math.floor(Math.log2(CAMERA_HEIGHT / height))));
}

/** Carillon with its default settings, and one worker, like the other servers. */
export async function startCarillon(): Promise<MediaServer> {
  const fleet = await Fleet.start({ env: { CARILLON_HOST: HUB, CARILLON_ANNOUNCED_ADDRESS: HUB } });
  const { tenant } = fleet;
  const token = (identity: string, role?: 'viewer') =>
    tenant.token(identity, { room: 'bench', ...(role && { carillon: { role } }) });
  return {
    name: 'Carillon',
    pids: {
      SFU: fleet.sfus.a!.child.pid!,
      API: fleet.apis[0]!.child.pid!,
      PostgreSQL: fleet.postgres.pid,
      NATS: fleet.nats.servers[0]!.pid!,
    },
    joinInfo: (identity, role) => ({ target: 'carillon', url: tenant.origin, token: token(identity, role) }),
    ports: [MEDIA_PORT],
    async join(role) {
      const socket = await LoadSocket.open(tenant.origin);
      const { meeting_id, rtp_capabilities } = await socket.rpc('auth.hello', {
        token: token(someone('member'), role),
        ticks: true,
      });
      const { call, leg_id, path } = await socket.rpc('calls.call', {
        channel_id: meeting_id,
        media: { rtp_capabilities: lightCapabilities(rtp_capabilities), want: [] },
      });
      const sent = new Map<string, Track>();
      socket.onPush = ({ event, tracks }) => {
        if (event === 'session.tick')
          socket.rpc('calls.alive', { call_id: call.id }).catch(() => socket.close());
        if (event === 'media.demand')
          for (const { track_id, height } of tracks) obeyDemand(sent.get(track_id)!, height);
      };
      const connect = async (peer: LightPeer, direction: string) => {
        await socket.rpc('media.connect', { path_id: path.id, direction, dtls_parameters: DTLS });
        await peer.connect(remoteOf(path[direction].ice_parameters, path[direction].ice_candidates));
      };
      return {
        async publish(peer, tracks) {
          await connect(peer, 'send');
          for (const track of tracks) sent.set(randomUUID(), track);
          const publications = [...sent].map(([id, { kind, rtpParameters }]) => ({
            id,
            source: kind === 'video' ? 'camera' : 'microphone',
            muted: false,
            height: CAMERA_HEIGHT,
            rtp_parameters: rtpParameters,
          }));
          await socket.rpc('media.publish', { path_id: path.id, tracks: publications });
          return publications.map(({ id }) => ({ leg_id, track_id: id }));
        },
        async subscribe(peer, trackRefs, height) {
          await connect(peer, 'receive');
          await socket.rpc('media.subscribe', {
            path_id: path.id,
            want: trackRefs.map((ref: Frame) => ({ ...ref, height })),
          });
        },
      };
    },
    close: () => fleet.close(),
  };
}
