/** The highest layers that a video may have. `paused` stops it. */
export type VideoLimit = { spatial?: number; temporal?: number } | 'paused';

/** `main` is a screen, or the camera of the speaker. */
const STEPS: Record<'main' | 'other', VideoLimit>[] = [
  { main: {}, other: {} },
  { main: {}, other: { spatial: 0, temporal: 0 } },
  { main: {}, other: 'paused' },
  { main: { spatial: 0 }, other: 'paused' },
  { main: { spatial: 0, temporal: 1 }, other: 'paused' },
  { main: { spatial: 0, temporal: 0 }, other: 'paused' },
];
/** Bytes retransmitted for each byte of media. Random loss of 10% stays below `over`. */
const SHARE = { none: 0.01, under: 0.12, over: 0.25, farOver: 1 };
/** The number of calm checks before a step is undone, where one with no loss counts twice. It doubles each time that undoing one brings the loss back. */
const CALM_CHECKS = { min: 2, max: 32 };
const RELAPSE_CHECKS = 3;

/**
 * Sheds a path's video, the least important first, while the path retransmits too much.
 *
 * A link with no queue shows no delay, and drops the end of each burst. mediasoup's estimate then stays near the link's
 * rate, and leaves no room for the retransmissions, which are bursts too. They grow until no video is decoded.
 */
export class VideoLimits {
  #step = 0;
  #sent: { media: number; retransmitted: number } | undefined;
  #calmChecks = 0;
  #wait = CALM_CHECKS.min;
  #sinceUndone = Infinity;

  get active(): boolean {
    return this.#step > 0;
  }

  /** Whether the main videos are limited too. */
  get severe(): boolean {
    return Object.keys(this.of('main')).length > 0;
  }

  of(role: 'main' | 'other'): VideoLimit {
    return STEPS[this.#step]![role];
  }

  /** Call it every two seconds with the bytes sent so far, or with none while nothing is lost. Returns whether the limits changed. */
  check(sent: { media: number; retransmitted: number } | undefined): boolean {
    const [before, step] = [this.#sent, this.#step];
    this.#sent = sent;
    if (!sent || !before) return false;
    const share = (sent.retransmitted - before.retransmitted) / Math.max(sent.media - before.media, 1);
    this.#sinceUndone++;
    this.#calmChecks = share < SHARE.under ? this.#calmChecks + (share < SHARE.none ? 2 : 1) : 0;
    if (share > SHARE.over) {
      const relapsed = this.#sinceUndone <= RELAPSE_CHECKS;
      if (relapsed) this.#wait = Math.min(this.#wait * 2, CALM_CHECKS.max);
      this.#sinceUndone = Infinity;
      this.#step = Math.min(step + (share > SHARE.farOver && !relapsed ? 2 : 1), STEPS.length - 1);
      return this.#step !== step;
    }
    if (this.#sinceUndone === RELAPSE_CHECKS && share < SHARE.none) this.#wait = CALM_CHECKS.min;
    if (step > 0 && this.#calmChecks >= this.#wait)
      [this.#step, this.#calmChecks, this.#sinceUndone] = [step - 1, 0, 0];
    return this.#step !== step;
  }
}
