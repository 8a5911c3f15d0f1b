// DTMF digits as RTP telephone events (RFC 4733).

export const DTMF_DIGITS = '0123456789*#ABCD';
export const END = 0x80;
const VOLUME_DBM0 = 10;
/** Section 2.5.1.4: the last packet of an event is sent three times. */
const FINAL_PACKETS = 3;

export interface DtmfPacket {
  timestamp: number;
  marker: boolean;
  payload: Buffer;
}

export class DtmfWriter {
  readonly #ticksPerFrame: number;
  #event: { digit: string; timestamp: number; frames: number } | undefined;

  constructor(ticksPerFrame: number) {
    this.#ticksPerFrame = ticksPerFrame;
  }

  /** Call it for each frame, with the digit that is being played, if any. */
  next(digit: string | undefined, timestamp: number): DtmfPacket[] {
    const ending =
      this.#event && this.#event.digit !== digit
        ? Array<DtmfPacket>(FINAL_PACKETS).fill(this.#packet(END))
        : [];
    if (ending.length > 0) this.#event = undefined;
    if (digit === undefined) return ending;
    this.#event ??= { digit, timestamp, frames: 0 };
    this.#event.frames++;
    return [...ending, this.#packet(0)];
  }

  #packet(flags: number): DtmfPacket {
    const { digit, timestamp, frames } = this.#event!;
    const payload = Buffer.from([DTMF_DIGITS.indexOf(digit), flags | VOLUME_DBM0, 0, 0]);
    payload.writeUInt16BE(Math.min(0xffff, frames * this.#ticksPerFrame), 2);
    return { timestamp, marker: frames === 1 && flags === 0, payload };
  }
}
