import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { Transform } from 'node:stream';
import type { Fleet } from './fleet.ts';
import { TcpRelay } from './relay.ts';

const PORTS = Array.from({ length: 12 }, (_, index) => 21_000 + index);

/** Swaps two strings of one length in NATS's traffic. Each of its messages ends in a line end. */
function swap(one: string, other: string) {
  let held = '';
  const either = new RegExp(`"(${one}|${other})"`, 'g');
  return new Transform({
    transform(chunk: Buffer, _, done) {
      const text = held + chunk.toString('latin1');
      const end = text.lastIndexOf('\n') + 1;
      held = text.slice(end);
      const whole = text.slice(0, end).replace(either, (_, found) => `"${found === one ? other : one}"`);
      done(null, Buffer.from(whole, 'latin1'));
    },
  });
}

/**
 * A link between two SFUs that can be blocked, with no root and no firewall. Each is told a stand-in address for the
 * other, where this relay listens. Their pipes to any other SFU go direct.
 */
export class PipeRelay {
  blocked = false;
  /** The settings for each of the two SFUs. */
  readonly settings: Record<string, string>[] = [];
  private readonly sockets: Socket[] = [];
  private readonly nats: TcpRelay[] = [];

  static async start(fleet: Fleet) {
    const relay = new PipeRelay();
    // Addresses of its own, since tests run side by side and these ports are fixed.
    const network = `127.${1 + (process.pid % 250)}.${1 + (Math.floor(process.pid / 250) % 250)}`;
    const ends = [1, 2].map((end) => ({ real: `${network}.1${end}`, standIn: `${network}.2${end}` }));
    const sockets = ends.map(() => new Map(PORTS.map((port) => [port, createSocket('udp4')])));
    for (const [index, { real, standIn }] of ends.entries()) {
      const far = ends[1 - index]!;
      for (const [port, socket] of sockets[index]!) {
        socket.on('message', (packet, from) => {
          if (!relay.blocked) sockets[1 - index]!.get(from.port)?.send(packet, port, real);
        });
        relay.sockets.push(socket);
        await once(socket.bind(port, standIn), 'listening');
      }
      const url = new URL(fleet.nats.urls[0]!);
      const nats = await TcpRelay.to(url.href);
      nats.through = () => swap(far.real, far.standIn);
      relay.nats.push(nats);
      url.port = new URL(nats.origin).port;
      relay.settings.push({
        NATS_URL: url.href,
        CARILLON_PIPE_ADDRESS: real,
        CARILLON_PIPE_PORTS: `${PORTS[0]}-${PORTS.at(-1)}`,
      });
    }
    return relay;
  }

  close() {
    for (const one of [...this.sockets, ...this.nats]) one.close();
  }
}
