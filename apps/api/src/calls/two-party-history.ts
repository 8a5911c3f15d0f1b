import type { HistoryEntry } from '@carillon/protocol';
import type { CallRecord } from './lifecycle/state.js';
import { isTwoParty } from './lifecycle/two-party.js';
import { personIn } from './lifecycle/views.js';

/** For its two sides, a call that no invitee joined was a direct call. Spread this over their history's entry. */
export function asDirectCall(call: CallRecord, userId: string): Partial<HistoryEntry> {
  const [other, second] = call.members.slice(0, 2).filter(({ user }) => user.id !== userId);
  const person = isTwoParty(call) && other && !second && personIn(call, other.user.id);
  return person ? { kind: 'direct', others: [person] } : {};
}
