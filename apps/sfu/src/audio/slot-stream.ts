import { randomInt } from 'node:crypto';

const SAMPLES_PER_MS = 48;
const FRAME_SAMPLES = 960;
const MARKER = 0x80;

/** Makes one RTP stream of packets from one microphone after another (RFC 7667, section 3.6.2). */
export class SlotStream {
  readonly ssrc: number = randomInt(1, 2 ** 31);
  #source: object | undefined;
  /** What is added to the source's numbers, and the first sequence number that it got. */
  #offset = { sequence: 0, timestamp: 0, first: 0 };
  #last = { sequence: randomInt(2 ** 15), timestamp: randomInt(2 ** 31), at: 0 };

  /** Rewrites the packet in place. Returns false for one from before its source got the slot. */
  rewrite(packet: Buffer, source: object, now: number): boolean {
    const [ownSequence, ownTimestamp] = [packet.readUInt16BE(2), packet.readUInt32BE(4)];
    const last = this.#last;
    if (source !== this.#source) {
      // A receiver takes a jump that does not match its own clock for jitter.
      const frames =
        last.at === 0 ? 1 : Math.max(1, Math.round(((now - last.at) * SAMPLES_PER_MS) / FRAME_SAMPLES));
      const first = (last.sequence + 1) & 0xffff;
      this.#source = source;
      this.#offset = {
        sequence: first - ownSequence,
        timestamp: last.timestamp + frames * FRAME_SAMPLES - ownTimestamp,
        first,
      };
      packet[1]! |= MARKER;
    }
    const [sequence, timestamp] = [
      (ownSequence + this.#offset.sequence) & 0xffff,
      (ownTimestamp + this.#offset.timestamp) >>> 0,
    ];
    const behind = (last.sequence - sequence) & 0xffff;
    if (behind >= 0x8000) this.#last = { sequence, timestamp, at: now };
    else if (behind > ((last.sequence - this.#offset.first) & 0xffff)) return false;
    packet.writeUInt16BE(sequence, 2);
    packet.writeUInt32BE(timestamp, 4);
    packet.writeUInt32BE(this.ssrc, 8);
    return true;
  }

  /** The next packet begins a new run, even if it is from the same source. */
  release(): void {
    this.#source = undefined;
  }
}
