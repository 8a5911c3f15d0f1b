import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { until } from '../until.ts';
import { toneMuLaw, tonesIn } from '../voice/audio.ts';
import { sdp } from './scenario.ts';

const SSRC = 0x1234_5678;
const FRAME = 160;
const EVENTS = '0123456789*#';

export interface Packet {
  sequence: number;
  timestamp: number;
  type?: number;
  marker?: boolean;
  payload: Uint8Array;
}

const fromMuLaw = (byte: number) => ((byte < 128 ? -1 : 1) * (256 ** ((127 - (byte & 127)) / 127) - 1)) / 255;

async function bound(ip: string) {
  const socket = createSocket('udp4');
  await once(socket.bind(0, ip), 'listening');
  return socket.unref();
}

/**
 * The RTP and RTCP end of a SIPp call, in PCMU. It builds packets from RFC 3550 and RFC 4733, with none of Carillon's
 * code.
 */
export class RtpPeer {
  /** The packets received on the RTP port. `reports` has those on the RTCP port. */
  readonly packets: Buffer[] = [];
  readonly reports: Buffer[] = [];
  sequence = 5000;
  timestamp = 160_000;
  private rtp!: Socket;
  private rtcp!: Socket;
  private port = 0;
  private timer: NodeJS.Timeout | undefined;

  static async start(ip = '127.0.0.1') {
    const peer = new RtpPeer();
    peer.rtp = await bound(ip);
    peer.rtcp = await bound(ip);
    peer.rtp.on('message', (bytes) => peer.packets.push(bytes));
    peer.rtcp.on('message', (bytes) => peer.reports.push(bytes));
    return peer;
  }

  get sdp() {
    return sdp({ port: this.rtp.address().port, lines: [`a=rtcp:${this.rtcp.address().port}`] });
  }

  /** Sends to the port that a message's SDP names. */
  aim(message: string) {
    this.port = Number(/^m=audio (\d+)/m.exec(message)![1]);
    return this;
  }

  send({ sequence, timestamp, type = 0, marker = false, payload }: Packet) {
    const header = Buffer.of(0x80, type | (marker ? 0x80 : 0), ...Array.from({ length: 10 }, () => 0));
    header.writeUInt16BE(sequence & 0xffff, 2);
    header.writeUInt32BE(timestamp >>> 0, 4);
    header.writeUInt32BE(SSRC, 8);
    this.rtp.send([header, payload], this.port, '127.0.0.1');
  }

  /** Sends a tone, or silence for 0 Hz. If its timer is late, it catches up. */
  play(hertz: number) {
    const [sound, start] = [toneMuLaw(hertz, 1), performance.now()];
    let frames = 0;
    this.every(10, () => {
      for (; frames * 20 <= performance.now() - start; frames++) {
        const payload = sound.subarray((frames % 50) * FRAME, ((frames % 50) + 1) * FRAME);
        this.send({ sequence: this.sequence++, timestamp: (this.timestamp += FRAME), payload });
      }
    });
  }

  /** Receiver reports, and no RTP, as from a voicemail that only records. */
  onlyReport() {
    const report = Buffer.of(0x80, 201, 0, 1, 0x12, 0x34, 0x56, 0x78);
    this.every(200, () => this.rtcp.send(report, this.port + 1, '127.0.0.1'));
  }

  /** Sends each DTMF digit as a marked packet, one more, and three end packets (RFC 4733, section 2.5.1). */
  press(digits: string, { oneTimestamp = false } = {}) {
    for (const digit of digits) {
      if (!oneTimestamp) this.timestamp += 10 * FRAME;
      for (const [index, frames] of [1, 2, 3, 3, 3].entries()) {
        const payload = Buffer.of(EVENTS.indexOf(digit), frames === 3 ? 0x8a : 0x0a, 0, 0);
        payload.writeUInt16BE(frames * FRAME, 2);
        this.send({
          sequence: this.sequence++,
          timestamp: this.timestamp,
          type: 101,
          marker: index === 0,
          payload,
        });
      }
    }
  }

  get digits() {
    return this.packets
      .filter((packet) => packet[1] === (0x80 | 101))
      .map((packet) => EVENTS[packet[12]!])
      .join('');
  }

  /** The audio received, as samples from -1 to 1. */
  heard(firstPacket = 0) {
    const sound = this.packets.slice(firstPacket).filter((packet) => (packet[1]! & 0x7f) === 0);
    return Float32Array.from(Buffer.concat(sound.map((packet) => packet.subarray(12))), fromMuLaw);
  }

  /** Waits until `tones` are the only ones of `among` in the last half second received. */
  hearsOnly(tones: number[], among: number[]) {
    const first = this.packets.length;
    return until(`the peer hears ${tones.join()}`, () => {
      const heard = tonesIn(this.heard(-25), among).join();
      if (this.packets.length < first + 25 || heard !== tones.join()) throw new Error(`It hears [${heard}].`);
      return true;
    });
  }

  stop() {
    clearInterval(this.timer);
  }

  private every(ms: number, send: () => void) {
    this.stop();
    this.timer = setInterval(send, ms).unref();
  }
}
