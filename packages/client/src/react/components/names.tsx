import type { ReactNode } from 'react';
import type { Breakout, Person } from '../../core/model.js';
import type { CallText } from '../text.js';

/** A longer name could push the domain out of sight. */
const LONGEST_NAME = 40;

/** A person's name as plain text. A remote user's includes their domain, so that they cannot pass as a local user. */
export function fullName({ name, domain }: Pick<Person, 'name' | 'domain'>): string {
  if (!domain) return name;
  const letters = Array.from(name.replace(/\p{Bidi_Control}/gu, ''));
  return `${letters.slice(0, LONGEST_NAME).join('')}${letters.length > LONGEST_NAME ? '…' : ''} (${domain})`;
}

/** Undefined is the main room. A room that was given no name has its number as one. */
export function roomName(room: Breakout | undefined, text: CallText): string {
  if (!room) return text.mainRoom;
  return /^\d+$/.test(room.name) ? text.numberedRoom(room.name) : room.name;
}

/** A React key. The identity alone is not unique: a remote user or a phone can have the same one. */
export function keyOf({
  identity,
  domain,
  address,
}: Pick<Person, 'identity' | 'domain' | 'address'>): string {
  return JSON.stringify([domain, identity, address]);
}

/** A remote user's domain. When space is short, the name beside it is truncated first. */
export function Domain({ of }: { of: string | null | undefined }): ReactNode {
  return of ? <span className="crl-domain">{of}</span> : null;
}
