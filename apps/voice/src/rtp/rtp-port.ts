import type { RemoteInfo } from 'node:dgram';
import { isIPv6 } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import type { RtpTransportInfo } from '@carillon/protocol/internal';
import { RtpPacket } from 'werift-rtp';
import { type Frame, FRAME_MS, SILENCE } from '../dsp/frame.js';
import { isRtcp, Rtcp } from './rtcp.js';
import { RtpSession, type RtpSessionOptions } from './rtp-session.js';
import { bindSockets, type PortRange, type Sockets } from './sockets.js';
import { SrtpContext, type SrtpKeys } from './srtp.js';

export type { PortRange };

/** A stream that has been quiet this long may come back from another port, as when a NAT has forgotten it. */
const RELATCH_MS = 1000;

interface Address {
  ip: string;
  port: number;
}

export interface Connection extends RtpSessionOptions {
  /** Where to send until a packet has come. After that, it is where packets come from (RFC 4961). */
  to: Address | undefined;
  /** The source addresses that are accepted. Unset: any that has the SRTP key. */
  sources?: string[];
  keys: SrtpKeys | undefined;
  mute?: boolean;
  /** After this long with no RTP or RTCP packet, `onTimeout` is called. */
  silenceMs?: number | undefined;
  /** The peer's RTCP port, or `mux` if RTCP shares the RTP port (RFC 5761). Unset: RTCP is neither sent nor read. */
  rtcp?: number | 'mux';
}

export interface PortListener {
  onDtmf: (digits: string) => void;
  onTimeout: () => void;
  onError: (error: Error) => void;
}

/** The connection to an SFU or to another voice node. */
export function connectionTo({ ip, port, key, ...streams }: RtpTransportInfo, localKey: string): Connection {
  return { ...streams, to: { ip, port }, keys: { local: localKey, remote: key } };
}

/** Unix time in milliseconds, from a monotonic clock. */
const now = (): number => performance.timeOrigin + performance.now();

/** The UDP sockets of one RTP session. */
export class RtpPort {
  /** Whether any RTP packet has arrived. */
  hasReceived = false;
  readonly #listener: PortListener;
  #sockets: Sockets | undefined;
  #connection: Connection | undefined;
  #session: RtpSession | undefined;
  #rtcp: Rtcp | undefined;
  /** Separate, so that the peer can change its key without resetting our packet index. */
  #srtp: { sending?: SrtpContext; receiving?: SrtpContext } = {};
  #latched: { rtp?: Address; rtcp?: Address } = {};
  /** Since the last RTP packet, and since the last of either kind. */
  #quietMs = { rtp: 0, any: 0 };
  #bound = false;
  #closed = false;

  constructor(listener: PortListener) {
    this.#listener = listener;
  }

  /** Returns the RTP port number: one in `range`, or any free one. */
  async bind(address: string, range?: PortRange): Promise<number> {
    this.#bound = true;
    const sockets = await bindSockets(address, range);
    const { port } = sockets.rtp.address();
    for (const socket of [sockets.rtp, sockets.rtcp]) {
      if (this.#closed) socket?.close();
      else
        socket
          ?.on('error', this.#listener.onError)
          .on('message', (datagram, from) => this.#receive(datagram, from));
    }
    if (!this.#closed) this.#sockets = sockets;
    return port;
  }

  connect(connection: Connection): void {
    const { to, keys, rtcp } = connection;
    const before = this.#connection;
    if (!isDeepStrictEqual([before?.to, before?.rtcp], [to, rtcp])) this.#latched = {};
    if (before?.keys?.local !== keys?.local) this.#srtp.sending = keys && new SrtpContext(keys.local);
    if (before?.keys?.remote !== keys?.remote)
      this.#srtp.receiving = keys && new SrtpContext(keys.remote, keys.continued);
    (this.#session ??= new RtpSession(connection)).use(connection);
    this.#rtcp = rtcp ? (this.#rtcp ?? new Rtcp()) : undefined;
    this.#connection = connection;
    this.#quietMs = { rtp: 0, any: 0 };
    if (!this.#bound && to)
      this.bind(/^(127\.|::1$)/.test(to.ip) ? to.ip : isIPv6(to.ip) ? '::' : '0.0.0.0').catch(
        this.#listener.onError,
      );
  }

  /** Call it every 20 ms. */
  pull(): Frame {
    const limit = this.#connection?.silenceMs ?? Infinity;
    this.#quietMs.rtp += FRAME_MS;
    if (this.#quietMs.any < limit && (this.#quietMs.any += FRAME_MS) >= limit) this.#listener.onTimeout();
    return this.#session?.pull() ?? SILENCE;
  }

  send(frame: Frame, digit?: string): void {
    const to = this.#latched.rtp ?? this.#connection?.to;
    if (this.#sockets && to && !this.#connection?.mute) {
      for (const { header, payload } of this.#session?.pack(frame, digit) ?? []) {
        const packet =
          this.#srtp.sending?.protectRtp(header.serialize(header.serializeSize), payload) ??
          new RtpPacket(header, payload).serialize();
        this.#sockets.rtp.send(packet, to.port, to.ip);
        this.#rtcp?.recordSent(payload.length);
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

  /** Returns false if there is nowhere to send it. With `onLeft`, the report ends in a BYE. */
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
    socket.send(this.#srtp.sending?.protectRtcp(report) ?? report, to.port, to.ip, onLeft);
    return true;
  }

  #receive(datagram: Buffer, { address: ip, port }: RemoteInfo): void {
    const allowed = this.#connection?.sources?.includes(ip.replace(/^::ffff:/, '')) ?? true;
    if (this.#closed || !allowed || datagram[0]! >> 6 !== 2) return;
    try {
      if (isRtcp(datagram)) this.#receiveRtcp(datagram, { ip, port });
      else this.#receiveRtp(datagram, { ip, port });
    } catch (error) {
      this.#listener.onError(error as Error);
    }
  }

  #receiveRtcp(datagram: Buffer, from: Address): void {
    if (!this.#rtcp) return;
    this.#rtcp.receive(this.#srtp.receiving?.unprotectRtcp(datagram) ?? datagram, now());
    [this.#latched.rtcp, this.#quietMs.any] = [from, 0];
  }

  #receiveRtp(datagram: Buffer, from: Address): void {
    const [session, latched] = [this.#session, this.#latched.rtp];
    const isAt = (address: Address | undefined): boolean =>
      address?.ip === from.ip && address.port === from.port;
    // A late packet from the stream's old address may have taken the latch, so the signalled address is always
    // accepted.
    const unknownSource = latched && !isAt(latched) && !isAt(this.#connection?.to);
    if (!session || (unknownSource && this.#quietMs.rtp < RELATCH_MS)) return;
    const packet = RtpPacket.deSerialize(this.#srtp.receiving?.unprotectRtp(datagram) ?? datagram);
    const digits = session.receive(packet);
    if (this.#rtcp) {
      const format = session.formatOf(packet.header);
      this.#rtcp.recordReceived(
        packet.header,
        format?.name === 'telephone-event' ? undefined : format?.clock_rate,
        now(),
      );
    }
    [this.hasReceived, this.#latched.rtp, this.#quietMs.rtp, this.#quietMs.any] = [true, from, 0, 0];
    if (digits) this.#listener.onDtmf(digits);
  }
}
