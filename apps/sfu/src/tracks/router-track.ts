import type { Source, TrackRef } from '@carillon/protocol';
import type { types } from 'mediasoup';

/** A track as it exists on one router, whether a browser sends it here or a pipe does. */
export interface RouterTrack {
  key: string;
  ref: TrackRef;
  source: Source;
  /** The height of the top layer, in pixels. */
  height: number;
  producer: types.Producer;
  /** Its sender's own mute. Unset for a piped track. */
  muted?: boolean;
  /** Whether it is published on this worker. A piped track is piped onward only to relay it. */
  local: boolean;
  /** When it came to this router, and then when its first packet did, by `performance.now()`. */
  since: number;
}
