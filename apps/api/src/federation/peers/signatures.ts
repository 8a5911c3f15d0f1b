// HTTP message signatures (RFC 9421), with the body digest of RFC 9530.
import { hash, type KeyObject } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import {
  createSigner,
  createVerifier,
  httpbis,
  type SignatureParameters,
  type VerifyingKey,
} from 'http-message-signatures';
import { newSecret } from '../../platform/ids.js';
import type { Signer } from './signing-keys.js';

/** How far a signature's time may be from this machine's clock. */
export const MAX_CLOCK_SKEW_MS = 120_000;

const TAG = 'carillon';
const COVERED = ['@method', '@target-uri', 'content-digest', 'carillon-origin', 'carillon-destination'];

interface SignedContent {
  url: string;
  body: string;
}

function digestOf(body: string): string {
  return `sha-256=:${hash('sha256', body, 'base64')}:`;
}

export function unauthenticated(reason: string, cause?: unknown): CarillonError {
  return new CarillonError('unauthenticated', reason, { cause });
}

/** Returns the headers of the signed request. */
export async function sign(
  { url, body }: SignedContent,
  route: { from: string; to: string },
  { id, key }: Signer,
): Promise<Record<string, string>> {
  const headers = {
    'content-type': 'application/json',
    'content-digest': digestOf(body),
    'carillon-origin': route.from,
    'carillon-destination': route.to,
  };
  const config = {
    key: createSigner(key, 'ed25519', id),
    fields: COVERED,
    params: ['created', 'nonce', 'keyid', 'alg', 'tag'],
    paramValues: { nonce: newSecret(), tag: TAG },
  };
  return (await httpbis.signMessage(config, { method: 'POST', url, headers })).headers;
}

/**
 * Returns the signature's nonce. `url` must be the public URL, which the peer signed, and not one that a proxy rewrote.
 */
export async function verify(
  { url, body, headers }: SignedContent & { headers: Record<string, string | string[]> },
  keyOf: (id: string) => Promise<KeyObject | undefined>,
): Promise<string> {
  const digests = String(headers['content-digest'])
    .split(',')
    .map((digest) => digest.trim());
  if (!digests.includes(digestOf(body)))
    throw unauthenticated('Content-Digest is not the SHA-256 of the body.');

  let nonce: string | undefined;
  const keyLookup = async (params: SignatureParameters): Promise<VerifyingKey | null> => {
    // A proxy may have added a signature of its own.
    if (params.tag !== TAG) return null;
    if (nonce !== undefined) throw unauthenticated(`Only one signature may have the tag ${TAG}.`);
    nonce = String(params.nonce);
    if (!/^[\w-]{16,64}$/.test(nonce))
      throw unauthenticated('The nonce must be 16 to 64 letters, digits, - or _.');
    if (!(Math.abs(Number(params.created) - Date.now()) <= MAX_CLOCK_SKEW_MS)) {
      throw unauthenticated(
        `The signature's time is more than ${MAX_CLOCK_SKEW_MS / 1000} seconds off. Check both clocks.`,
      );
    }
    const key = await keyOf(String(params.keyid));
    if (!key) throw unauthenticated("The signature's key is not one that its origin publishes.");
    return { algs: ['ed25519'], verify: createVerifier(key, 'ed25519') };
  };
  const config = {
    keyLookup,
    requiredFields: COVERED,
    notAfter: new Date(Date.now() + MAX_CLOCK_SKEW_MS + 1000),
  };
  const valid = await httpbis
    .verifyMessage(config, { method: 'POST', url, headers })
    .catch((error: unknown) => {
      throw error instanceof CarillonError
        ? error
        : unauthenticated(`The signature must be well formed, and cover ${COVERED.join(', ')}.`, error);
    });
  if (nonce === undefined) throw unauthenticated(`The request has no signature with the tag ${TAG}.`);
  if (valid !== true) throw unauthenticated('The signature is wrong.');
  return nonce;
}
