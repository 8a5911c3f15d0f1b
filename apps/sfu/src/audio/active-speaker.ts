/** More than one, so that a cough does not change the speaker. */
const INTERVALS_TO_TAKE_OVER = 2;
/** The margin keeps two similar levels from swapping the speaker back and forth. */
const MARGIN_DB = 3;

export interface Level {
  leg_id: string;
  level: number;
}

/** Chooses the active speaker. It depends on levels alone, so workers that have the same microphones agree. */
export class ActiveSpeaker {
  current: string | null = null;
  #challenger: { legId: string; intervals: number } | undefined;

  forget(legId: string): void {
    if (this.current === legId) this.current = null;
  }

  /** `levels` has the legs that were audible in the last interval. */
  update(levels: Level[]): void {
    const [loudest] = levels.toSorted((a, b) => b.level - a.level);
    const current = levels.find(({ leg_id }) => leg_id === this.current);
    if (!loudest || (current && loudest.level - current.level < MARGIN_DB)) {
      this.#challenger = undefined;
      return;
    }
    const intervals = this.#challenger?.legId === loudest.leg_id ? this.#challenger.intervals + 1 : 1;
    this.#challenger = { legId: loudest.leg_id, intervals };
    if (this.current === null || intervals >= INTERVALS_TO_TAKE_OVER) this.current = loudest.leg_id;
  }
}
