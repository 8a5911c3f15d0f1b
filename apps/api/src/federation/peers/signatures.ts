// RFC 9421, with the body digest of RFC 9530.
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
export const TOLERANCE_MS = 120_000;

const TAG = 'carillon';
const COVERED = ['@method', '@target-uri', 'content-digest', 'carillon-origin', 'carillon-destination'];

interface Message {
  url: string;
  body: string;
}

function digestOf(body: string): string {
  return `sha-256=:${hash('sha256', body, 'base64')}:`;
}

export function unsigned(why: string, cause?: unknown): CarillonError {
  return new CarillonError('unauthenticated', why, { cause });
}

/** Gives the request's headers. */
export async function sign(
  { url, body }: Message,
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

/** Gives the signature's nonce. `url` is the one at which this deployment is meant to be reached, whatever proxies made of it. */
export async function verify(
  { url, body, headers }: Message & { headers: Record<string, string | string[]> },
  keyOf: (id: string) => Promise<KeyObject | undefined>,
): Promise<string> {
  const digests = String(headers['content-digest'])
    .split(',')
    .map((digest) => digest.trim());
  if (!digests.includes(digestOf(body))) throw unsigned('Content-Digest is not the SHA-256 of the body.');

  let nonce: string | undefined;
  const keyLookup = async (params: SignatureParameters): Promise<VerifyingKey | null> => {
    // A proxy may have added a signature of its own.
    if (params.tag !== TAG) return null;
    if (nonce !== undefined) throw unsigned(`Only one signature may have the tag ${TAG}.`);
    nonce = String(params.nonce);
    if (!/^[\w-]{16,64}$/.test(nonce)) throw unsigned('The nonce must be 16 to 64 letters, digits, - or _.');
    if (!(Math.abs(Number(params.created) - Date.now()) <= TOLERANCE_MS)) {
      throw unsigned(
        `The signature's time is more than ${TOLERANCE_MS / 1000} seconds off. Check both clocks.`,
      );
    }
    const key = await keyOf(String(params.keyid));
    if (!key) throw unsigned("The signature's key is not one that its origin publishes.");
    return { algs: ['ed25519'], verify: createVerifier(key, 'ed25519') };
  };
  const config = { keyLookup, requiredFields: COVERED, notAfter: new Date(Date.now() + TOLERANCE_MS + 1000) };
  const valid = await httpbis
    .verifyMessage(config, { method: 'POST', url, headers })
    .catch((error: unknown) => {
      throw error instanceof CarillonError
        ? error
        : unsigned(`The signature must be well formed, and cover ${COVERED.join(', ')}.`, error);
    });
  if (nonce === undefined) throw unsigned(`The request has no signature with the tag ${TAG}.`);
  if (valid !== true) throw unsigned('The signature is wrong.');
  return nonce;
}
