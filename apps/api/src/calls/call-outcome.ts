import type { CallOutcome, Reason } from '@carillon/protocol';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';

/** A direct call that nobody answered. Any other reason is a failure. */
const UNANSWERED: Partial<Record<Reason, CallOutcome>> = {
  rejected: 'declined',
  timeout: 'no_answer',
  busy: 'busy',
  unreachable: 'unreachable',
  cancelled: 'cancelled',
  hangup: 'cancelled',
  ended: 'cancelled',
};

/** How a call went for one of its members. */
export function outcomeOf(call: CallRecord, member: MemberRecord): CallOutcome {
  const { state } = member;
  if (state === 'missed' || state === 'removed' || state === 'ringing') return state;
  if (state === 'joined' || state === 'waiting') return call.status === 'ringing' ? 'ringing' : 'ongoing';
  if (state === 'rejected')
    return member.reason === 'denied' || (call.kind === 'group' && member.invitedById === null)
      ? 'not_admitted'
      : 'declined';
  if (call.kind === 'group') return member.joinedAt === null ? 'not_admitted' : 'joined';
  if (call.answeredAt !== null) return 'answered';
  return (call.endReason && UNANSWERED[call.endReason]) ?? 'failed';
}

/** Ringing and waiting in the lobby do not count. */
export function durationSecOf(call: CallRecord, member: MemberRecord): number | null {
  const began = call.kind === 'direct' ? call.answeredAt : (call.enteredAt ?? call.startedAt);
  if (began === null || call.finishedAt === null || member.joinedAt === null) return null;
  return Math.round((call.finishedAt - began) / 1000);
}
