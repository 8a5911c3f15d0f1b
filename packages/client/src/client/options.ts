import type { Delegate } from '../calls/delegate.js';
import type { TokenSource } from '../connection/tokens.js';
import type { JoinOptions } from '../core/join-options.js';
import type { RetryPolicy } from '../core/retry.js';

export interface ClientOptions {
  /** The deployment's address, such as `https://calls.example.com`. Default: the page's origin. */
  url?: string;
  /** An access token, or a function that returns one. The client calls the function again before each token expires. */
  token: TokenSource;
  delegate?: Delegate;
  /**
   * A random secret of 16 to 64 letters, digits, `-` or `_`. A client that restarts with the same id gets its calls
   * back. Default: one id for each browser tab, which survives a reload.
   */
  deviceId?: string;
  /** Set false to join calls without sending or receiving media. Default: true if the platform has WebRTC. */
  media?: boolean;
  /**
   * Receives a video only while `attachVideo` or `show` displays it. Default: screens and the first 16 cameras are
   * received even when not displayed.
   */
  videoOnDemand?: boolean;
  /** Returns the ids of the devices to use. It is called for each call, and `JoinOptions` can override it. */
  preferredDevices?: () => { microphone?: string | undefined; camera?: string | undefined };
  /**
   * Returns how to join a group call where `JoinOptions` do not say. A call that moves here keeps its own state instead.
   */
  joinDefaults?: () => Pick<JoinOptions, 'muted' | 'video'>;
  /** Starts each call in low-data mode. See `CallSession.setLowData`. */
  lowData?: boolean;
  /** Default: VP8. */
  videoCodec?: 'vp8' | 'vp9' | 'h264';
  /** The region whose SFUs to prefer. Default: the API replica's region. */
  region?: string;
  /** `relay` sends all media through the deployment's TURN servers. */
  iceTransportPolicy?: 'all' | 'relay';
  retry?: RetryPolicy;
}
