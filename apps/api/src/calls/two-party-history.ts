import type { HistoryEntry } from '@carillon/protocol';
import { durationSecOf, outcomeOf } from './call-outcome.js';
import { type CallRecord, memberOf } from './lifecycle/state.js';
import { isTwoParty } from './lifecycle/two-party.js';
import { personIn } from './lifecycle/views.js';

/** For its two sides, a call that no invitee joined was a direct call. Spread this over their history's entry. */
export function asDirectCall(call: CallRecord, userId: string): Partial<HistoryEntry> {
  const [other, second] = call.members.slice(0, 2).filter(({ user }) => user.id !== userId);
  const person = isTwoParty(call) && other && !second && personIn(call, other.user.id);
  if (!person) return {};
  const [direct, own] = [{ ...call, kind: 'direct' as const }, memberOf(call, userId)!];
  return {
    kind: 'direct',
    others: [person],
    others_count: 1,
    outcome: outcomeOf(direct, own),
    duration_sec: durationSecOf(direct, own),
  };
}
