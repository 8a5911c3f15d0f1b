import type { Source } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import type { Connection } from '../connection/connection.js';
import type { MediaOptions } from './options.js';
import type { SendFailures } from './send-failures.js';

/** What the parts of one media path share. */
export interface PathContext {
  pathId: string;
  connection: Connection;
  device: types.Device;
  options: MediaOptions;
  sendFailures: SendFailures;
  /** Whether it is negotiated only, and sends nothing until it takes over. */
  isStandby: () => boolean;
  /** False once a newer path has been opened. */
  isCurrent: () => boolean;
  /** Asks for a new path. This one keeps working until the new one takes over. */
  replace: () => void;
  /**
   * Whether this path may publish. Publishing switches all receivers to it, so it waits while the old path works
   * better.
   */
  mayTakeOver: () => boolean;
  /** The height in demand on the previous path, so that after a move no unwanted layers are encoded. */
  demandBefore: (source: Source) => number | undefined;
  /** The bits a second that the previous path could send, so that this one need not find that out again. */
  startBitrate: number | undefined;
  /** How long it waits before it says that it sends nothing. */
  headStartMs: number;
  /** Reports an error that a retry will not fix. */
  fail: (error: unknown) => void;
}
