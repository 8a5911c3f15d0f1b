import type { Notification } from '@carillon/protocol';
import { BlockedAddressError, type OutboundResponse } from '@carillon/service';
import { sanitizeRemoteText } from '../../../platform/remote-text.js';

/** For each request to a provider. A ring has no use for a later answer. */
export const DEADLINE_MS = 5000;
export const MOST_REPLY_BYTES = 16 * 1024;

/** One push, ready for a provider. */
export interface Parcel {
  id: string;
  notification: Notification;
  expiresAt: Date;
  /** Whole seconds until it expires. */
  secondsLeft: () => number;
}

export type Outcome = { text: string } & (
  | { is: 'sent' | 'failed' | 'skipped' | 'expired' }
  /** The wait doubles with each attempt. */
  | { is: 'retry'; firstWaitSec: number; retryAfterSec?: number }
  /** The provider says that the token is gone, since `since` where it says when. */
  | { is: 'dead'; since?: number | undefined; alertToken?: boolean }
);

/** What a provider made of a credential. */
export type Verdict = { is: 'accepted' } | { is: 'refused' | 'unknown'; text: string };

export function networkFault(error: unknown): Outcome {
  const { message, code } = error as NodeJS.ErrnoException;
  if (error instanceof BlockedAddressError) return { is: 'failed', text: message };
  return {
    is: 'retry',
    firstWaitSec: 0.25,
    text: `No answer: ${sanitizeRemoteText(message || code).replace(/\.$/, '')}.`,
  };
}

/** The header is a number of seconds or a date (RFC 9110, section 10.2.3). */
export function retryAfterOf({ headers }: Pick<OutboundResponse, 'headers'>): number {
  const value = String(headers['retry-after'] ?? '').trim();
  const seconds = /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000;
  return Math.min(Math.max(seconds || 0, 0), 7 * 86_400);
}
