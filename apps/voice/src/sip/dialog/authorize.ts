import { digestResponse, digestSecret, quoted, readDigest } from '@carillon/service';
import type { Header } from '../message/headers.js';
import type { Request, Response } from '../message/message.js';
import { newTag } from '../transaction/server.js';

export interface Login {
  username: string;
  password: string;
}

/** After credentials are refused, a retry is worthwhile only if the challenge says `stale=true`. */
export function isStale({ headers }: Response): boolean {
  return [...headers.lines('www-authenticate'), ...headers.lines('proxy-authenticate')].some(
    (challenge) => readDigest(challenge)?.fields.get('stale')?.toLowerCase() === 'true',
  );
}

/** The header that answers a 401 or a 407, by the first of its challenges that can be met (RFC 8760). */
export function authorize(
  { method, uri }: Request,
  { status, headers }: Response,
  login: Login | undefined,
): Header | undefined {
  if (!login || (status !== 401 && status !== 407)) return undefined;
  for (const challenge of headers
    .lines(status === 401 ? 'www-authenticate' : 'proxy-authenticate')
    .map(readDigest)) {
    const qop = challenge?.fields.get('qop')?.split(/[\s,]+/);
    if (!challenge || (qop && !qop.includes('auth'))) continue;
    const { algorithm, fields: given } = challenge;
    const fields = new Map([...given].filter(([name]) => ['realm', 'nonce', 'opaque'].includes(name)));
    fields.set('username', login.username).set('uri', uri);
    if (qop) fields.set('qop', 'auth').set('nc', '00000001').set('cnonce', newTag());
    const secret = digestSecret(algorithm, login.username, given.get('realm') ?? '', login.password);
    fields.set('response', digestResponse(algorithm, secret, method, fields));
    const pairs = [...fields].map(
      ([name, value]) => `${name}=${name === 'qop' || name === 'nc' ? value : quoted(value)}`,
    );
    return [
      status === 401 ? 'Authorization' : 'Proxy-Authorization',
      `Digest ${pairs.join(', ')}, algorithm=${algorithm}`,
    ];
  }
  return undefined;
}
