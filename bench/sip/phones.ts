import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { toneMuLaw } from '../../e2e/support/voice/audio.ts';
import { percentile } from '../figures.ts';

const FRAME_MS = 20;
const TONE = toneMuLaw(400, 0.02);

/** The far end of many G.711 streams on one port. It sends a tone to whoever sends to it, and times what comes. */
export class Phones {
  private readonly socket = createSocket({ type: 'udp4', recvBufferSize: 4 * 1024 * 1024 });
  /** By source port: each packet's arrival time minus its RTP timestamp, in milliseconds. */
  private readonly streams = new Map<number, number[]>();
  private audible = 0;
  private timer: NodeJS.Timeout | undefined;

  static async start() {
    const phones = new Phones();
    phones.socket.on('message', (packet, { port }) => {
      if (!phones.streams.has(port)) phones.streams.set(port, []);
      phones.streams.get(port)!.push(performance.now() - packet.readUInt32BE(4) / 8);
      if (packet.subarray(12, 32).some((byte) => (byte & 0x7f) < 0x40)) phones.audible++;
    });
    await once(phones.socket.bind(0, '127.0.0.1'), 'listening');
    phones.speak(performance.now(), 0);
    return phones;
  }

  get port() {
    return this.socket.address().port;
  }

  get count() {
    return this.streams.size;
  }

  /** A packet is late if it is delayed by a frame more than its stream's earliest, or if it never arrives. */
  async measure(seconds: number) {
    for (const offsets of this.streams.values()) offsets.length = 0;
    this.audible = 0;
    const start = performance.now();
    await sleep(seconds * 1000);
    const due = Math.floor((performance.now() - start) / FRAME_MS) * this.count;
    const delays = [...this.streams.values()].flatMap((offsets) => {
      const earliest = Math.min(...offsets);
      return offsets.map((offset) => offset - earliest);
    });
    const late = delays.filter((delay) => delay > FRAME_MS).length + Math.max(0, due - delays.length);
    return {
      packets: delays.length,
      late: late / due,
      p99: percentile(delays, 0.99),
      audible: this.audible / delays.length,
    };
  }

  close() {
    clearTimeout(this.timer);
    this.socket.close();
  }

  private speak(start: number, frame: number) {
    const packet = Buffer.concat([Buffer.from([0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]), TONE]);
    packet.writeUInt16BE(frame & 0xffff, 2);
    packet.writeUInt32BE(frame * 160, 4);
    for (const port of this.streams.keys()) this.socket.send(packet, port, '127.0.0.1');
    this.timer = setTimeout(
      () => this.speak(start, frame + 1),
      Math.max(0, start + (frame + 1) * FRAME_MS - performance.now()),
    );
  }
}
