import { trackKey, type TrackRef, type Want } from '@carillon/protocol';

import type { TrackLocation } from '@carillon/protocol/internal';

export type LocatedWant = Want & { abroad?: TrackLocation | undefined };

interface TrackSubscribers {
  ref: TrackRef;
  origin: string;
  location: TrackLocation | undefined;
  /** The wanted height, by subscriber: a path's `Subscriptions`, or a `PipeSender`. */
  heights: Map<object, number>;
  /** How many subscribers want each height, so that the greatest is found without looking at them all. */
  counts: Map<number, number>;
}

/** The height that stands for a subscription that is paused. */
const PAUSED = -1;

function maxHeight({ counts }: TrackSubscribers): number {
  return Math.max(PAUSED, ...counts.keys());
}

function setHeight(
  { heights, counts }: TrackSubscribers,
  subscriber: object,
  height: number | undefined,
): void {
  const before = heights.get(subscriber);
  if (before !== undefined && !counts.set(before, counts.get(before)! - 1).get(before)) counts.delete(before);
  if (height === undefined) return void heights.delete(subscriber);
  heights.set(subscriber, height);
  counts.set(height, (counts.get(height) ?? 0) + 1);
}

/**
 * Who on this router wants each track, and at what height. It decides what is piped in and which layers senders encode.
 */
export class SubscriberTable {
  readonly #wanted = new Map<string, TrackSubscribers>();
  readonly #onChange: (ref: TrackRef, origin: string, increased: boolean) => void;

  /**
   * `onChange` is called when a track gains its first subscriber, loses its last, or its greatest wanted height
   * changes.
   */
  constructor(onChange: (ref: TrackRef, origin: string, increased: boolean) => void) {
    this.#onChange = onChange;
  }

  heightOf(key: string): number {
    const wanted = this.#wanted.get(key);
    return wanted ? Math.max(0, maxHeight(wanted)) : 0;
  }

  originOf(key: string): string | undefined {
    return this.#wanted.get(key)?.origin;
  }

  from(origin: string): LocatedWant[] {
    return [...this.#wanted.values()]
      .filter((wanted) => wanted.origin === origin)
      .map((wanted) => ({
        ...wanted.ref,
        ...(maxHeight(wanted) === PAUSED ? { height: 0, paused: true } : { height: maxHeight(wanted) }),
        abroad: wanted.location,
      }));
  }

  set(subscriber: object, { leg_id, track_id, height, paused, abroad }: LocatedWant, origin: string): void {
    const ref = { leg_id, track_id };
    const known = this.#wanted.get(trackKey(ref));
    const before = known?.origin === origin ? maxHeight(known) : -Infinity;
    const wanted = {
      ref,
      origin,
      location: abroad ?? known?.location,
      heights: known?.heights ?? new Map<object, number>(),
      counts: known?.counts ?? new Map<number, number>(),
    };
    setHeight(wanted, subscriber, paused ? PAUSED : height);
    this.#wanted.set(trackKey(ref), wanted);
    if (known && known.origin !== origin) this.#onChange(ref, known.origin, false);
    if (maxHeight(wanted) !== before) this.#onChange(ref, origin, maxHeight(wanted) > Math.max(before, 0));
  }

  delete(subscriber: object, key: string): void {
    const wanted = this.#wanted.get(key);
    if (!wanted) return;
    const before = maxHeight(wanted);
    setHeight(wanted, subscriber, undefined);
    if (wanted.heights.size === 0) this.#wanted.delete(key);
    if (wanted.heights.size === 0 || maxHeight(wanted) !== before)
      this.#onChange(wanted.ref, wanted.origin, false);
  }

  deleteAll(subscriber: object): void {
    for (const [key, { heights }] of this.#wanted) if (heights.has(subscriber)) this.delete(subscriber, key);
  }

  /** Removes a track that has ended, with all its subscribers. */
  forget(key: string): void {
    const wanted = this.#wanted.get(key);
    if (wanted && this.#wanted.delete(key)) this.#onChange(wanted.ref, wanted.origin, false);
  }
}
