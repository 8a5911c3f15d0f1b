import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { IDENTITY, type Remote, WebRtcPeer } from '../web-rtc/web-rtc-peer.js';
import { ReceiverReports } from './receiver-reports.js';

type Fields = Record<string, unknown>;

export const DTLS: Fields = { role: 'client', fingerprints: [IDENTITY.fingerprint] };

/** The RTP capabilities of a `LightPeer`. They have no bandwidth estimation and no header extensions. */
export function lightCapabilities(router: Fields): Fields {
  const codecs = router['codecs'] as { mimeType: string; rtcpFeedback: { type: string }[] }[];
  return {
    codecs: codecs
      .filter(({ mimeType }) => /opus|vp8/i.test(mimeType))
      .map((codec) => ({ ...codec, rtcpFeedback: codec.rtcpFeedback.filter(({ type }) => type === 'nack') })),
  };
}

/** Takes a transport's ICE parameters and candidates, as mediasoup gives them. */
export function remoteOf(ice: Fields, candidates: Fields[]): Remote {
  const { address, port } = candidates.find(({ protocol }) => protocol === 'udp') as Pick<
    Remote,
    'address' | 'port'
  >;
  return { address, port, ufrag: String(ice['usernameFragment']), password: String(ice['password']) };
}

/** One WebRTC transport, on a socket of its own. It decodes nothing. */
export class LightPeer {
  rtc: WebRtcPeer | undefined;
  readonly #socket: Socket;
  #reporting: NodeJS.Timeout | undefined;

  private constructor(address: string) {
    this.#socket = createSocket({ type: isIPv6(address) ? 'udp6' : 'udp4', recvBufferSize: 2 * 1024 * 1024 });
  }

  /** `address` is the one that it will connect to. */
  static async bind(address: string): Promise<LightPeer> {
    const peer = new LightPeer(address);
    // A port that is closed for a moment shows as packets that do not come.
    await once(peer.#socket.bind(0), 'listening').finally(() => peer.#socket.on('error', () => {}));
    return peer;
  }

  get port(): number {
    return this.#socket.address().port;
  }

  async connect(remote: Remote): Promise<void> {
    const socket = this.#socket;
    const rtc = (this.rtc = new WebRtcPeer(remote, (datagram) => this.#reporting && socket.send(datagram)));
    const reports = new ReceiverReports();
    socket.on('message', (datagram) => {
      rtc.receive(datagram);
      reports.note(datagram);
    });
    socket.connect(remote.port, remote.address);
    await once(socket, 'connect');
    this.#reporting = setInterval(() => reports.take().forEach((report) => rtc.sendRtcp(report)), 1000);
    await rtc.connect();
  }

  close(): void {
    clearInterval(this.#reporting);
    this.#reporting = undefined;
    this.rtc?.close();
    this.#socket.close();
  }
}
