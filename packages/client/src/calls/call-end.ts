import type { Reason } from '@carillon/protocol';

/**
 * Why a session ended: a reason from the server, or that another of the user's devices has the call. A newer server can
 * send a reason that is not listed.
 */
export type EndReason = Reason | 'answered_elsewhere' | 'moved';

export interface CallEnd {
  readonly reason: EndReason;
  /** Whether this user caused it, on this device or another. */
  readonly byThisUser: boolean;
}

/** How a ringing session ends, for each state that a push can report. */
export const RING_ENDS = {
  missed: { reason: 'cancelled', byThisUser: false },
  answered: { reason: 'answered_elsewhere', byThisUser: true },
  declined: { reason: 'rejected', byThisUser: true },
} as const satisfies Record<string, CallEnd>;
