import { trackKey, type TrackRef, type Want } from '@carillon/protocol';

import type { TrackLocation } from '@carillon/protocol/internal';

export type PlacedWant = Want & { abroad?: TrackLocation | undefined };

interface Wanted {
  ref: TrackRef;
  origin: string;
  abroad: TrackLocation | undefined;
  /** By taker: a path, or a pipe to another worker. */
  heights: Map<object, number>;
}

function tallest({ heights }: Wanted): number {
  return Math.max(0, ...heights.values());
}

/** Who on this router wants which track, and how tall. Pipes and senders' layers both follow from it. */
export class Demand {
  readonly #wanted = new Map<string, Wanted>();
  readonly #onChange: (ref: TrackRef, origin: string, rose: boolean) => void;

  /** `onChange` is called when a track gains its first taker, loses its last, or its tallest tile changes. */
  constructor(onChange: (ref: TrackRef, origin: string, rose: boolean) => void) {
    this.#onChange = onChange;
  }

  heightOf(key: string): number {
    const wanted = this.#wanted.get(key);
    return wanted ? tallest(wanted) : 0;
  }

  originOf(key: string): string | undefined {
    return this.#wanted.get(key)?.origin;
  }

  from(origin: string): PlacedWant[] {
    return [...this.#wanted.values()]
      .filter((wanted) => wanted.origin === origin)
      .map((wanted) => ({ ...wanted.ref, height: tallest(wanted), abroad: wanted.abroad }));
  }

  set(taker: object, { leg_id, track_id, height, abroad }: PlacedWant, origin: string): void {
    const ref = { leg_id, track_id };
    const known = this.#wanted.get(trackKey(ref));
    const before = known?.origin === origin ? tallest(known) : -1;
    const wanted = {
      ref,
      origin,
      abroad: abroad ?? known?.abroad,
      heights: (known?.heights ?? new Map<object, number>()).set(taker, height),
    };
    this.#wanted.set(trackKey(ref), wanted);
    if (known && known.origin !== origin) this.#onChange(ref, known.origin, false);
    if (tallest(wanted) !== before) this.#onChange(ref, origin, tallest(wanted) > Math.max(before, 0));
  }

  delete(taker: object, key: string): void {
    const wanted = this.#wanted.get(key);
    if (!wanted) return;
    const before = tallest(wanted);
    wanted.heights.delete(taker);
    if (wanted.heights.size === 0) this.#wanted.delete(key);
    if (wanted.heights.size === 0 || tallest(wanted) !== before)
      this.#onChange(wanted.ref, wanted.origin, false);
  }

  deleteAll(taker: object): void {
    for (const [key, { heights }] of this.#wanted) if (heights.has(taker)) this.delete(taker, key);
  }

  /** For a track that no longer exists. */
  forget(key: string): void {
    const wanted = this.#wanted.get(key);
    if (wanted && this.#wanted.delete(key)) this.#onChange(wanted.ref, wanted.origin, false);
  }
}
