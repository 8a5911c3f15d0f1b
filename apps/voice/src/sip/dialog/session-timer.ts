// Session timers (RFC 4028), which end a call whose peer has disappeared without a BYE.
import { type Header, withParams } from '../message/headers.js';
import type { Request, Response } from '../message/message.js';
import { SUPPORTED } from './capabilities.js';

export const MIN_INTERVAL_SEC = 90;
export const DEFAULT_INTERVAL_SEC = 1800;
const MAX_INTERVAL_SEC = 86_400;

export interface Interval {
  seconds: number;
  /** Whether this side refreshes. */
  ours: boolean;
}

function expiryOf({
  headers,
}: Request | Response): { seconds: number; refresher: string | undefined } | undefined {
  const { value, params } = withParams(headers.get('session-expires') ?? '');
  return /^\d+$/.test(value)
    ? {
        seconds: Math.min(Number(value), MAX_INTERVAL_SEC),
        refresher: params.get('refresher')?.toLowerCase(),
      }
    : undefined;
}

export function isIntervalTooSmall(request: Request): boolean {
  return (expiryOf(request)?.seconds ?? Infinity) < MIN_INTERVAL_SEC;
}

/** Section 9: the interval for a request that is being accepted, and the headers that say so. */
export function grant(request: Request): { interval: Interval | undefined; headers: Header[] } {
  const asked = expiryOf(request);
  if (!asked) return { interval: undefined, headers: [SUPPORTED] };
  const understood = request.headers.has('supported', 'timer') || request.headers.has('require', 'timer');
  const ours = !understood || asked.refresher === 'uas';
  const expires: Header = ['Session-Expires', `${asked.seconds};refresher=${ours ? 'uas' : 'uac'}`];
  return {
    interval: { seconds: asked.seconds, ours },
    headers: [SUPPORTED, expires, ...(understood ? [['Require', 'timer'] as Header] : [])],
  };
}

/** Section 7.2: the interval that the 2xx to a request of ours sets. */
export function granted(response: Response): Interval | undefined {
  const given = expiryOf(response);
  return given && { seconds: Math.max(given.seconds, MIN_INTERVAL_SEC), ours: given.refresher !== 'uas' };
}

export class SessionTimer {
  readonly #refresh: (seconds: number) => void;
  readonly #expire: () => void;
  #timers: NodeJS.Timeout[] = [];

  constructor(refresh: (seconds: number) => void, expire: () => void) {
    this.#refresh = refresh;
    this.#expire = expire;
  }

  /** Section 10. With no interval, it stops. */
  start(interval: Interval | undefined): void {
    for (const timer of this.#timers.splice(0)) clearTimeout(timer);
    if (!interval) return;
    const { seconds, ours } = interval;
    if (ours) this.#timers.push(setTimeout(() => this.#refresh(seconds), seconds * 500));
    this.#timers.push(
      setTimeout(this.#expire, (ours ? seconds : seconds - Math.min(32, seconds / 3)) * 1000),
    );
  }
}
