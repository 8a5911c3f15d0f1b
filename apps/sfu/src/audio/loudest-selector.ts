/** Longer than a pause between words. A microphone that has been quiet this long can lose its slot at once. */
const QUIET_MS = 700;
/** To displace an active microphone, another must be this much louder, and the first must have had `MIN_HOLD_MS`. */
const MARGIN_DB = 6;
const MIN_HOLD_MS = 1000;

interface Slot {
  since: number;
  audibleAt: number;
  level: number;
}

/**
 * Chooses the few microphones that are forwarded. Its methods return the keys whose forwarding they turned on or off.
 */
export class LoudestSelector {
  readonly #size: number;
  readonly #forwarded = new Map<string, Slot>();
  readonly #waiting = new Set<string>();

  constructor(size: number) {
    this.#size = size;
  }

  has(key: string): boolean {
    return this.#forwarded.has(key);
  }

  add(key: string): void {
    if (this.#forwarded.size < this.#size)
      this.#forwarded.set(key, { since: -Infinity, audibleAt: -Infinity, level: -127 });
    else this.#waiting.add(key);
  }

  delete(key: string): string[] {
    this.#waiting.delete(key);
    const [next] = this.#waiting;
    if (!this.#forwarded.delete(key) || next === undefined) return [];
    this.#waiting.delete(next);
    this.add(next);
    return [next];
  }

  /** One audible packet is too little to compare levels by, but enough to claim the slot of a quiet microphone. */
  recordPacket(key: string, level: number, now: number): string[] {
    return this.#waiting.has(key) ? this.#swap(key, this.#quietest(now), level, now) : [];
  }

  /** `level` is the microphone's mean over the last interval. */
  recordLevel(key: string, level: number, now: number): string[] {
    const slot = this.#forwarded.get(key);
    if (slot) Object.assign(slot, { level, audibleAt: now });
    if (!this.#waiting.has(key)) return [];
    const [weakest] = [...this.#forwarded]
      .filter(([, other]) => now - other.since >= MIN_HOLD_MS && level - other.level >= MARGIN_DB)
      .sort(([, a], [, b]) => a.level - b.level);
    return this.#swap(key, this.#quietest(now) ?? weakest?.[0], level, now);
  }

  #quietest(now: number): string | undefined {
    const quiet = [...this.#forwarded].filter(([, { audibleAt }]) => now - audibleAt >= QUIET_MS);
    return quiet.sort(([, a], [, b]) =>
      a.audibleAt === b.audibleAt ? 0 : a.audibleAt - b.audibleAt,
    )[0]?.[0];
  }

  #swap(key: string, out: string | undefined, level: number, now: number): string[] {
    if (out === undefined) return [];
    this.#forwarded.delete(out);
    this.#waiting.add(out);
    this.#waiting.delete(key);
    this.#forwarded.set(key, { since: now, audibleAt: now, level });
    return [key, out];
  }
}
