// The transport layer (RFC 3261, section 18).
import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, createServer, isIPv6, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { Flow } from '@carillon/protocol/internal';
import { type Addresses, listenError, type Logger, type Settings } from '@carillon/service';
import { Connections } from './connections.js';
import { type TlsIdentity, tlsIdentity } from './tls-identity.js';

const MAX_CONNECTIONS = 20_000;
const MAX_BIND_ATTEMPTS = 20;

/** What the transaction and dialog layers need of `Transports`. */
export interface TransportLayer {
  send: (flow: Flow, bytes: Buffer) => Promise<void>;
  /** Whether a message can go by this flow with no new connection. */
  isOpen: (flow: Flow) => boolean;
  /** The host and port by which peers reach this node. */
  sentBy: (transport: Flow['transport']) => { host: string; port: number };
}

const unmapped = (address = ''): string => address.replace(/^::ffff:(?=\d+\.)/, '');

export class Transports implements TransportLayer {
  onMessage: (bytes: Buffer, flow: Flow) => void = () => {};
  readonly #addresses: Addresses;
  readonly #log: Logger;
  readonly #connections: Connections;
  readonly #servers: Server[] = [];
  readonly #ports = { udp: 0, tcp: 0, tls: 0 };
  #udp: UdpSocket | undefined;
  #tlsName: string | undefined;

  constructor(addresses: Addresses, log: Logger) {
    this.#addresses = addresses;
    this.#log = log;
    this.#connections = new Connections(log, (bytes, flow) => this.onMessage(bytes, flow));
  }

  async listen(settings: Settings): Promise<void> {
    const [port, host] = [settings.CARILLON_SIP_PORT, this.#addresses.listen];
    for (let tries = 1; !this.#udp; tries++) {
      await this.#listenPlain(port ?? 0).catch((error: unknown) => {
        if (port || tries === MAX_BIND_ATTEMPTS)
          throw listenError(error, 'CARILLON_SIP_PORT', host, port ?? 0);
      });
    }
    await this.#listenTls(await tlsIdentity(settings, this.#addresses.announced), port ? port + 1 : 0);
  }

  sentBy(transport: Flow['transport']): { host: string; port: number } {
    const name = transport === 'tls' ? this.#tlsName : undefined;
    return { host: name ?? this.#addresses.announced, port: this.#ports[transport] };
  }

  isOpen(flow: Flow): boolean {
    return flow.transport === 'udp' || this.#connections.has(flow);
  }

  send(flow: Flow, bytes: Buffer): Promise<void> {
    if (flow.transport !== 'udp') return this.#connections.send(flow, bytes);
    const ip = isIPv6(this.#addresses.listen) && !isIPv6(flow.ip) ? `::ffff:${flow.ip}` : flow.ip;
    return new Promise((resolve, reject) =>
      this.#udp?.send(bytes, flow.port, ip, (error) => (error ? reject(error) : resolve())),
    );
  }

  close(): void {
    for (const server of this.#servers) server.close();
    this.#connections.close();
    this.#udp?.close();
    this.#udp = undefined;
  }

  async #listenPlain(wanted: number): Promise<void> {
    const tcp = createServer((socket) => this.#accept(socket, 'tcp'));
    const port = await this.#serve(tcp, wanted);
    const udp = createSocket({
      type: isIPv6(this.#addresses.listen) ? 'udp6' : 'udp4',
      recvBufferSize: 1024 * 1024,
    });
    await once(udp.bind(port, this.#addresses.listen), 'listening').catch((error: unknown) => {
      tcp.close();
      udp.close();
      throw error;
    });
    udp.on('error', (err) => this.#log.debug({ err }, 'a SIP datagram was lost'));
    udp.on('message', (bytes, from) =>
      this.onMessage(bytes, { transport: 'udp', ip: unmapped(from.address), port: from.port }),
    );
    this.#udp = udp;
    Object.assign(this.#ports, { udp: port, tcp: port });
  }

  /** It listens even with a self-signed certificate, since a peer may open a new connection to send its BYE. */
  async #listenTls({ pair, name, selfSigned }: TlsIdentity, port: number): Promise<void> {
    const server = createTlsServer({ ...pair, handshakeTimeout: 10_000 }, (socket) =>
      this.#accept(socket, 'tls'),
    );
    this.#tlsName = name;
    if (!selfSigned) this.#connections.clientCertificate = pair;
    this.#ports.tls = await this.#serve(server, port).catch((error: unknown) => {
      if (selfSigned) return this.#serve(server, 0);
      throw listenError(error, 'CARILLON_SIP_PORT', this.#addresses.listen, port);
    });
  }

  async #serve(server: Server, port: number): Promise<number> {
    server.maxConnections = MAX_CONNECTIONS;
    await once(server.listen(port, this.#addresses.listen), 'listening');
    this.#servers.push(
      server.on('error', (err) => this.#log.warn({ err }, 'a SIP connection could not be accepted')),
    );
    return (server.address() as AddressInfo).port;
  }

  #accept(socket: Socket, transport: 'tcp' | 'tls'): void {
    this.#connections.accept(socket, {
      transport,
      ip: unmapped(socket.remoteAddress),
      port: socket.remotePort ?? 0,
    });
  }
}
