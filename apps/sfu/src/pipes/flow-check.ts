/** More than a report or a silent microphone's packet, in two polls: somebody was speaking or filming. */
const BUSY_BYTES = 600;
/** How many polls of a pipe that has gone quiet ask its sender, before that is left to the regular request. */
const QUESTIONS = 4;
/** What the sender must have sent in vain. One lost report or one packet in flight proves nothing. */
const PROOF = { replies: 2, bytes: 500, ms: 350 };

/**
 * Tells a pipe that is blocked from one that is idle. Its signalling goes through NATS, and so succeeds where no packet can
 * pass. The receiver polls its own count of bytes, and asks for the sender's only while its own stands still.
 */
export class FlowCheck {
  blocked = false;
  #received = 0;
  /** The count before that. The last poll before a block may have had only a packet or two. */
  #earlier = 0;
  #questions = QUESTIONS;
  /** The sender's count when it was first and last asked, since anything arrived. */
  #quiet: { at: number; first: number; last: number; rises: number } | undefined;

  /** Takes the receiver's count at a poll. Returns whether the sender should be asked for its own now. */
  poll(received: number): boolean {
    if (received === this.#received) return this.#questions-- > 0;
    this.#arrived(received);
    return false;
  }

  /** Takes both counts, the receiver's read after the sender's. */
  compare(sent: number, received: number, now: number): void {
    if (received !== this.#received) this.#arrived(received, this.#questions);
    const quiet = (this.#quiet ??= { at: now, first: sent, last: sent, rises: 0 });
    if (sent > quiet.last) quiet.rises++;
    quiet.last = sent;
    this.blocked =
      quiet.rises >= PROOF.replies && sent - quiet.first >= PROOF.bytes && now - quiet.at >= PROOF.ms;
    if (quiet.rises > 0 && !this.blocked) this.#questions = Math.max(this.#questions, 1);
  }

  #arrived(received: number, atLeast = 0): void {
    this.#questions = received - this.#earlier >= BUSY_BYTES ? QUESTIONS : atLeast;
    this.#earlier = this.#received;
    this.#received = received;
    this.#quiet = undefined;
    this.blocked = false;
  }
}
