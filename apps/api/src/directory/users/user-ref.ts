import type { Person } from '@carillon/protocol';
import type { User } from '../../generated/client.js';
import type { UserRef } from '../../platform/auth/login.js';

/** The `domain` of a phone's row, whose `identity` is its address. No token or search can match a phone. */
export const PHONE_DOMAIN = '~';

/** The columns that `userRef` needs, as a Prisma `select`. */
export const NAMED_USER = {
  id: true,
  identity: true,
  domain: true,
  name: true,
  guest: true,
  picture: true,
} as const;

export type NamedUser = Pick<User, Exclude<keyof typeof NAMED_USER, 'picture'>> &
  Partial<Pick<User, 'picture'>>;

export function userRef({ id, identity, domain, name, guest, picture }: NamedUser): UserRef {
  if (domain === PHONE_DOMAIN) {
    const shown = identity.replace(/^client:/, '');
    return { id, identity: shown, domain: null, name: name ?? shown, guest, address: identity };
  }
  return { id, identity, domain: domain || null, name: name ?? identity, guest, ...(picture && { picture }) };
}

export function personView({ identity, domain, name, guest, picture, address }: Person): Person {
  return {
    identity,
    domain,
    name,
    guest,
    ...(picture && { picture }),
    ...(address !== undefined && { address }),
  };
}
