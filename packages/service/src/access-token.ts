import { CarillonError, LIMITS } from '@carillon/protocol';
import { SignJWT } from 'jose';

export interface SigningKey {
  accountSid: string;
  keySid: string;
  keySecret: string;
}

export interface TokenOptions {
  identity: string;
  ttlSec?: number;
  /** Sets the user's display name. */
  name?: string;
  /** Limits the token to one meeting. */
  room?: string;
}

/** An access token in Twilio's format. */
export function mintAccessToken(key: SigningKey, options: TokenOptions): Promise<string> {
  const { identity, ttlSec = 3600, name, room } = options;
  if (!(ttlSec > 0 && ttlSec <= LIMITS.tokenLifeSec)) {
    throw new CarillonError('invalid_argument', `A token lasts from 1 to ${LIMITS.tokenLifeSec} seconds.`);
  }
  const now = Math.floor(Date.now() / 1000);
  const grants = {
    identity,
    ...(room === undefined ? { voice: { incoming: { allow: true } } } : { video: { room } }),
    ...(name === undefined ? {} : { carillon: { name } }),
  };
  return new SignJWT({ grants })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT', cty: 'twilio-fpa;v=1' })
    .setJti(`${key.keySid}-${now}`)
    .setIssuer(key.keySid)
    .setSubject(key.accountSid)
    .setIssuedAt(now)
    .setExpirationTime(now + ttlSec)
    .sign(new TextEncoder().encode(key.keySecret));
}
