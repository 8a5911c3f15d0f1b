// Requests that need only a push's bridge token, and no socket. A service worker can make them.
import type { RingState } from '@carillon/protocol';
import { http, rootOf } from '../connection/http.js';
import { isError, isTransient } from '../core/errors.js';
import { defaultRetry, sleep } from '../core/retry.js';
import type { RingNotification } from './notification.js';

const CHECK_DEADLINE_MS = 1500;
const DECLINE_DEADLINE_MS = 20_000;

async function postRing(
  verb: string,
  { bridgeToken, state }: RingNotification,
  url?: string,
  deadlineMs?: number,
): Promise<RingState> {
  if (!bridgeToken) return state;
  try {
    const body = { bridge_token: bridgeToken };
    return (await http<{ state: RingState }>(`${rootOf(url)}/v1/rings/${verb}`, { body, deadlineMs })).state;
  } catch (error) {
    if (isError(error, 'token_expired')) return 'missed';
    throw error;
  }
}

/**
 * Asks the server whether a pushed call still rings. With no reply in 1.5 seconds, decides by the push's `ringUntil`.
 */
export async function checkRing(notification: RingNotification, url?: string): Promise<RingState> {
  try {
    return await postRing('check', notification, url, CHECK_DEADLINE_MS);
  } catch (error) {
    if (!isTransient(error) && !isError(error, 'internal')) throw error;
    return Date.now() < Date.parse(notification.ringUntil) ? 'ringing' : 'missed';
  }
}

/**
 * Declines on all the user's devices, and returns how the ring ended. Retries for 20 seconds, since the network may
 * still be waking.
 */
export async function declineRing(notification: RingNotification, url?: string): Promise<RingState> {
  const deadline = Date.now() + DECLINE_DEADLINE_MS;
  for (let failures = 1; ; failures++) {
    try {
      return await postRing('decline', notification, url, DECLINE_DEADLINE_MS / 4);
    } catch (error) {
      if (!isTransient(error) || Date.now() >= deadline) throw error;
      await sleep(defaultRetry(failures));
    }
  }
}
