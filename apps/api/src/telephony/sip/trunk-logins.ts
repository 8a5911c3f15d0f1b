import type { SipRoute } from '@carillon/protocol/internal';
import type { Trunk } from '../../generated/client.js';
import type { Vault } from '../../platform/secrets/vault.js';

/** Undefined for a trunk that has no login. `unreadable` where its password's key is not in CARILLON_SECRET_KEYS. */
export async function loginOf(
  vault: Vault,
  { username, sealed, keyId }: Trunk,
): Promise<SipRoute['login'] | 'unreadable'> {
  if (!sealed || !keyId) return undefined;
  const password = await vault.open<string>({ sealed, keyId });
  if (password === undefined) return 'unreadable';
  return username ? { username, password } : undefined;
}
