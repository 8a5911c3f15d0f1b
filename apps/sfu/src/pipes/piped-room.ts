import type { RoutedWant } from '@carillon/protocol/internal';
import type { RouterTrack } from '../tracks/router-track.js';
import type { SubscriberTable } from '../tracks/subscriber-table.js';
import type { TrackRouter } from '../tracks/track-router.js';
import type { AudienceCopies } from './audience-copies.js';
import type { Routes } from './routes.js';

/** What the two ends of a pipe need of their `Room`, which documents each method. */
export interface PipedRoom extends TrackRouter {
  readonly subscribers: SubscriberTable;
  readonly routes: Routes;
  readonly copies: AudienceCopies;
  readonly relays: boolean;
  addTrack(track: RouterTrack): void;
  resizeTrack(track: RouterTrack, height: number): void;
  originOf(want: RoutedWant): string | undefined;
  awaitOrigins(origins: Set<string>): Promise<void>;
  onPipeLost(keys: string[]): void;
}
