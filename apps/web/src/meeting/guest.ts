import { type CarillonClient, isError } from '@carillon/client';
import { clientFor, visitors } from '../account/account.ts';
import { tabStorage } from '../storage.ts';

// A guest's session is stored for each tab and meeting, so that a reload rejoins as the same member.
const keyOf = (code: string): string => `carillon.guest.${code.toLowerCase()}`;

export function rememberGuest(code: string, session: string): void {
  tabStorage.setItem(keyOf(code), session);
}

/** Connects with this tab's stored guest session, if it has a valid one. */
export async function returningGuest(code: string): Promise<CarillonClient | undefined> {
  const session = tabStorage.getItem(keyOf(code));
  if (!session) return undefined;
  const client = clientFor(session);
  try {
    await client.connect();
    return client;
  } catch (error) {
    if (!isError(error, 'unauthenticated', 'forbidden')) throw error;
    tabStorage.removeItem(keyOf(code));
    return undefined;
  }
}

export async function newGuest(code: string, name: string): Promise<CarillonClient> {
  const { session, token } = await visitors.admitGuest(code, name);
  rememberGuest(code, session);
  const client = clientFor(session, token);
  await client.connect();
  return client;
}
