// Where mediasoup's estimate of a client's downlink starts.
import { setTimeout as sleep } from 'node:timers/promises';
import type { types } from 'mediasoup';

const FIRST_ESTIMATE_BPS = 2_000_000;
/** Every video starts with a keyframe, which makes its layer look dearer than it is. */
const HEADROOM = 1.5;
/** By then a promoted standby's videos have measured rates, which bound mediasoup's probes. */
const VIDEO_START_MS = 3000;
/** By then feedback has come, so the estimate stays where its lower limit has put it. */
const RAISE_MS = 1000;
const NO_LIMIT = 0;

/** `knownBps` is what the client was receiving on its previous path. */
export function firstEstimate(knownBps: number = 0): number {
  return Math.max(FIRST_ESTIMATE_BPS, Math.round(knownBps * HEADROOM));
}

/** Bounds the estimate of a standby's transport, from when it is made until after it is put to use. */
export class StandbyEstimate {
  readonly #transport: Promise<types.Transport>;
  readonly #firstBps: number;

  constructor(transport: Promise<types.Transport>, firstBps: number) {
    this.#transport = transport;
    this.#firstBps = firstBps;
  }

  /** With no video to bound them, its probes would grow until they filled the link that the call is using. */
  async limit(): Promise<void> {
    await (await this.#transport).setMaxOutgoingBitrate(this.#firstBps);
  }

  /** Moves the estimate to where a new path's would start now, and then frees it. */
  async resume(knownBps: number | undefined): Promise<void> {
    const transport = await this.#transport;
    const startBps = knownBps === undefined ? this.#firstBps : firstEstimate(knownBps);
    // A running estimate can be raised only by its lower limit.
    await Promise.all([
      transport.setMaxOutgoingBitrate(startBps),
      startBps > this.#firstBps && transport.setMinOutgoingBitrate(startBps),
    ]);
    await sleep(RAISE_MS, undefined, { ref: false });
    if (!transport.closed) await transport.setMinOutgoingBitrate(NO_LIMIT);
    await sleep(VIDEO_START_MS - RAISE_MS, undefined, { ref: false });
    if (!transport.closed) await transport.setMaxOutgoingBitrate(NO_LIMIT);
  }
}
