import { type Frame, FRAME_SAMPLES, SILENCE } from '../dsp/frame.js';
import { distance } from './sequence.js';

/** The delay, in frames. It grows with each packet that comes too late, and shrinks while none does. */
const DEPTH = { min: 2, max: 15 };
const FRAMES_TO_SHRINK = 250;
/** A backlog that stays above the depth for this long comes from clock drift or a burst, and is dropped. */
const FRAMES_OF_SURPLUS = 10;
const MAX_PACKETS = 100;
const FRAMES_CONCEALED = 3;
/** A packet further out of sequence than this comes from a sender that has restarted its numbering. */
const MAX_MISORDER = DEPTH.max;
const RING = MAX_MISORDER + 1;
/** As in RFC 3550, appendix A.1, one such packet is not proof of a restart. */
const PACKETS_TO_RENUMBER = 2;

export interface Packet {
  sequence: number;
  timestamp?: number;
  /** Set if the timestamp shows that the sender paused before this packet, as with DTX. */
  afterPause?: boolean;
  /** Called in sequence order, when the packet is due. A packet with no audio returns no samples. */
  decode: () => Float32Array;
}

/** Inserts by sequence number, and drops a duplicate. */
function insert(packets: Packet[], packet: Packet): void {
  const before = packets.findLastIndex(({ sequence }) => distance(sequence, packet.sequence) <= 0);
  if (packets[before]?.sequence !== packet.sequence) packets.splice(before + 1, 0, packet);
}

/** Turns one stream's packets, as they come, into a frame every 20 ms. */
export class JitterBuffer {
  #packets: Packet[] = [];
  /**
   * Packets too far behind `#next` to be merely late. They take over if `#packets` empties before the old numbering
   * resumes.
   */
  #renumbered: Packet[] = [];
  /**
   * The packets played last, to tell a duplicate from a late packet and from a reused number. It is a ring of typed
   * arrays, because objects that live this long reach V8's old generation, whose collection delays frames.
   */
  readonly #played = { sequences: new Int32Array(RING).fill(-1), timestamps: new Uint32Array(RING) };
  #samples: Float32Array = new Float32Array(0);
  #next: number | undefined;
  #depth = DEPTH.min;
  /** How many frames the buffer has been filling for. Undefined while it plays. */
  #filling: number | undefined = 0;
  #underrunFrames = 0;
  #steady = 0;
  #surplus = 0;
  #last: Frame = SILENCE;
  #concealed = 0;

  push(packet: Packet): void {
    const ahead = distance(packet.sequence, this.#next ?? packet.sequence);
    const slot = packet.sequence % RING;
    const seen = ahead < 0 && this.#played.sequences[slot] === packet.sequence;
    if (this.#packets.length + this.#renumbered.length >= MAX_PACKETS) this.#restart([]);
    else if (ahead < -MAX_MISORDER || (seen && this.#played.timestamps[slot] !== (packet.timestamp ?? 0)))
      return insert(this.#renumbered, packet);
    else if (ahead < 0) return seen ? undefined : this.#increaseDepth();
    if (this.#renumbered.length > 0) this.#renumbered = [];
    // After a longer gap, the sender had merely paused.
    if (
      !packet.afterPause &&
      this.#underrunFrames > 0 &&
      this.#underrunFrames <= DEPTH.max &&
      this.#next !== undefined
    )
      this.#increaseDepth();
    this.#underrunFrames = 0;
    insert(this.#packets, packet);
  }

  pull(): Frame {
    if (this.#packets.length === 0 && this.#renumbered.length >= PACKETS_TO_RENUMBER)
      this.#restart(this.#renumbered);
    if (this.#filling !== undefined) {
      if (this.#packets.length === 0) this.#underrunFrames++;
      if (this.#packets.length === 0 || ++this.#filling <= this.#depth) return this.#conceal();
      this.#filling = undefined;
      this.#next = this.#packets[0]?.sequence;
    }
    this.#trim();
    while (this.#samples.length < FRAME_SAMPLES) {
      const [first] = this.#packets;
      if (!first) {
        [this.#filling, this.#underrunFrames] = [0, 1];
        return this.#conceal();
      }
      const missing = distance(first.sequence, this.#next ?? first.sequence);
      const lost = missing > 0 && missing <= MAX_MISORDER;
      this.#next = (first.sequence - (lost ? missing : 0) + 1) & 0xffff;
      if (lost) return this.#conceal();
      this.#packets.shift();
      this.#played.sequences[first.sequence % RING] = first.sequence;
      this.#played.timestamps[first.sequence % RING] = first.timestamp ?? 0;
      this.#append(first.decode());
    }
    this.#concealed = 0;
    this.#last = this.#samples.subarray(0, FRAME_SAMPLES);
    this.#samples = this.#samples.subarray(FRAME_SAMPLES);
    return this.#last;
  }

  #append(decoded: Float32Array): void {
    if (this.#samples.length === 0) return void (this.#samples = decoded);
    const samples = new Float32Array(this.#samples.length + decoded.length);
    samples.set(this.#samples);
    samples.set(decoded, this.#samples.length);
    this.#samples = samples;
  }

  #trim(): void {
    if (++this.#steady >= FRAMES_TO_SHRINK)
      [this.#steady, this.#depth] = [0, Math.max(DEPTH.min, this.#depth - 1)];
    this.#surplus = this.#packets.length > this.#depth + 2 ? this.#surplus + 1 : 0;
    if (this.#surplus < FRAMES_OF_SURPLUS) return;
    // Each is decoded, so that the codec's state follows the sender's.
    for (const packet of this.#packets.splice(0, this.#packets.length - this.#depth - 1)) packet.decode();
    [this.#next, this.#surplus] = [this.#packets[0]?.sequence, 0];
  }

  #increaseDepth(): void {
    [this.#steady, this.#depth] = [0, Math.min(DEPTH.max, this.#depth + 1)];
  }

  /** Packets that have been waiting count towards the depth. */
  #restart(packets: Packet[]): void {
    [this.#packets, this.#renumbered] = [packets, []];
    this.#played.sequences.fill(-1);
    [this.#next, this.#filling, this.#underrunFrames] = [undefined, packets.length, 0];
  }

  /** Repeats the last frame, fading. */
  #conceal(): Frame {
    this.#last =
      this.#last === SILENCE || ++this.#concealed > FRAMES_CONCEALED
        ? SILENCE
        : this.#last.map((sample) => sample / 2);
    return this.#last;
  }
}
