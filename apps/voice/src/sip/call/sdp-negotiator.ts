import { randomInt } from 'node:crypto';
import { isIPv6 } from 'node:net';
import type { SipSession } from '@carillon/protocol/internal';
import type { Connection } from '../../rtp/rtp-port.js';
import { newSrtpKey } from '../../rtp/srtp.js';
import { type Direction, OFFERED, readSdp, type Stream, writeSdp } from './sdp.js';

const MIRRORED: Record<Direction, Direction> = {
  sendrecv: 'sendrecv',
  sendonly: 'recvonly',
  recvonly: 'sendonly',
  inactive: 'inactive',
};

export interface NegotiatorOptions {
  /** Where the peer is to send. */
  ip: string;
  port: number;
  /** Whether an offer of ours requires SRTP. */
  srtp: boolean;
  silenceMs: number;
  mayReach: (ip: string) => boolean;
  connect: (connection: Connection) => void;
}

/**
 * Our side of a call's offers and answers (RFC 3264). It passes each result to the call's RTP port through `connect`.
 */
export class SdpNegotiator {
  /** The source address of the peer's SIP messages. A peer behind a NAT sends its RTP from there too. */
  peerIp = '';
  readonly #options: NegotiatorOptions;
  #key = newSrtpKey();
  readonly #ssrc = randomInt(1, 2 ** 31);
  readonly #origin: { id: number; version: number; ip: string; lines: string };
  #continued = false;
  #local: Stream;
  #connection: Connection | undefined;
  #answered = false;

  constructor(options: NegotiatorOptions) {
    const { ip, port, srtp } = options;
    this.#options = options;
    this.#origin = { id: randomInt(2 ** 31), version: 0, ip, lines: '' };
    const security = srtp
      ? { protocol: 'RTP/SAVP', crypto: { tag: 1, key: this.#key } }
      : { protocol: 'RTP/AVP', crypto: undefined };
    this.#local = {
      ip,
      port,
      formats: OFFERED,
      direction: 'sendrecv',
      rtcp: port + 1,
      rejectedSections: [[], []],
      ...security,
    };
  }

  /** A later offer repeats the formats in use. It is always `sendrecv`, since this side never holds a call. */
  offer(): string {
    this.#local.direction = 'sendrecv';
    return this.#text();
  }

  /** For another node's next offer. Any later one of ours has a higher version than that. */
  handOver(): SipSession['stream'] {
    const { protocol, formats, crypto, rtcp, rejectedSections } = this.#local;
    const { id, version, ip } = this.#origin;
    Object.assign(this.#origin, { version: version + 1, lines: '' });
    const stream = { protocol, formats, crypto_tag: crypto?.tag, rtcp_mux: rtcp === 'mux' };
    return { ...stream, rejected_sections: rejectedSections, origin: { id, version, ip } };
  }

  /** Continues another node's session, with this node's address and key. */
  takeOver({
    protocol,
    formats,
    crypto_tag: tag,
    rtcp_mux,
    rejected_sections,
    origin,
  }: SipSession['stream']): void {
    this.#continued = true;
    Object.assign(this.#origin, origin);
    this.#local = {
      ...this.#local,
      protocol,
      formats,
      rejectedSections: rejected_sections,
      rtcp: rtcp_mux ? 'mux' : this.#local.rtcp,
      crypto: tag === undefined ? undefined : { tag, key: this.#key },
    };
  }

  /** For a new peer, who must not share an SRTP key with the one before. */
  changePeer(ip: string): void {
    this.peerIp = ip;
    this.#key = newSrtpKey();
    this.#local.crypto &&= { ...this.#local.crypto, key: this.#key };
  }

  /** Parses the peer's stream. Undefined if it is unusable, or would drop SRTP from a call that has it. */
  read(sdp: string | undefined): Stream | undefined {
    const remote = sdp === undefined ? undefined : readSdp(sdp);
    return this.#local.protocol.includes('SAVP') && !remote?.crypto ? undefined : remote;
  }

  /** Returns undefined, and changes nothing, if the offer is unacceptable. */
  answer(offer: string): string | undefined {
    const remote = this.read(offer);
    if (!remote) return undefined;
    const [codec, ...others] = remote.formats;
    const events = others.filter(({ name }) => name === 'telephone-event');
    const formats = [
      codec!,
      ...[events.find(({ clock_rate }) => clock_rate === codec?.clock_rate) ?? events[0] ?? []].flat(),
    ];
    const { protocol, rejectedSections, direction, crypto } = remote;
    // If SRTP is negotiated again its packet index restarts, so it needs a new key.
    if (!crypto) this.#key = newSrtpKey();
    this.#local = {
      ...this.#local,
      protocol,
      rejectedSections,
      formats,
      direction: MIRRORED[direction],
      rtcp: remote.rtcp === 'mux' ? 'mux' : this.#local.port + 1,
      crypto: crypto && { tag: crypto.tag, key: this.#key },
    };
    this.#connect({ ...remote, formats });
    return this.#text();
  }

  /** Applies the answer to our offer. Returns false if it is unusable. */
  accept(answer: string | undefined): boolean {
    const remote = this.read(answer);
    if (!remote) return false;
    // The peer sends with the payload types of the offer, which its answer need not repeat.
    const offered = this.#local.formats.filter(
      (format) => !remote.formats.some(({ payload_type }) => payload_type === format.payload_type),
    );
    this.#connect({ ...remote, crypto: this.#local.crypto && remote.crypto }, offered);
    return true;
  }

  get connected(): boolean {
    return this.#connection !== undefined;
  }

  /** Call it once the call is answered. From then on, `silenceMs` without a packet ends the call. */
  startSilenceTimeout(): void {
    this.#answered = true;
    if (this.#connection) this.#options.connect(this.#connection);
  }

  #connect(
    { ip, port, formats, direction, crypto, rtcp }: Stream,
    extraReceiveFormats: Stream['formats'] = [],
  ): void {
    const { silenceMs, mayReach, connect } = this.#options;
    this.#connection = {
      to: ip === this.peerIp || mayReach(ip) ? { ip, port } : undefined,
      sources: [ip, this.peerIp],
      keys: crypto && { local: this.#key, remote: crypto.key, continued: this.#continued },
      ssrc: this.#ssrc,
      formats,
      extraReceiveFormats,
      rtcp,
      mute: direction === 'sendonly' || direction === 'inactive',
      silenceMs: direction === 'sendrecv' ? silenceMs : undefined,
    };
    connect(this.#answered ? this.#connection : { ...this.#connection, silenceMs: undefined });
  }

  #text(): string {
    const { ip } = this.#origin;
    const lines = writeSdp(this.#local).join('\r\n');
    if (lines !== this.#origin.lines)
      Object.assign(this.#origin, { lines, version: this.#origin.version + 1 });
    return `v=0\r\no=carillon ${this.#origin.id} ${this.#origin.version} IN IP${isIPv6(ip) ? 6 : 4} ${ip}\r\n${lines}\r\n`;
  }
}
