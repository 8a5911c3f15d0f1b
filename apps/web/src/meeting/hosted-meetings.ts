// The meetings that a guest created in this browser. The creator's session is all that makes them the host, so unlike
// other guests' it outlives the tab.
import { browserStorage } from '../storage.ts';

const KEY = 'carillon.hosted';
const MAX_MEETINGS = 50;

export interface GuestHost {
  session: string;
  name: string;
}

type Entry = GuestHost & { code: string };

function read(): Entry[] {
  try {
    return (JSON.parse(browserStorage.getItem(KEY) ?? '[]') as Entry[]).filter(
      ({ code, session, name }) => code && session && name,
    );
  } catch {
    return [];
  }
}

export function hostOf(code: string): GuestHost | undefined {
  return read().find((entry) => entry.code === code.toLowerCase());
}

/** Undefined forgets the meeting. */
export function setHost(meetingCode: string, host: GuestHost | undefined): void {
  const code = meetingCode.toLowerCase();
  const others = read().filter((entry) => entry.code !== code);
  browserStorage.setItem(
    KEY,
    JSON.stringify(host ? [{ ...host, code }, ...others].slice(0, MAX_MEETINGS) : others),
  );
}
