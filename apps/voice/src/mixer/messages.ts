// The messages between a node's main thread and its mixer thread.
import type { MediaReport, MediaSpec, RecordingSpec } from '@carillon/protocol/internal';
import type { Connection, PortRange } from '../rtp/rtp-port.js';

/**
 * The RTP ports of one call. `party` leads to the person on the call, and `room` to an SFU. `from <sid>` receives a
 * tap of a call on another node, and `to <id>` sends one.
 */
export type PortName = 'party' | 'room' | `from ${string}` | `to ${string}`;

export interface PortRef {
  sid: string;
  portName: PortName;
}

/** Each layer has its own `Player`, and the two are mixed. */
export type Layer = 'playback' | 'overlay';

/** Audio that is ready to play. A clip with no `samples` is `length` samples of silence. */
export interface Clip {
  length: number;
  /** In shared memory, so that the threads pass it without a copy. */
  samples?: Int16Array;
  /** Set if the clip is this digit's DTMF tone. */
  digit?: string;
}

export interface ChannelConfig extends Pick<MediaSpec, 'room' | 'speech' | 'silenced'> {
  /** For an `<Application>`: the call whose party this one shares. */
  parentSid: string | undefined;
  /** Other calls to mix in for the party: the audio from their own party (`inbound`), or to it (`outbound`). */
  sources: { sid: string; direction: 'inbound' | 'outbound' }[];
  recordings: RecordingSpec[];
  /** Whether to send `early-media` events. */
  detectEarlyMedia?: boolean;
}

export type MixerCommand = { sid: string } & (
  | { is: 'configure'; config: ChannelConfig }
  | { is: 'bind'; portName: PortName; requestId: number; address: string; range: PortRange }
  /** With `to` undefined, the port is closed. */
  | { is: 'connect'; portName: PortName; to: Connection | undefined }
  /** The clips replace whatever the layer was playing. */
  | { is: 'play'; layer: Layer; requestId: number; clips: Clip[] }
  | { is: 'close' }
);

export type MixerEvent =
  | { is: 'report'; sid: string; report: MediaReport }
  /** Ends a `play` or a `bind`. For a `bind`, `result` is the port number or an error message. */
  | { is: 'finished'; requestId: number; result?: number | string }
  /** No packet has arrived for the connection's `silenceMs`. */
  | { is: 'rtp-timeout'; sid: string; portName: PortName }
  /** Repeated for as long as the party sends audible audio. */
  | { is: 'early-media'; sid: string }
  | { is: 'chunk'; recordingSid: string; samples: Int16Array; last: boolean }
  | { is: 'error'; sid: string; message: string }
  | { is: 'stats'; frames: number; late: number };
