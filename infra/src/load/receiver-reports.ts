import { RtcpReceiverInfo, RtcpRrPacket } from 'werift';

/** The most report blocks in one RTCP packet (RFC 3550, section 6.4.2). */
const MAX_REPORT_BLOCKS = 31;

/** RTCP receiver reports. Without them, mediasoup's bandwidth estimate never rises. */
export class ReceiverReports {
  readonly #highest = new Map<number, number>();

  note(datagram: Buffer): void {
    const [first = 0, second = 0] = datagram;
    const isRtp = first >> 6 === 2 && (second < 192 || second > 223);
    if (isRtp) this.#highest.set(datagram.readUInt32BE(8), datagram.readUInt16BE(2));
  }

  /** It reports no loss, since the measures count what arrives. */
  take(): Buffer[] {
    const reports = [...this.#highest].map(
      ([ssrc, highestSequence]) =>
        new RtcpReceiverInfo({
          ssrc,
          highestSequence,
          fractionLost: 0,
          packetsLost: 0,
          jitter: 0,
          lsr: 0,
          dlsr: 0,
        }),
    );
    this.#highest.clear();
    return Array.from({ length: Math.ceil(reports.length / MAX_REPORT_BLOCKS) }, (_, index) =>
      new RtcpRrPacket({
        ssrc: 1,
        reports: reports.slice(index * MAX_REPORT_BLOCKS, (index + 1) * MAX_REPORT_BLOCKS),
      }).serialize(),
    );
  }
}
