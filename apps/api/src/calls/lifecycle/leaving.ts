import { type CallEventName, CarillonError, LIMITS, type MemberState, type Reason } from '@carillon/protocol';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { isActive, type MemberRecord } from './state.js';

export type InactiveState = Extract<MemberState, 'left' | 'rejected' | 'missed' | 'removed'>;

function eventOf(from: MemberState, state: InactiveState): CallEventName {
  if (from === 'joined') return 'call.hungup';
  if (from === 'waiting') return 'call.turned_away';
  if (from === 'ringing') return state === 'rejected' ? 'call.rejected' : 'call.missed';
  return 'call.member_updated';
}

/** The next host: the member who joined earliest. A guest is chosen only if there is nobody else, and a phone never. */
function successor(draft: Draft): MemberRecord | undefined {
  return draft.call.members
    .filter(({ state, user }) => state === 'joined' && user.address === undefined)
    .sort((a, b) => Number(a.user.guest) - Number(b.user.guest) || (a.joinedAt ?? 0) - (b.joinedAt ?? 0))[0];
}

/** Takes a member out of the call, but never ends the call. `depart` does both. */
export function deactivate(draft: Draft, member: MemberRecord, state: InactiveState, reason: Reason): void {
  const event = eventOf(member.state, state);
  Object.assign(member, {
    state: state,
    reason,
    ringUntil: null,
    reachBy: null,
    handRaisedAt: null,
    legs: [],
  });
  // A member with `joinedAt` passes the lobby, which a removed member must not.
  if (state === 'removed') member.joinedAt = null;
  if (draft.call.hostId === member.user.id) draft.call.hostId = successor(draft)?.user.id ?? null;
  draft.emit(event, member, reason);
}

export function finish(draft: Draft, reason: Reason): void {
  const { call } = draft;
  if (call.status === 'finished') return;
  call.hostId = null;
  for (const member of call.members.filter(isActive)) {
    if (member.state !== 'ringing') deactivate(draft, member, 'left', reason);
    else deactivate(draft, member, 'missed', 'cancelled');
  }
  Object.assign(call, { status: 'finished', endReason: reason, finishedAt: draft.now });
  draft.emit('call.finished', undefined, reason);
}

/** Takes a member out, and ends the call if it is direct or they were its last joined member. */
export function depart(draft: Draft, member: MemberRecord, state: InactiveState, reason: Reason): void {
  const wasJoined = member.state === 'joined';
  deactivate(draft, member, state, reason);
  const wasLast = wasJoined && !draft.call.members.some(({ state }) => state === 'joined');
  if (draft.call.kind === 'direct' || wasLast) finish(draft, reason);
}

export function dropLegs(draft: Draft, member: MemberRecord, legIds: string[], reason: Reason): void {
  const kept = member.legs.filter(({ id }) => !legIds.includes(id));
  if (kept.length === member.legs.length) return;
  if (reason === 'connection_lost')
    member.lostLegIds = [...member.lostLegIds, ...legIds].slice(-LIMITS.legsPerMember);
  if (kept.length === 0) return depart(draft, member, 'left', reason);
  member.legs = kept;
  draft.emit('call.member_updated', member, reason);
}

export function reject(draft: Draft, { userId, reason }: Omit<CommandOf<'reject'>, 'type'>): void {
  const member = draft.member(userId);
  if (member?.state === 'ringing') depart(draft, member, 'rejected', reason);
}

export function miss(draft: Draft, { userId, reason }: CommandOf<'miss'>): void {
  const member = draft.member(userId);
  if (member?.state === 'ringing') depart(draft, member, 'missed', reason);
}

export function hangup(draft: Draft, { userId, legIds, reason }: Omit<CommandOf<'hangup'>, 'type'>): void {
  const member = draft.member(userId);
  if (!member) return;
  // A repeated hang-up names a leg that is gone, and must not decline a later invitation.
  if (member.state === 'ringing' && legIds.length === 0) return reject(draft, { userId, reason: 'rejected' });
  dropLegs(
    draft,
    member,
    legIds,
    reason === 'hangup' && draft.call.status === 'ringing' ? 'cancelled' : reason,
  );
}

export function cancel(draft: Draft, { userId, legIds }: CommandOf<'cancel'>): void {
  if (draft.call.startedById !== userId)
    throw new CarillonError('forbidden', 'Only the caller can cancel a call.');
  if (draft.member(userId)?.state === 'joined') hangup(draft, { userId, legIds, reason: 'hangup' });
}

export function remove(draft: Draft, { by, userId }: CommandOf<'remove'>): void {
  const member = draft.member(userId);
  if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');
  if (member.state === 'removed' || draft.call.status === 'finished') return;
  if (by !== null) {
    if (draft.call.hostId !== by) throw new CarillonError('forbidden', 'Only the host can remove a member.');
    if (userId === by) throw new CarillonError('invalid_argument', 'To leave a call, hang up.');
    if (userId === draft.call.ownerId)
      throw new CarillonError('forbidden', "The channel's owner cannot be removed.");
  }
  depart(draft, member, 'removed', 'removed');
}
