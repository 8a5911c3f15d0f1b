import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SFU } from '@carillon/protocol/internal';
import type { Bus } from '@carillon/service';
import { RtpHeader } from 'werift';
import { z } from 'zod';
import { waitUntil } from '../system/wait.js';
import { withTimeout } from './finding.js';
import { IDENTITY, type Remote, WebRtcPeer } from '../web-rtc/web-rtc-peer.js';

export const PACKETS = 25;
const PAYLOAD_TYPE = 111;
const FRAME_MS = 20;
/** An Opus frame of silence. */
const FRAME = Buffer.of(0xf8, 0xff, 0xfe);
const CONNECT_MS = 4000;

const iceSchema = z.object({
  ice_parameters: z.object({ usernameFragment: z.string(), password: z.string() }),
  ice_candidates: z.array(z.object({ address: z.string(), port: z.int(), protocol: z.string() })),
});

/** Carries datagrams to and from a worker, directly or through TURN. */
export interface DatagramTransport {
  send: (datagram: Buffer) => void;
  onDatagram: (receive: (datagram: Buffer) => void) => void;
}

export type Echo = Remote & { ssrc: number };

export async function openEcho(bus: Bus, workerId: string): Promise<Echo> {
  const ssrc = randomInt(1, 2 ** 31);
  const dtls_parameters = { role: 'client', fingerprints: [IDENTITY.fingerprint] };
  const { ice_parameters: ice, ice_candidates } = iceSchema.parse(
    await bus.request(SFU.echo, workerId, { dtls_parameters, ssrc, payload_type: PAYLOAD_TYPE }),
  );
  const { address, port } = ice_candidates.find(({ protocol }) => protocol === 'udp')!;
  return { address, port, ufrag: ice.usernameFragment, password: ice.password, ssrc };
}

/** Sends half a second of audio as a browser would, and returns how many packets came back. */
export async function roundTrip(echo: Echo, transport: DatagramTransport): Promise<number> {
  const peer = new WebRtcPeer(echo, transport.send);
  transport.onDatagram((datagram) => peer.receive(datagram));
  try {
    await withTimeout(CONNECT_MS, peer.connect());
    for (let count = 1; count <= PACKETS; count++) {
      await sleep(FRAME_MS);
      peer.sendRtp(
        FRAME,
        new RtpHeader({
          ssrc: echo.ssrc,
          payloadType: PAYLOAD_TYPE,
          sequenceNumber: count,
          timestamp: count * 960,
        }),
      );
    }
    await waitUntil(() => peer.packets === PACKETS, 1000);
    return peer.packets;
  } finally {
    peer.close();
  }
}
