import { type Size, sizeOf } from './encodings.js';

/** A track has no event for a change of size. */
const POLL_MS = 400;

const isSame = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** Follows the sizes of video tracks, which change when a window is dragged or a phone is turned. */
export class SizeMonitor {
  readonly #sizes = new WeakMap<MediaStreamTrack, { stable: Size; latest: Size }>();
  readonly #timer: ReturnType<typeof setInterval>;

  constructor(tracks: () => Iterable<MediaStreamTrack>, onResize: () => void) {
    this.#timer = setInterval(() => {
      for (const track of tracks()) if (this.#poll(track)) onResize();
    }, POLL_MS);
  }

  /** The last size that two consecutive polls agreed on, so that dragging a window causes one change, at its end. */
  sizeOf(track: MediaStreamTrack): Size {
    const size = this.#sizes.get(track)?.stable ?? sizeOf(track);
    if (!this.#sizes.has(track)) this.#sizes.set(track, { stable: size, latest: size });
    return size;
  }

  close(): void {
    clearInterval(this.#timer);
  }

  /** Returns whether the track has a new stable size. */
  #poll(track: MediaStreamTrack): boolean {
    const known = this.#sizes.get(track);
    if (!known || track.readyState === 'ended') return false;
    const size = sizeOf(track);
    const resized = isSame(size, known.latest) && !isSame(size, known.stable);
    known.latest = size;
    if (resized) known.stable = size;
    return resized;
  }
}
