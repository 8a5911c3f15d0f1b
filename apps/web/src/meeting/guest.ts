import { type CarillonClient, isError } from '@carillon/client';
import { clientFor, visitors } from '../account/account.ts';
import { tabStorage } from '../storage.ts';
import { text } from '../text.ts';
import { hostOf, setHost } from './hosted-meetings.ts';

// A guest's session is stored for each tab and meeting, so that a reload rejoins as the same member.
const keyOf = (code: string): string => `carillon.guest.${code.toLowerCase()}`;

const sameName = (a: string, b: string): boolean =>
  a.localeCompare(b, undefined, { sensitivity: 'base' }) === 0;

export function rememberHost(code: string, session: string, name: string): void {
  tabStorage.setItem(keyOf(code), session);
  setHost(code, { session, name });
}

/** Undefined if the session has ended. */
async function connectWith(
  code: string,
  session: string,
  token?: string,
): Promise<CarillonClient | undefined> {
  const client = clientFor(session, token);
  try {
    await client.connect();
    tabStorage.setItem(keyOf(code), session);
    return client;
  } catch (error) {
    if (token || !isError(error, 'unauthenticated', 'forbidden', 'token_invalid')) throw error;
    tabStorage.removeItem(keyOf(code));
    return undefined;
  }
}

/** Connects with this tab's stored guest session, if it has a valid one. */
export async function returningGuest(code: string): Promise<CarillonClient | undefined> {
  const session = tabStorage.getItem(keyOf(code));
  return session ? connectWith(code, session) : undefined;
}

/** The name of the guest who created the meeting in this browser, unless this tab has their session already. */
export function absentCreator(code: string): string | undefined {
  const host = hostOf(code);
  return host?.session === tabStorage.getItem(keyOf(code)) ? undefined : host?.name;
}

/** Whether this tab has the session of the guest who created the meeting. */
export function isCreator(code: string): boolean {
  return hostOf(code) !== undefined && absentCreator(code) === undefined;
}

export function claimsCreator(code: string, name: string): boolean {
  const creator = absentCreator(code);
  return creator !== undefined && sameName(creator, name);
}

/**
 * Under the name of the meeting's creator, connects as the creator, and under any other as a new guest, so that two
 * people can share a browser.
 */
export async function arrivingGuest(code: string, name: string): Promise<CarillonClient> {
  const host = hostOf(code);
  const { session, token } =
    host && sameName(host.name, name) ? { ...host, token: undefined } : await visitors.admitGuest(code, name);
  const client = await connectWith(code, session, token);
  if (client) return client;
  setHost(code, undefined);
  throw new Error(text.hostSessionEnded);
}

/** Call it when this tab's guest has taken another name. */
export function noteRenaming(code: string, name: string): void {
  const host = hostOf(code);
  if (host && host.session === tabStorage.getItem(keyOf(code))) setHost(code, { ...host, name });
}
