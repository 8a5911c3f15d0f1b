import type { Notification } from '@carillon/protocol';
import { BlockedAddressError, type OutboundResponse } from '@carillon/service';
import { sanitizeRemoteText } from '../../../platform/remote-text.js';

/** The timeout of a request to a provider. It is short, because a late ring is useless. */
export const DEADLINE_MS = 5000;
export const MAX_RESPONSE_BYTES = 16 * 1024;

/** One push, ready for a provider. */
export interface PushMessage {
  id: string;
  notification: Notification;
  expiresAt: Date;
  /** Whole seconds until it expires. */
  secondsLeft: () => number;
}

export type PushResult = { text: string } & (
  | { status: 'sent' | 'failed' | 'skipped' | 'expired' }
  /** The wait starts at `firstWaitSec`, and doubles with each attempt. */
  | { status: 'retry'; firstWaitSec: number; retryAfterSec?: number }
  /** The provider no longer knows the token. APNs also says `since` when. */
  | { status: 'dead'; since?: number | undefined; alertToken?: boolean }
);

/** The result of testing a credential with its provider. */
export type CredentialCheck = { status: 'accepted' } | { status: 'refused' | 'unknown'; text: string };

export function networkFailure(error: unknown): PushResult {
  const { message, code } = error as NodeJS.ErrnoException;
  if (error instanceof BlockedAddressError) return { status: 'failed', text: message };
  return {
    status: 'retry',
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
