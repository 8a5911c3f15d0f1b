// An invitation makes a direct call a `group` at once, because release 0.1.0 ends a direct call when any member declines,
// and mirrors no third member of one. Until a third has joined, it still ends as a call of two does.
import type { Reason } from '@carillon/protocol';
import { type CallRecord, isActive } from './state.js';

/** A replica of release 0.1.0 can let a third member in without clearing `twoParty`. */
export function isTwoParty({ twoParty, members }: CallRecord): boolean {
  return twoParty && members.slice(2).every(({ joinedAt }) => joinedAt === null);
}

/** Why it is over, if one of the two has gone and nobody is being brought in. */
export function twoPartyEnding(call: CallRecord): Reason | undefined {
  if (call.homeDomain !== null || !isTwoParty(call) || call.members.slice(2).some(isActive)) return undefined;
  return call.members.slice(0, 2).find((member) => !isActive(member))?.reason ?? undefined;
}
