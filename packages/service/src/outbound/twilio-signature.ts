import { createHmac, hash } from 'node:crypto';

/** The value of `X-Twilio-Signature`. `fields` is a POST's form body, and is empty for a GET. */
export function signRequest(address: string, fields: Record<string, string>, authToken: string): string {
  const { origin, pathname, search } = new URL(address);
  const pairs = Object.keys(fields)
    .sort()
    .map((name) => name + fields[name]);
  // A login in the URL travels as a header, so the receiver does not see it there.
  return createHmac('sha1', authToken)
    .update(origin + pathname + search + pairs.join(''))
    .digest('base64');
}

/** Twilio's scheme for a JSON body: its hash is added to the query as `bodySHA256`, and that URL is signed. */
export function signJsonRequest(
  address: string,
  body: string,
  authToken: string,
): { url: string; signature: string } {
  const url = new URL(address);
  url.hash = '';
  url.search += `${url.search ? '&' : '?'}bodySHA256=${hash('sha256', body)}`;
  return { url: url.href, signature: signRequest(url.href, {}, authToken) };
}
