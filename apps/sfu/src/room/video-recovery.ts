import type { types } from 'mediasoup';
import { chooseLayer } from './layer-choice.js';

/** Enough for one small video beside the audio. */
const FLOOR_BPS = 300_000;
/**
 * The number of checks between two attempts. It doubles, since on a link that really is narrow each attempt disturbs
 * the audio.
 */
const WAIT = { min: 1, max: 16 };
const STEADY_CHECKS = 5;

/**
 * Restarts a path's video after a network outage, which mediasoup may never do by itself. mediasoup chooses layers only
 * when its bandwidth estimate changes, and the estimate changes only with traffic. An outage can leave the estimate so
 * low that audio alone fills it, and then it is not probed either.
 */
export class VideoRecovery {
  #floored = false;
  #wait = WAIT.min;
  #stalledChecks = 0;
  #flowingChecks = 0;

  /** Call it every two seconds, with the videos that are wanted. */
  async check(
    transport: types.Transport,
    videos: { consumer: types.Consumer; priority: number }[],
  ): Promise<void> {
    const live = videos.filter(
      ({ consumer }) =>
        consumer.type !== 'simple' && !consumer.producerPaused && consumer.score.producerScores.some(Boolean),
    );
    const stalled = live.filter(({ consumer }) => !consumer.currentLayers);
    const floored = this.#wantsFloor(stalled.length > 0 && stalled.length === live.length);
    if (floored !== this.#floored) {
      this.#floored = floored;
      await transport.setMinOutgoingBitrate(floored ? FLOOR_BPS : 0);
    }
    await Promise.all(
      stalled.map(({ consumer, priority }) =>
        chooseLayer(consumer, priority).then(() => consumer.requestKeyFrame()),
      ),
    );
  }

  #wantsFloor(allStalled: boolean): boolean {
    this.#stalledChecks = allStalled ? this.#stalledChecks + 1 : 0;
    this.#flowingChecks = allStalled ? 0 : this.#flowingChecks + 1;
    if (this.#flowingChecks > STEADY_CHECKS) this.#wait = WAIT.min;
    if (this.#stalledChecks <= this.#wait) return false;
    this.#stalledChecks = 0;
    this.#wait = Math.min(this.#wait * 2, WAIT.max);
    return true;
  }
}
