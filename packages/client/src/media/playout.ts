import { kindOf, trackKey, type Want } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import type { Slot } from './plan.js';
import type { Receiver } from './receiver.js';

/**
 * How long to wait for a new consumer's first packet, while the old one has none either. With DTX, a quiet microphone sends
 * almost nothing. A video shows its last frame meanwhile.
 */
const HANDOVER_TIMEOUT_MS = { audio: 1000, video: 10_000 };

/**
 * While the old consumer still delivers, the new one must have done so for this long. By then its jitter buffer has
 * filled, and the SFU forwards all its frames.
 */
const SETTLE_MS = 800;
/** An old consumer that has been quiet for this long is not waited for. */
const STOPPED_MS = 150;

interface Playing {
  consumer: types.Consumer;
  receiver: Receiver;
  want: Want;
  /** Its last delivery, and when that was first seen. */
  quiet?: { delivery: number | undefined; since: number };
  /** The consumer that replaces it, and when that was first seen to deliver. */
  next?: { consumer: types.Consumer; since: number };
}

/** When it last delivered a frame. Undefined if it has not lately. */
function lastDelivery({ rtpReceiver }: types.Consumer): number | undefined {
  // Without `getSynchronizationSources`, the switch is made at once.
  if (!rtpReceiver?.getSynchronizationSources) return 0;
  return rtpReceiver.getSynchronizationSources()[0]?.timestamp;
}

/** For how long a replaced consumer has delivered nothing. */
function quietMs(playing: Playing, now: number): number {
  const delivery = lastDelivery(playing.consumer);
  if (!playing.quiet || playing.quiet.delivery !== delivery) playing.quiet = { delivery, since: now };
  return now - playing.quiet.since;
}

function isReady(next: types.Consumer, playing: Playing, connected: boolean, now: number): boolean {
  const quiet = quietMs(playing, now);
  const delivery = lastDelivery(next);
  if (delivery === undefined) return connected && quiet > HANDOVER_TIMEOUT_MS[next.kind];
  if (playing.next?.consumer !== next) playing.next = { consumer: next, since: now };
  // Browsers differ in the clock of these timestamps, so they are compared only with each other.
  const stopped = !delivery || delivery - (playing.quiet?.delivery ?? 0) > STOPPED_MS;
  return stopped || now - playing.next.since > SETTLE_MS;
}

/**
 * Chooses the consumer that plays in each slot. When either end moves, the old one goes on playing until the new one
 * plays as well as it does.
 */
export class Playout {
  readonly #playing = new Map<string, Playing>();

  track(slot: string): MediaStreamTrack | undefined {
    return this.#playing.get(slot)?.consumer.track;
  }

  uses(receiver: Receiver): boolean {
    return [...this.#playing.values()].some((playing) => playing.receiver === receiver);
  }

  /** Tracks that the plan has replaced but that still play from this receiver. It must stay subscribed to them. */
  outgoing(plan: Slot[], receiver: Receiver): Want[] {
    return plan.flatMap((slot) => {
      const playing = this.#playing.get(slot.slot);
      return playing?.receiver === receiver && playing.want.track_id !== slot.track_id ? [playing.want] : [];
    });
  }

  /** Returns whether any slot's track `changed`, and whether a handover is still `pending`. */
  update(
    plan: Slot[],
    receiver: Receiver,
    connected: boolean,
    now: number,
  ): { changed: boolean; pending: boolean } {
    const slots = new Set(plan.map(({ slot }) => slot));
    let changed = false;
    let pending = false;
    for (const slot of this.#playing.keys()) if (!slots.has(slot)) changed = this.#playing.delete(slot);

    for (const { slot, source, muted, ...want } of plan) {
      const consumer = receiver.consumer(trackKey(want));
      const playing = this.#playing.get(slot);
      if (playing && playing.consumer === consumer) {
        playing.want = want;
        continue;
      }
      if (playing && !playing.consumer.closed) {
        const idle = muted || (kindOf(source) === 'video' && want.height === 0);
        if (!consumer || !(idle || isReady(consumer, playing, connected, now))) {
          pending = true;
          continue;
        }
      }
      if (consumer) this.#playing.set(slot, { consumer, receiver, want });
      else this.#playing.delete(slot);
      changed ||= consumer !== undefined || playing !== undefined;
    }
    return { changed, pending };
  }
}
