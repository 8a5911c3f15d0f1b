import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ensureWorker, freePort } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { DTLS, lightCapabilities, remoteOf, type LightPeer } from '@carillon/infra/load';
import { LoadSocket } from '../../e2e/support/load-socket.ts';
import { HUB } from '../namespaces.ts';
import type { MediaServer } from './server.ts';

export async function startBare(): Promise<MediaServer> {
  const [worker, port, mediaPort] = [
    await ensureWorker(parseSettings(process.env)),
    await freePort(),
    await freePort(),
  ];
  const server = spawn(
    process.execPath,
    [join(import.meta.dirname, 'bare-server.ts'), worker, HUB, String(port), String(mediaPort)],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  await once(server.stdout, 'data');
  const url = `http://${HUB}:${port}`;
  return {
    name: 'bare mediasoup',
    pids: { SFU: server.pid! },
    joinInfo: () => ({ target: 'bare', url }),
    ports: [mediaPort],
    async join() {
      const socket = await LoadSocket.open(url);
      const open = async (peer: LightPeer) => {
        const { id, iceParameters, iceCandidates } = await socket.rpc('bare.open');
        await socket.rpc('bare.connect', { id, dtlsParameters: DTLS });
        await peer.connect(remoteOf(iceParameters, iceCandidates));
        return id;
      };
      return {
        async publish(peer, tracks) {
          const [id, trackRefs] = [await open(peer), [] as object[]];
          for (const { kind, rtpParameters } of tracks)
            trackRefs.push(await socket.rpc('bare.produce', { id, kind, rtpParameters }));
          return trackRefs;
        },
        async subscribe(peer, trackRefs) {
          const rtpCapabilities = lightCapabilities(await socket.rpc('bare.capabilities'));
          await socket.rpc('bare.consume', {
            id: await open(peer),
            ids: trackRefs.map((ref) => (ref as { id: string }).id),
            rtpCapabilities,
          });
          await socket.rpc('bare.resume');
        },
      };
    },
    async close() {
      server.kill('SIGKILL');
      await once(server, 'exit');
    },
  };
}
