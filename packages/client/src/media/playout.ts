import { kindOf, trackKey, type Want } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import type { Slot } from './plan.js';
import type { Receiver } from './receiver.js';

/**
 * How long to wait for a new consumer's first packet before switching to it anyway. With DTX, a quiet microphone sends
 * almost nothing.
 */
const HANDOVER_TIMEOUT_MS = { audio: 1000, video: 5000 };

interface Playing {
  consumer: types.Consumer;
  receiver: Receiver;
  want: Want;
  replacedSince?: number | undefined;
}

function hasDelivered({ rtpReceiver }: types.Consumer): boolean {
  // Without `getSynchronizationSources`, switch at once.
  return (rtpReceiver?.getSynchronizationSources?.().length ?? 1) > 0;
}

/**
 * Chooses the consumer that plays in each slot. When either end moves, the old one goes on playing until the new one
 * has delivered its first frame.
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
        const kind = kindOf(source);
        const idle = muted || (kind === 'video' && want.height === 0);
        // The timeout starts only when the path has connected.
        if (!connected) playing.replacedSince = now;
        const overdue =
          now - (playing.replacedSince ??= now) > HANDOVER_TIMEOUT_MS[consumer ? kind : 'video'];
        if (!overdue && !(consumer && (idle || hasDelivered(consumer)))) {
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
