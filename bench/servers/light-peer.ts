import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { type Remote, WebRtcPeer } from '@carillon/infra/web-rtc-peer';
import { HUB } from '../namespaces.ts';
import { ReceiverReports } from './receiver-reports.ts';

/** One WebRTC transport, on a socket of its own. */
export class LightPeer {
  rtc!: WebRtcPeer;
  private readonly socket = createSocket({ type: 'udp4', recvBufferSize: 2 * 1024 * 1024 });
  private reporting?: NodeJS.Timeout;

  static async bind() {
    const peer = new LightPeer();
    await once(peer.socket.on('error', () => {}).bind(0, HUB), 'listening');
    return peer;
  }

  get port() {
    return this.socket.address().port;
  }

  async connect(remote: Omit<Remote, 'address'>) {
    const { socket } = this;
    this.rtc = new WebRtcPeer({ ...remote, address: HUB }, (datagram) => socket.send(datagram));
    const reports = new ReceiverReports();
    socket.on('message', (datagram) => {
      this.rtc.receive(datagram);
      reports.note(datagram);
    });
    this.reporting = setInterval(() => reports.take().forEach((report) => this.rtc.sendRtcp(report)), 1000);
    await new Promise<void>((resolve) => socket.connect(remote.port, HUB, resolve));
    await this.rtc.connect();
  }

  close() {
    clearInterval(this.reporting);
    this.rtc?.close();
    this.socket.close();
  }
}
