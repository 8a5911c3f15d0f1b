// RTCP sender and receiver reports (RFC 3550, section 6).
import { randomBytes } from 'node:crypto';
import {
  RtcpHeader,
  RtcpReceiverInfo,
  RtcpRrPacket,
  RtcpSenderInfo,
  RtcpSourceDescriptionPacket,
  RtcpSrPacket,
  type RtpHeader,
  SourceDescriptionChunk,
  SourceDescriptionItem,
} from 'werift-rtp';
import { distance } from './sequence.js';

/** The minimum of section 6.2. Each wait is 0.5 to 1.5 times this, at random, and the first is halved. */
const INTERVAL_MS = 5000;
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;
const CNAME = 1;
const BYE = 203;
/** Appendix A.1: a larger step means that the sender has restarted its numbering. */
const STEPS = { back: -100, ahead: 3000 };
const MAX_LOST = 0x7f_ffff;

/** Reception statistics for the peer's latest SSRC. */
interface Source {
  ssrc: number;
  /** Extended sequence numbers, which do not wrap. */
  first: number;
  highest: number;
  received: number;
  reported: { expected: number; received: number };
  jitter: number;
  previous?: { timestamp: number; atMs: number };
}

function ntpTime(unixMs: number): bigint {
  return (BigInt(Math.round(unixMs) + SECONDS_FROM_1900_TO_1970 * 1000) << 32n) / 1000n;
}

/** RFC 5761, section 4. */
export function isRtcp(datagram: Buffer): boolean {
  return datagram.length >= 8 && datagram[0]! >> 6 === 2 && datagram[1]! >= 192 && datagram[1]! <= 223;
}

/** The RTCP of one call, which has one stream each way. Times are milliseconds since 1970. */
export class Rtcp {
  /** Random, as RFC 7022 asks, so that it tells nothing of the host. */
  readonly #cname = randomBytes(12).toString('base64');
  #sent = { packets: 0, octets: 0, reportsSince: Infinity };
  #source: Source | undefined;
  #senderReport: { ssrc: number; middleOfNtp: number; atMs: number } | undefined;
  #dueAt: number | undefined;

  recordSent(payloadBytes: number): void {
    this.#sent.packets++;
    this.#sent.octets += payloadBytes;
    this.#sent.reportsSince = 0;
  }

  /** `clockRate` is unset for a telephone event, whose timestamp is not the time at which it was sent. */
  recordReceived(
    { ssrc, sequenceNumber, timestamp }: RtpHeader,
    clockRate: number | undefined,
    atMs: number,
  ): void {
    let source = this.#source;
    let step = distance(sequenceNumber, source?.highest ?? sequenceNumber);
    if (source?.ssrc !== ssrc || step < STEPS.back || step > STEPS.ahead) {
      const counts = { received: 0, reported: { expected: 0, received: 0 }, jitter: 0 };
      source = this.#source = { ssrc, first: sequenceNumber, highest: sequenceNumber, ...counts };
      step = 0;
    }
    source.highest += Math.max(0, step);
    source.received++;
    if (!clockRate) return;
    // Appendix A.8.
    const { previous = { timestamp, atMs } } = source;
    const deviation = ((atMs - previous.atMs) * clockRate) / 1000 - ((timestamp - previous.timestamp) | 0);
    source.jitter += (Math.abs(deviation) - source.jitter) / 16;
    source.previous = { timestamp, atMs };
  }

  /** The next report repeats the time of the peer's sender report, from which the peer gets the round trip. */
  receive(packet: Buffer, atMs: number): void {
    if (packet[1] === RtcpSrPacket.type && packet.length >= 28)
      this.#senderReport = { ssrc: packet.readUInt32BE(4), middleOfNtp: packet.readUInt32BE(10), atMs };
  }

  /** Whether a report is due. If so, the next one is scheduled. */
  isDue(nowMs: number): boolean {
    const due = this.#dueAt !== undefined && nowMs >= this.#dueAt;
    if (due || this.#dueAt === undefined)
      this.#dueAt = nowMs + INTERVAL_MS * (due ? 1 : 0.5) * (0.5 + Math.random());
    return due;
  }

  /** A compound packet (section 6.1). With `leaving`, it ends in a BYE. */
  report(ssrc: number, rtpTimestamp: number, nowMs: number, leaving = false): Buffer {
    const reports = this.#receptionReports(nowMs);
    const { packets, octets } = this.#sent;
    const senderInfo = new RtcpSenderInfo({
      ntpTimestamp: ntpTime(nowMs),
      rtpTimestamp,
      packetCount: packets >>> 0,
      octetCount: octets >>> 0,
    });
    // Section 6.4: a sender is one that has sent RTP since the report before last.
    const first =
      this.#sent.reportsSince++ < 2
        ? new RtcpSrPacket({ ssrc, senderInfo, reports })
        : new RtcpRrPacket({ ssrc, reports });
    const items = [new SourceDescriptionItem({ type: CNAME, text: this.#cname })];
    const description = new RtcpSourceDescriptionPacket({
      chunks: [new SourceDescriptionChunk({ source: ssrc, items })],
    });
    const parts = [first.serialize(), description.serialize()];
    return Buffer.concat(
      leaving ? [...parts, RtcpHeader.serialize(BYE, 1, parts[0]!.subarray(4, 8), 1)] : parts,
    );
  }

  /** Appendix A.3. There is none for a source that has sent nothing since the last report. */
  #receptionReports(nowMs: number): RtcpReceiverInfo[] {
    const source = this.#source;
    if (!source || source.received === source.reported.received) return [];
    const { ssrc, received, reported } = source;
    const expected = source.highest - source.first + 1;
    const lately = { expected: expected - reported.expected, received: received - reported.received };
    const lostLately = Math.max(0, lately.expected - lately.received);
    const echoed = this.#senderReport?.ssrc === ssrc ? this.#senderReport : undefined;
    source.reported = { expected, received };
    return [
      new RtcpReceiverInfo({
        ssrc,
        fractionLost: lostLately && Math.floor((256 * lostLately) / lately.expected),
        packetsLost: Math.min(MAX_LOST, Math.max(0, expected - received)),
        highestSequence: source.highest >>> 0,
        jitter: Math.round(source.jitter) >>> 0,
        lsr: echoed?.middleOfNtp ?? 0,
        dlsr: echoed ? Math.round((nowMs - echoed.atMs) * 65.536) >>> 0 : 0,
      }),
    ];
  }
}
