import { LIMITS } from '@carillon/protocol';
import type { OutboundRequest, OutboundResponse } from './outbound.js';

export type Hop = Pick<OutboundRequest, 'method' | 'url'>;

export class RedirectError extends Error {
  override readonly name = 'RedirectError';
}

/** Returns the first response that is not a redirect, with its URL. `send` must apply the address guard to each hop. */
export async function followRedirects(
  first: Hop,
  send: (hop: Hop, redirected: boolean) => Promise<OutboundResponse>,
): Promise<OutboundResponse & Hop> {
  let hop = first;
  for (let count = 0; count <= LIMITS.redirects; count++) {
    const response = await send(hop, count > 0);
    const { status, headers } = response;
    const location = headers['location'];
    if (![301, 302, 303, 307, 308].includes(status) || typeof location !== 'string')
      return { ...response, ...hop };
    const next = URL.parse(location, hop.url);
    if (!next || !/^https?:$/.test(next.protocol))
      throw new RedirectError('It redirects to something that is not an http or https URL.');
    hop = { url: next.href, method: status >= 307 ? hop.method : 'GET' };
  }
  throw new RedirectError(`It redirects more than ${LIMITS.redirects} times.`);
}

/** A URL without its login, query or fragment, any of which may hold a secret. */
export function redactUrl(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}
