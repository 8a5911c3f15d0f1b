import type { Logger } from '@carillon/service';
import type { types } from 'mediasoup';
import type { NodeContext } from '../core/context.js';
import type { PolicyTable } from './policy-table.js';
import type { RouterTrack } from './router-track.js';

/** The part of a `Room` that `audio/` and `pipes/` both use: one call's router and the tracks on it. */
export interface TrackRouter {
  readonly context: NodeContext;
  readonly callId: string;
  readonly workerId: string;
  readonly log: Logger;
  readonly router: Promise<types.Router>;
  /** By `trackKey`. */
  readonly tracks: ReadonlyMap<string, RouterTrack>;
  readonly policy: PolicyTable;
  /** Logs the failure of work that nobody awaits. */
  background(work: Promise<unknown>): void;
}
