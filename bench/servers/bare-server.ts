// The baseline SFU: one router, with mediasoup's own API calls exposed as requests.
// Usage: node bare-server.ts <worker> <address> <WebSocket port> <media port>
import { createWorker, type types } from 'mediasoup';
import { WebSocketServer } from 'ws';

const [workerBin, ip, port, mediaPort] = process.argv.slice(2) as [string, string, string, string];
const worker = await createWorker({ workerBin });
const router = await worker.createRouter({
  mediaCodecs: [
    { kind: 'audio', mimeType: 'audio/opus', clockRate: 48_000, channels: 2 },
    { kind: 'video', mimeType: 'video/VP8', clockRate: 90_000 },
  ],
});
const buffers = { recvBufferSize: 4 << 20, sendBufferSize: 4 << 20 };
const webRtcServer = await worker.createWebRtcServer({
  listenInfos: [{ protocol: 'udp', ip, port: Number(mediaPort), ...buffers }],
});
const producers: string[] = [];

new WebSocketServer({ host: ip, port: Number(port) }, () => console.log('listening')).on(
  'connection',
  (socket) => {
    const transports = new Map<string, types.WebRtcTransport>();
    let paused: types.Consumer[] = [];
    // oxlint-disable-next-line no-explicit-any
    const actions: Record<string, (args: any) => Promise<unknown>> = {
      capabilities: async () => router.rtpCapabilities,
      async open() {
        const transport = await router.createWebRtcTransport({ webRtcServer });
        const { id, iceParameters, iceCandidates, dtlsParameters } = transport;
        transports.set(id, transport);
        return { id, iceParameters, iceCandidates, dtlsParameters };
      },
      connect: ({ id, dtlsParameters }) => transports.get(id)!.connect({ dtlsParameters }),
      async produce({ id, kind, rtpParameters }) {
        producers.push((await transports.get(id)!.produce({ kind, rtpParameters })).id);
        return { id: producers.at(-1) };
      },
      async consume({ id, ids = producers, rtpCapabilities }) {
        paused = await Promise.all(
          ids.map((producerId: string) =>
            transports.get(id)!.consume({ producerId, rtpCapabilities, paused: true }),
          ),
        );
        return paused.map(({ id, producerId, kind, rtpParameters }) => ({
          id,
          producerId,
          kind,
          rtpParameters,
        }));
      },
      resume: () => Promise.all(paused.map((consumer) => consumer.resume())),
      leave: async () => transports.forEach((transport) => transport.close()),
    };
    socket.on('message', async (data: Buffer) => {
      const { id, action, args } = JSON.parse(data.toString());
      socket.send(JSON.stringify({ id, result: await actions[action]!(args[0]) }));
    });
  },
);
