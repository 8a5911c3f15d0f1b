// Relays between a client and a server on loopback, with which a test breaks the network between them.
import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { Transform } from 'node:stream';

/** Passes each chunk on after a time, without holding up the next. */
export function delayBy(ms: number) {
  return new Transform({
    transform(chunk, _, done) {
      setTimeout(() => this.writableFinished || this.push(chunk), ms);
      done();
    },
    flush: (done) => void setTimeout(done, ms),
  });
}

export class TcpRelay {
  origin = '';
  /** While false, new connections are refused. */
  open = true;
  /** While true, new connections lose their replies. */
  mute = false;
  /** New connections go to these in rotation, as behind a load balancer. */
  targets: string[];
  /** Makes a stream that one direction of each new connection passes through. */
  through: (() => Transform) | undefined;
  private readonly pairs = new Set<{ client: Socket; server: Socket }>();
  private readonly listener;

  private constructor(targets: string[]) {
    let turn = 0;
    this.targets = targets;
    this.listener = createServer((client) => {
      if (!this.open) return void client.destroy();
      const { hostname, port } = new URL(this.targets[turn++ % this.targets.length]!);
      const pair = { client: client.setNoDelay(), server: connect(Number(port), hostname).setNoDelay() };
      this.pairs.add(pair);
      const carry = (from: Socket, to: Socket) => (this.through ? from.pipe(this.through()) : from).pipe(to);
      carry(client, pair.server);
      if (!this.mute) carry(pair.server, client);
      pair.server.on('error', () => client.destroy());
      client.on('error', () => pair.server.destroy());
    });
  }

  static to(...targets: string[]) {
    return TcpRelay.at('127.0.0.1', 0, targets);
  }

  static async at(host: string, port: number, targets: string[]) {
    const relay = new TcpRelay(targets);
    await once(relay.listener.listen(port, host), 'listening');
    relay.origin = `http://${host}:${(relay.listener.address() as AddressInfo).port}`;
    return relay;
  }

  /** Resets every connection. */
  drop() {
    for (const { client, server } of this.pairs) for (const socket of [client, server]) socket.destroy();
    this.pairs.clear();
  }

  /** The open connections stay open and carry nothing, as after a change of address. */
  silence() {
    for (const { client, server } of this.pairs)
      for (const socket of [client, server]) socket.unpipe().resume();
  }

  /** Requests on the present connections still arrive, and their replies are lost. */
  loseReplies() {
    for (const { server } of this.pairs) server.unpipe().resume();
  }

  close() {
    this.drop();
    this.listener.close();
  }
}

/** A NAT in front of one UDP port. */
export class UdpRelay {
  /** Called for each packet. It can drop it, delay it or deliver other bytes. */
  pass: (direction: 'up' | 'down', packet: Buffer, deliver: (bytes?: Buffer) => void) => void = (
    _,
    __,
    deliver,
  ) => deliver();
  private readonly flows = new Map<string, { socket: UdpSocket; dead: boolean }>();
  private readonly front = createSocket('udp4');
  private closed = false;

  static async start(front: string, back: string, port: number) {
    const relay = new UdpRelay();
    relay.front.on('message', (packet, from) => {
      const key = `${from.address}:${from.port}`;
      const known = relay.flows.get(key);
      const flow = known ?? { socket: createSocket('udp4').bind(0, back), dead: false };
      const carry = (direction: 'up' | 'down', bytes: Buffer, send: (bytes: Buffer) => void) =>
        flow.dead || relay.pass(direction, bytes, (delivered = bytes) => relay.closed || send(delivered));
      if (!known) {
        relay.flows.set(key, flow);
        flow.socket.on('message', (reply) =>
          carry('down', reply, (bytes) => relay.front.send(bytes, from.port, from.address)),
        );
      }
      carry('up', packet, (bytes) => flow.socket.send(bytes, port, back));
    });
    await once(relay.front.bind(port, front), 'listening');
    return relay;
  }

  /** Drops all packets of the existing flows from now on. A flow from a new port still gets through. */
  silence() {
    for (const flow of this.flows.values()) flow.dead = true;
  }

  close() {
    this.closed = true;
    for (const socket of [this.front, ...[...this.flows.values()].map((flow) => flow.socket)]) socket.close();
  }
}
