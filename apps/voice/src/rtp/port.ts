import type { RemoteInfo } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import type { RtpTransportInfo } from '@carillon/protocol/internal';
import { RtpPacket, type SrtcpSession, type SrtpSession } from 'werift-rtp';
import { type Frame, FRAME_MS, SILENCE } from '../signal/frame.js';
import { srtcpFor, srtpFor, type SrtpKeys } from './keys.js';
import { isRtcp, Rtcp } from './rtcp.js';
import { RtpSession, type Streams } from './rtp-session.js';
import { bindSockets, type PortRange, type Sockets } from './sockets.js';

export type { PortRange };

/** A stream that has been quiet this long may come back from another port, as when a NAT has forgotten it. */
const RELATCH_MS = 1000;

interface Address {
  ip: string;
  port: number;
}

export interface Connection extends Streams {
  /** Where to send until a packet has come. After that, it is where packets come from (RFC 4961). */
  to: Address | undefined;
  /** The addresses whose packets are taken. Unset: any that has the key. */
  sources?: string[];
  keys: SrtpKeys | undefined;
  mute?: boolean;
  /** How long it may go without a packet, of RTP or of RTCP. */
  silenceMs?: number | undefined;
  /** The peer's port for RTCP, or `mux` where RTCP shares RTP's (RFC 5761). Unset: none is sent or taken. */
  rtcp?: number | 'mux';
}

export interface PortListener {
  key: (key: string) => void;
  silent: () => void;
  fault: (error: Error) => void;
}

interface Ciphers {
  rtp: SrtpSession;
  rtcp: SrtcpSession | undefined;
}

/** To an SFU, or to another voice node. */
export function connectionTo({ ip, port, key, ...streams }: RtpTransportInfo, ownKey: string): Connection {
  return { ...streams, to: { ip, port }, keys: { own: ownKey, theirs: key } };
}

function ciphersFor({ keys, rtcp }: Connection): Ciphers | undefined {
  return keys && { rtp: srtpFor(keys), rtcp: rtcp ? srtcpFor(keys) : undefined };
}

/** The time of day, by a clock that never steps. */
const now = (): number => performance.timeOrigin + performance.now();

/** The UDP sockets of one RTP session. */
export class Port {
  /** Whether any RTP has come. */
  heard = false;
  readonly #listener: PortListener;
  #sockets: Sockets | undefined;
  #connection: Connection | undefined;
  #session: RtpSession | undefined;
  #rtcp: Rtcp | undefined;
  /** Apart, so that the peer can change its key while ours goes on counting. */
  #ciphers: { sending?: Ciphers; receiving?: Ciphers } = {};
  #latched: { rtp?: Address; rtcp?: Address } = {};
  /** Since the last RTP packet, and since the last of either kind. */
  #quietMs = { rtp: 0, any: 0 };
  #bound = false;
  #closed = false;

  constructor(listener: PortListener) {
    this.#listener = listener;
  }

  /** Gives its port for RTP: one of the range, or with no range any. */
  async bind(address: string, range?: PortRange): Promise<number> {
    this.#bound = true;
    const sockets = await bindSockets(address, range);
    const { port } = sockets.rtp.address();
    for (const socket of [sockets.rtp, sockets.rtcp]) {
      if (this.#closed) socket?.close();
      else
        socket
          ?.on('error', this.#listener.fault)
          .on('message', (datagram, from) => this.#receive(datagram, from));
    }
    if (!this.#closed) this.#sockets = sockets;
    return port;
  }

  connect(connection: Connection): void {
    const { to, keys, rtcp } = connection;
    const before = this.#connection;
    if (!isDeepStrictEqual([before?.to, before?.rtcp], [to, rtcp])) this.#latched = {};
    if (before?.keys?.own !== keys?.own) this.#ciphers.sending = ciphersFor(connection);
    if (before?.keys?.theirs !== keys?.theirs) this.#ciphers.receiving = ciphersFor(connection);
    (this.#session ??= new RtpSession(connection)).use(connection);
    this.#rtcp = rtcp ? (this.#rtcp ?? new Rtcp()) : undefined;
    this.#connection = connection;
    this.#quietMs = { rtp: 0, any: 0 };
    if (!this.#bound && to)
      this.bind(/^(127\.|::1$)/.test(to.ip) ? to.ip : isIPv6(to.ip) ? '::' : '0.0.0.0').catch(
        this.#listener.fault,
      );
  }

  /** Call it every 20 ms. */
  pull(): Frame {
    const limit = this.#connection?.silenceMs ?? Infinity;
    this.#quietMs.rtp += FRAME_MS;
    if (this.#quietMs.any < limit && (this.#quietMs.any += FRAME_MS) >= limit) this.#listener.silent();
    return this.#session?.pull() ?? SILENCE;
  }

  send(frame: Frame, key?: string): void {
    const to = this.#latched.rtp ?? this.#connection?.to;
    if (this.#sockets && to && !this.#connection?.mute) {
      for (const { header, payload } of this.#session?.pack(frame, key) ?? []) {
        const packet =
          this.#ciphers.sending?.rtp.encrypt(payload, header) ?? new RtpPacket(header, payload).serialize();
        this.#sockets.rtp.send(packet, to.port, to.ip);
        this.#rtcp?.noteSent(payload.length);
      }
    } else this.#session?.skip();
    // Reports go on during a hold (RFC 3264, section 5.1).
    if (this.#rtcp?.isDue(now())) this.#sendReport();
  }

  close(): void {
    const sockets = this.#sockets;
    const release = (): void => {
      sockets?.rtp.close();
      sockets?.rtcp?.close();
    };
    if (!this.#sendReport(release)) release();
    this.#closed = true;
    this.#sockets = undefined;
  }

  /** Says whether there is anywhere to send it. With `onLeft`, it is the last report, and has a BYE. */
  #sendReport(onLeft?: () => void): boolean {
    const [sockets, connection, session] = [this.#sockets, this.#connection, this.#session];
    if (!sockets || !connection?.rtcp || !session || !this.#rtcp) return false;
    const { to: named, rtcp, ssrc } = connection;
    const to =
      rtcp === 'mux'
        ? (this.#latched.rtp ?? this.#latched.rtcp ?? named)
        : (this.#latched.rtcp ?? (named && { ip: named.ip, port: rtcp }));
    if (!to) return false;
    const report = this.#rtcp.report(ssrc, session.timestamp, now(), onLeft !== undefined);
    const socket = rtcp === 'mux' ? sockets.rtp : (sockets.rtcp ?? sockets.rtp);
    socket.send(this.#ciphers.sending?.rtcp?.encrypt(report) ?? report, to.port, to.ip, onLeft);
    return true;
  }

  #receive(datagram: Buffer, { address: ip, port }: RemoteInfo): void {
    const allowed = this.#connection?.sources?.includes(ip.replace(/^::ffff:/, '')) ?? true;
    if (this.#closed || !allowed || datagram[0]! >> 6 !== 2) return;
    try {
      if (isRtcp(datagram)) this.#receiveRtcp(datagram, { ip, port });
      else this.#receiveRtp(datagram, { ip, port });
    } catch (error) {
      this.#listener.fault(error as Error);
    }
  }

  #receiveRtcp(datagram: Buffer, from: Address): void {
    if (!this.#rtcp) return;
    this.#rtcp.receive(this.#ciphers.receiving?.rtcp?.decrypt(datagram) ?? datagram, now());
    [this.#latched.rtcp, this.#quietMs.any] = [from, 0];
  }

  #receiveRtp(datagram: Buffer, from: Address): void {
    const [session, latched] = [this.#session, this.#latched.rtp];
    const isAt = (address: Address | undefined): boolean =>
      address?.ip === from.ip && address.port === from.port;
    // A last packet from where the stream was before may have taken the latch.
    const stranger = latched && !isAt(latched) && !isAt(this.#connection?.to);
    if (!session || (stranger && this.#quietMs.rtp < RELATCH_MS)) return;
    const packet = RtpPacket.deSerialize(this.#ciphers.receiving?.rtp.decrypt(datagram) ?? datagram);
    const digits = session.receive(packet);
    if (this.#rtcp) {
      const format = session.formatOf(packet.header);
      this.#rtcp.noteReceived(
        packet.header,
        format?.name === 'telephone-event' ? undefined : format?.clock_rate,
        now(),
      );
    }
    [this.heard, this.#latched.rtp, this.#quietMs.rtp, this.#quietMs.any] = [true, from, 0, 0];
    if (digits) this.#listener.key(digits);
  }
}
