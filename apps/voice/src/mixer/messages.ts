// What passes between a node's main thread and its mixer's.
import type { MediaSpec, MediaReport } from '@carillon/protocol/internal';
import type { Connection, PortRange } from '../rtp/port.js';

/** A line's ports. By `from` it hears a line of another node, and by `to` one hears it. */
export type Side = 'party' | 'room' | `from ${string}` | `to ${string}`;

export interface Socket {
  sid: string;
  side: Side;
}

export type Layer = 'playback' | 'overlay';

/** A sound that is ready to play. One with no samples is silence. */
export interface Clip {
  length: number;
  /** In shared memory, so that the threads pass it without a copy. */
  samples?: Int16Array;
  /** Set where it is the tone of a key. */
  key?: string;
}

export type Wiring = Pick<MediaSpec, 'room' | 'hears' | 'takes' | 'speech'> & {
  /** The line whose party this one shares. */
  above: string | undefined;
  /** Whether to tell when the party sends anything but silence. */
  awaitsSound?: boolean;
};

export type Order = { sid: string } & (
  | { is: 'wire'; wiring: Wiring }
  | { is: 'bind'; side: Side; ticket: number; address: string; range: PortRange }
  /** With no connection, the port is closed. */
  | { is: 'plug'; side: Side; to: Connection | undefined }
  /** The clips take the place of whatever the layer was playing. */
  | { is: 'play'; layer: Layer; ticket: number; clips: Clip[] }
  | { is: 'close' }
);

export type News =
  | { is: 'report'; sid: string; report: MediaReport }
  /** For `bind`, with the port or why there is none. */
  | { is: 'finished'; ticket: number; result?: number | string }
  | { is: 'silent'; sid: string; side: Side }
  /** It is repeated while the sound goes on. */
  | { is: 'audible'; sid: string }
  | { is: 'chunk'; recordingSid: string; samples: Int16Array; last: boolean }
  | { is: 'fault'; sid: string; message: string }
  | { is: 'pace'; frames: number; late: number };
