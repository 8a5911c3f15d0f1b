// What this tab remembers of a visit to a meeting, by the meeting's code.
import type { CarillonClient } from '@carillon/client';
import { tabStorage } from '../storage.ts';

const keyOf = (what: 'name' | 'removed', code: string): string => `carillon.${what}.${code.toLowerCase()}`;

/** The name that a signed-in user chose for this meeting, unless it was their own. */
export function chosenName(code: string, { user }: CarillonClient): string | undefined {
  return tabStorage.getItem(`${keyOf('name', code)}.${user.identity}`) ?? undefined;
}

export function noteChosenName(code: string, { user }: CarillonClient, name: string): void {
  const key = `${keyOf('name', code)}.${user.identity}`;
  if (name === user.name) tabStorage.removeItem(key);
  else tabStorage.setItem(key, name);
}

export function noteRemoval(code: string, channelId: string): void {
  tabStorage.setItem(keyOf('removed', code), channelId);
}

/** Whether the call that they were removed from goes on. The server lists every other live call of the channel. */
export function isStillRemoved(code: string, client: CarillonClient | undefined, joined: number): boolean {
  const channel = tabStorage.getItem(keyOf('removed', code));
  const removed =
    channel !== null &&
    joined > 0 &&
    client?.liveCalls.some(({ channelId }) => channelId === channel) === false;
  if (!removed) tabStorage.removeItem(keyOf('removed', code));
  return removed;
}
