import { get } from 'node:http';
import { isIPv6 } from 'node:net';
import type { Settings } from '@carillon/service';
import { progress } from '../system/progress.js';
import { waitUntil } from '../system/wait.js';

const REMINDER_MS = 20_000;
export const PROBE_INTERVAL_MS = 100;
const WILDCARDS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

/** An address at which this machine reaches the deployment. */
export function localOrigin({ CARILLON_HOST, CARILLON_PORT }: Settings): string {
  const host = WILDCARDS[CARILLON_HOST] ?? CARILLON_HOST;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${CARILLON_PORT}`;
}

/** `localOrigin`, with `localhost` for a loopback address. */
export function displayedOrigin(settings: Settings): string {
  return localOrigin(settings).replace(/\/\/(127\.0\.0\.1|\[::1\]):/, '//localhost:');
}

/** The HTTP status, or the error's message if the request failed. */
export function probe(url: string): Promise<number | string> {
  return new Promise((resolve) => {
    const request = get(url, { agent: false, signal: AbortSignal.timeout(5000) }, (response) => {
      resolve(response.resume().statusCode ?? 0);
    });
    request.on('error', (error) => resolve(error.message));
  });
}

export async function untilReady(settings: Settings): Promise<void> {
  const url = `${localOrigin(settings)}/readyz`;
  let answer: number | string = '';
  while (
    !(await waitUntil(async () => (answer = await probe(url)) === 200, REMINDER_MS, PROBE_INTERVAL_MS))
  ) {
    const hint = settings.CARILLON_SFU_NODES === 0 ? '. CARILLON_SFU_NODES is 0, so start an SFU' : '';
    progress(`still waiting for ${url} (${answer})${hint}`);
  }
}
