import type { Transport } from '@carillon/protocol';
import type { BodyOf, SFU } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';
import { CODECS } from '../rtc/codecs.js';
import type { SpawnedWorker } from '../rtc/spawn-worker.js';
import { createWebRtcTransport, describeTransport } from '../rtc/web-rtc-transport.js';

const LIFE_MS = 10_000;

/** Lets `carillon doctor` try a worker's own port with real media. It is no call, so it leaves no row and no event. */
export async function openEcho(
  { worker, server }: SpawnedWorker,
  { dtls_parameters, ssrc, payload_type: payloadType }: BodyOf<typeof SFU.echo>,
): Promise<Transport> {
  const router = await worker.createRouter({ mediaCodecs: CODECS });
  setTimeout(() => router.close(), LIFE_MS).unref();
  const transport = await createWebRtcTransport(router, server);
  await transport.connect({ dtlsParameters: dtls_parameters as types.DtlsParameters });
  const codecs = [{ mimeType: 'audio/opus', payloadType, clockRate: 48_000, channels: 2 }];
  const producer = await transport.produce({
    kind: 'audio',
    rtpParameters: { codecs, encodings: [{ ssrc }] },
  });
  await transport.consume({
    producerId: producer.id,
    rtpCapabilities: { codecs: router.rtpCapabilities.codecs ?? [] },
  });
  return describeTransport(transport);
}
