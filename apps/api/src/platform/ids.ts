import { randomBytes } from 'node:crypto';
import { v7 } from 'uuid';

/** A UUIDv7. Unlike Node's own, those made in one millisecond still sort in the order they were made. */
export function newId(): string {
  return v7();
}

/** A UUIDv7 begins with its time, in 48 bits of milliseconds (RFC 9562, section 5.7). */
export function timeOfId(id: string): number {
  return Number.parseInt(id.replace('-', '').slice(0, 12), 16);
}

/** A Twilio-shaped id: two letters and 32 hex digits. */
export function newSid(
  prefix: 'AC' | 'SK' | 'CA' | 'CR' | 'AP' | 'CF' | 'QU' | 'RE' | 'NO' | 'TK' | 'PN',
): string {
  return prefix + randomBytes(16).toString('hex');
}

/** 128 random bits, safe in a URL and unharmed by a change of letter case. */
export function newSecret(): string {
  return randomBytes(16).toString('hex');
}
