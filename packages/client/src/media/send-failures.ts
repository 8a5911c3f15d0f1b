import type { Source } from '@carillon/protocol';

/** What the browser has failed to send for one leg. It outlives a path, because a failure can force a new path. */
export class SendFailures {
  /** Sources that are sent with their fallback encoding. */
  readonly layers = new Set<Source>();
  /** Tracks that failed with the fallback encoding too, and are not tried again. */
  readonly tracks = new WeakSet<MediaStreamTrack>();
}
