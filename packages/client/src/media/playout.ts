import { kindOf, trackKey, type Want } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { Handover } from './handover.js';
import type { Slot } from './plan.js';
import type { Receiver } from './receiver.js';

/** A replaced track goes on for this long, so that a page can start the new one before it stops the old. */
const OVERLAP_MS = 250;

/** `media.interrupted` is repeated every second. */
const LOST_MS = 1500;

interface Playing {
  consumer: types.Consumer;
  receiver: Receiver;
  want: Want;
  handover?: Handover;
  /** When the server said that its SFU, or its sender's, is lost. */
  lostAt?: number;
}

/**
 * Chooses the consumer that plays in each slot. When either end moves, the old one goes on playing until the new one
 * plays as well as it does.
 */
export class Playout {
  readonly #playing = new Map<string, Playing>();
  #replaced: (Playing & { until: number })[] = [];

  track(slot: string): MediaStreamTrack | undefined {
    return this.#playing.get(slot)?.consumer.track;
  }

  uses(receiver: Receiver): boolean {
    return [...this.#playing.values(), ...this.#replaced].some((playing) => playing.receiver === receiver);
  }

  /** Says that the tracks of these legs, or of all, are over. */
  noteLost(now: number, legIds?: string[]): void {
    for (const playing of this.#playing.values())
      if (!legIds || legIds.includes(playing.want.leg_id)) playing.lostAt = now;
  }

  /** Tracks that the plan has replaced but that still play from this receiver. It must stay subscribed to them. */
  outgoing(plan: Slot[], receiver: Receiver): Want[] {
    const kept = plan.flatMap((slot) => {
      const playing = this.#playing.get(slot.slot);
      return playing?.receiver === receiver && playing.want.track_id !== slot.track_id ? [playing.want] : [];
    });
    return [...kept, ...this.#replaced.flatMap((old) => (old.receiver === receiver ? [old.want] : []))];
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
        if (consumer && playing.handover?.next !== consumer)
          playing.handover = new Handover(playing.consumer, consumer);
        if (
          !consumer ||
          !(idle || playing.handover?.isDue({ connected, lost: now - (playing.lostAt ?? 0) < LOST_MS }, now))
        ) {
          pending = true;
          continue;
        }
        if (!idle && kindOf(source) === 'audio') this.#replaced.push({ ...playing, until: now + OVERLAP_MS });
      }
      if (consumer) this.#playing.set(slot, { consumer, receiver, want });
      else this.#playing.delete(slot);
      changed ||= consumer !== undefined || playing !== undefined;
    }
    this.#replaced = this.#replaced.filter(({ until }) => until > now);
    return { changed, pending: pending || this.#replaced.length > 0 };
  }
}
