/** A syllable rises and falls by at least this much. Steady noise, however loud, does not. */
const SWING_DB = 8;
/** Anything quieter is not meant for the microphone. */
const QUIETEST_DB = -45;
/** A key or a click is shorter, and a passing noise longer. */
const SYLLABLE_MS = { min: 90, max: 1000 };
const SYLLABLES = 4;
const WITHIN_MS = 3000;

/** Tells speech from noise by the rhythm of its level. */
export class SpeechDetector {
  #trough = Infinity;
  #sound: { start: number; end: number; peak: number } | undefined;
  #syllables: number[] = [];

  /** Takes a level in decibels every 20 to 50 ms. Returns whether it completes a stretch of speech. */
  add(level: number, now: number): boolean {
    const sound = this.#sound;
    if (!sound) {
      this.#trough = Math.min(this.#trough, level);
      if (level > Math.max(QUIETEST_DB, this.#trough + SWING_DB))
        this.#sound = { start: now, end: now, peak: level };
      return false;
    }
    if (level > sound.peak - SWING_DB) {
      sound.peak = Math.max(sound.peak, level);
      sound.end = now;
      return false;
    }
    this.#sound = undefined;
    this.#trough = level;
    const length = sound.end - sound.start;
    if (length < SYLLABLE_MS.min || length > SYLLABLE_MS.max) return false;
    this.#syllables = [...this.#syllables.filter((time) => now - time < WITHIN_MS), now];
    return this.#syllables.length >= SYLLABLES;
  }
}
