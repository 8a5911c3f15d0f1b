/** A rate is taken over at least this long. */
const RATE_MS = 1000;

/** What one transport's statistics say has come from the SFU: media, RTCP and the answers to ICE checks. */
export class TransportActivity {
  /** It changes whenever something has arrived. */
  count = 0;
  /** When something last arrived, by `Date.now()`. */
  heardAt: number = Date.now();
  sampledAt: number = Date.now();
  /** Bits a second, as of the last sample in which something arrived. */
  receiveBitrate: number | undefined;
  /** The browser's estimate of what it may send, likewise. */
  sendBitrate: number | undefined;
  #rateStart = { at: Date.now(), bytes: 0 };

  record(report: RTCStatsReport, now: number): void {
    let [bytes, responses, agoMs] = [0, 0, Infinity];
    let sendBitrate: number | undefined;
    report.forEach((pair: RTCIceCandidatePairStats) => {
      if (pair.type !== 'candidate-pair') return;
      bytes += pair.bytesReceived ?? 0;
      responses += pair.responsesReceived ?? 0;
      sendBitrate = pair.availableOutgoingBitrate ?? sendBitrate;
      if (pair.lastPacketReceivedTimestamp)
        agoMs = Math.min(agoMs, pair.timestamp - pair.lastPacketReceivedTimestamp);
    });
    const sinceSample = now - this.sampledAt;
    this.sampledAt = now;
    const count = bytes + responses;
    // An ICE restart drops pairs, with their counts.
    const arrived = count > this.count || (count < this.count && agoMs < sinceSample);
    this.count = count;
    if (!arrived) return;
    // The timestamp may be missing, on another clock, or older than an ICE answer, which does not set it.
    this.heardAt = agoMs >= 0 && agoMs <= sinceSample ? now - agoMs : now;
    this.sendBitrate = sendBitrate;
    const { at, bytes: before } = this.#rateStart;
    if (now - at < RATE_MS) return;
    if (bytes >= before) this.receiveBitrate = Math.round((8000 * (bytes - before)) / (now - at));
    this.#rateStart = { at: now, bytes };
  }
}
