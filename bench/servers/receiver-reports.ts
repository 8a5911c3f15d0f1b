import { RtcpReceiverInfo, RtcpRrPacket } from 'werift';

/** One report holds no more streams. */
const MOST = 31;

/** What a receiver tells a server once a second. Without it, mediasoup's estimate of the link never rises. */
export class ReceiverReports {
  private readonly highest = new Map<number, number>();

  note(datagram: Buffer) {
    const [first = 0, second = 0] = datagram;
    const isRtp = first >> 6 === 2 && (second < 192 || second > 223);
    if (isRtp) this.highest.set(datagram.readUInt32BE(8), datagram.readUInt16BE(2));
  }

  /** It reports no loss, since the measures count what arrives. */
  take(): Buffer[] {
    const reports = [...this.highest].map(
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
    this.highest.clear();
    return Array.from({ length: Math.ceil(reports.length / MOST) }, (_, index) =>
      new RtcpRrPacket({ ssrc: 1, reports: reports.slice(index * MOST, (index + 1) * MOST) }).serialize(),
    );
  }
}
