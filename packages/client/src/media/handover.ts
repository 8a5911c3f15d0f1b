import type { types } from 'mediasoup-client';
import { isChromium } from '../core/chromium.js';

/**
 * How long to wait for a new consumer's first packet, while the old one has none either. With DTX, a quiet microphone sends
 * almost nothing. A video shows its last frame meanwhile.
 */
const TIMEOUT_MS = { audio: 1000, video: 10_000 };
/**
 * While the old consumer still delivers, the new one must have done so for this long. By then its jitter buffer has
 * filled, and the SFU forwards all its frames.
 */
const SETTLE_MS = 900;
/** The two paths differ in delay, so a voice changes over between words, if it has a pause within this time. */
const PAUSE_WAIT_MS = 600;
const PAUSE_LEVEL = 0.01;
/** An old consumer that has been quiet for this long is not waited for. */
const STOPPED_MS = { audio: 100, video: 200 };
/** `getSynchronizationSources` leaves out anything older. */
const OLDEST_MS = 10_000;

/** Chromium keeps showing the last frame when a video's track is replaced by one that has not begun. Others were not tried. */
const KEEPS_LAST_FRAME = isChromium();

/** Its last frame. Undefined if it has delivered none lately. */
function lastDelivery({
  rtpReceiver,
}: types.Consumer): { timestamp: number; audioLevel?: number } | undefined {
  // Without `getSynchronizationSources`, the switch is made at once.
  if (!rtpReceiver?.getSynchronizationSources) return { timestamp: 0 };
  return rtpReceiver.getSynchronizationSources()[0];
}

/** Decides when a new consumer takes the place of an old one: as soon as it plays as well. */
export class Handover {
  readonly next: types.Consumer;
  readonly #old: types.Consumer;
  readonly #keepsLastFrame: boolean;
  /** The old consumer's last delivery, and when that was. */
  #quiet: { timestamp: number | undefined; since: number } | undefined;
  #deliveringSince: number | undefined;

  constructor(old: types.Consumer, next: types.Consumer, keepsLastFrame: boolean = KEEPS_LAST_FRAME) {
    this.#old = old;
    this.next = next;
    this.#keepsLastFrame = keepsLastFrame;
  }

  /** `connected` is whether the new consumer's path is, and `lost` whether the old one is known to be over. */
  isDue({ connected, lost }: { connected: boolean; lost: boolean }, now: number): boolean {
    const { kind } = this.next;
    const [before, after] = [lastDelivery(this.#old), lastDelivery(this.next)];
    const quietMs = this.#quietMs(before?.timestamp, now);
    // A video that is attached only after its first frame would show nothing until its second.
    const attachesEarly = kind === 'video' && this.#keepsLastFrame;
    if (!after) {
      if (lost && (kind === 'audio' || attachesEarly)) return connected;
      return connected && quietMs > (attachesEarly ? STOPPED_MS : TIMEOUT_MS)[kind];
    }
    if (lost) return true;
    if (!after.timestamp || after.timestamp - (before?.timestamp ?? 0) > STOPPED_MS[kind]) return true;
    const isPause = (before?.audioLevel ?? 0) < PAUSE_LEVEL && (after.audioLevel ?? 0) < PAUSE_LEVEL;
    return now - (this.#deliveringSince ??= now) > SETTLE_MS + (isPause ? 0 : PAUSE_WAIT_MS);
  }

  #quietMs(timestamp: number | undefined, now: number): number {
    if (!this.#quiet || this.#quiet.timestamp !== timestamp) {
      // Not every browser has these timestamps on the standard's clock.
      const agoMs = performance.timeOrigin + performance.now() - (timestamp ?? 0);
      this.#quiet = { timestamp, since: agoMs > 0 && agoMs < OLDEST_MS ? now - agoMs : now };
    }
    return now - this.#quiet.since;
  }
}
