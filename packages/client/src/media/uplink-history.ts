/** Half of this carries every layer of a camera, so a higher estimate counts as no more. */
const AMPLE_BPS = 4_000_000;
/** A dip that lasts fewer checks is not a fall. */
const FALLEN_CHECKS = 3;

/** Tells when the browser's estimate of its uplink has stayed under half of the highest that it was. */
export class UplinkHistory {
  #highest: number;
  #lowChecks = 0;

  constructor(estimateBps: number = 0) {
    this.#highest = Math.min(estimateBps, AMPLE_BPS);
  }

  /** Call it at a steady interval. Not every browser gives an estimate. */
  hasFallen(estimateBps: number | undefined): boolean {
    if (estimateBps === undefined) return false;
    this.#highest = Math.max(this.#highest, Math.min(estimateBps, AMPLE_BPS));
    this.#lowChecks = estimateBps < this.#highest / 2 ? this.#lowChecks + 1 : 0;
    return this.#lowChecks >= FALLEN_CHECKS;
  }
}
