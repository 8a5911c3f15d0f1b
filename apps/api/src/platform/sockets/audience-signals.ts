import type { Signal } from '@carillon/protocol';
import { FanOut } from './fan-out.js';
import { Session } from './session.js';

/** With a gap that grows by this much for each viewer, a replica writes at most 2,000 frames of each kind a second. */
const GAP_MS = { least: 250, perViewer: 0.5 };
const REACTIONS_PER_ROUND = 3;

/** Of two waiting signals with the same key, only the later is sent. Undefined for one that the audience does not get. */
function keyOf(signal: Signal, count: number): string | undefined {
  if (signal.event === 'poll.updated') return signal.poll.id;
  if (signal.event === 'poll.deleted') return signal.poll_id;
  if (signal.event === 'reaction.sent') return `reaction ${count % REACTIONS_PER_ROUND}`;
  return signal.event === 'audience.updated' ? signal.event : undefined;
}

export function addReactions(
  sum: Record<string, number>,
  more: Record<string, number>,
): Record<string, number> {
  for (const [reaction, count] of Object.entries(more)) sum[reaction] = (sum[reaction] ?? 0) + count;
  return sum;
}

/** Sends one call's signals to its viewers on this replica, less often the more of them there are. */
export class AudienceSignals {
  readonly #waiting = new Map<string, Signal>();
  readonly #fanOut: FanOut;
  #count = 0;

  constructor(viewers: () => Iterable<Session>) {
    this.#fanOut = new FanOut(
      () => {
        const frames = [...this.#waiting.values()].map((signal) => JSON.stringify(signal));
        this.#waiting.clear();
        return {
          sessions: [...viewers()],
          write: (session) => frames.forEach((frame) => session.send(frame)),
        };
      },
      (size) => Math.max(GAP_MS.least, size * GAP_MS.perViewer),
    );
  }

  /** Returns false if the signal is not of a kind that can wait. */
  add(signal: Signal): boolean {
    const key = keyOf(signal, this.#count++);
    if (key === undefined) return false;
    const earlier = this.#waiting.get(key);
    if (signal.event === 'audience.updated' && earlier?.event === signal.event)
      this.#waiting.set(key, {
        ...signal,
        reactions: addReactions({ ...earlier.reactions }, signal.reactions),
      });
    else this.#waiting.set(key, signal);
    this.#fanOut.wake();
    return true;
  }
}
