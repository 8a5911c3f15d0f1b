import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { checkServerIdentity, connect as connectTls } from 'node:tls';
import type { Flow } from '@carillon/protocol/internal';
import type { Logger } from '@carillon/service';
import { Framer } from '../message/framer.js';

const CONNECT_MS = 4000;
const FIRST_MESSAGE_MS = 30_000;
/** Longer than a registration or a session goes without being refreshed. */
const IDLE_MS = 2 * 3_600_000;
const MAX_UNSENT_BYTES = 1024 * 1024;
const MAX_CONNECTIONS_PER_IP = 1000;

const keyOf = ({ transport, ip, port, name = '' }: Flow): string => `${transport} ${ip} ${port} ${name}`;

/** TCP and TLS connections, whichever side opened them. Each is used in both directions. */
export class Connections {
  /** Presented to a TLS server that asks for a client certificate. */
  clientCertificate: { cert: string; key: string } | undefined;
  readonly #open = new Map<string, { socket: Socket; ready: Promise<unknown> }>();
  readonly #counts = new Map<string, number>();
  readonly #log: Logger;
  readonly #onMessage: (bytes: Buffer, flow: Flow) => void;

  constructor(log: Logger, onMessage: (bytes: Buffer, flow: Flow) => void) {
    this.#log = log;
    this.#onMessage = onMessage;
  }

  has(flow: Flow): boolean {
    return this.#open.has(keyOf(flow));
  }

  accept(socket: Socket, flow: Flow): void {
    const count = (this.#counts.get(flow.ip) ?? 0) + 1;
    if (count > MAX_CONNECTIONS_PER_IP) return void socket.destroy();
    this.#counts.set(flow.ip, count);
    socket.once('close', () => {
      const left = (this.#counts.get(flow.ip) ?? 1) - 1;
      if (left > 0) this.#counts.set(flow.ip, left);
      else this.#counts.delete(flow.ip);
    });
    this.#watch(socket, flow, Promise.resolve());
  }

  async send(flow: Flow, bytes: Buffer): Promise<void> {
    const { socket, ready } = this.#open.get(keyOf(flow)) ?? this.#connect(flow);
    await ready;
    if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
    await new Promise<void>((resolve, reject) =>
      socket.write(bytes, (error) => (error ? reject(error) : resolve())),
    );
  }

  close(): void {
    for (const { socket } of this.#open.values()) socket.destroySoon();
  }

  #connect(flow: Flow): { socket: Socket; ready: Promise<unknown> } {
    const { transport, ip: host, port, name = host } = flow;
    const socket =
      transport === 'tls'
        ? connectTls({
            host,
            port,
            ...this.clientCertificate,
            ...(!isIP(name) && { servername: name }),
            checkServerIdentity: (_, certificate) => checkServerIdentity(name, certificate),
          })
        : connectTcp({ host, port });
    const deadline = setTimeout(
      () => socket.destroy(new Error('The connection was not accepted in time.')),
      CONNECT_MS,
    );
    const ready = new Promise((resolve, reject) =>
      socket.once(transport === 'tls' ? 'secureConnect' : 'connect', resolve).once('error', reject),
    );
    return this.#watch(
      socket,
      flow,
      ready.finally(() => clearTimeout(deadline)),
    );
  }

  #watch(socket: Socket, flow: Flow, ready: Promise<unknown>): { socket: Socket; ready: Promise<unknown> } {
    const [framer, key, connection] = [new Framer(), keyOf(flow), { socket, ready }];
    const deadline = setTimeout(() => socket.destroy(), FIRST_MESSAGE_MS);
    this.#open.set(key, connection);
    socket
      .setNoDelay()
      .setKeepAlive(true, 30_000)
      .setTimeout(IDLE_MS, () => socket.destroy());
    socket.on('error', (err) => this.#log.debug({ err, peer: flow.ip }, 'a SIP connection broke'));
    socket.once('close', () => {
      clearTimeout(deadline);
      if (this.#open.get(key) === connection) this.#open.delete(key);
    });
    socket.on('data', (bytes: Buffer) => {
      try {
        for (const message of framer.push(bytes)) {
          if (message !== 'ping') {
            clearTimeout(deadline);
            this.#onMessage(message, flow);
          } else if (socket.writableLength === 0) socket.write('\r\n');
        }
      } catch (error) {
        socket.destroy(error as Error);
      }
    });
    return connection;
  }
}
