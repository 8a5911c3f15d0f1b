import {
  type CallEvent,
  type CallEventName,
  CarillonError,
  LIMITS,
  type MemberState,
  type Reason,
} from '@carillon/protocol';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { isAppointedHost, isJoinedPerson, isOwner, isProgram, refusalOf } from './permissions.js';
import { type CallRecord, isActive, mayReturn, type MemberRecord } from './state.js';
import { updateHost } from './succession.js';
import { twoPartyEnding } from './two-party.js';

export type InactiveState = Extract<MemberState, 'left' | 'rejected' | 'missed' | 'removed'>;

/** A peer can shorten its user's attendance by no more than this. */
const LONGEST_SILENCE_MS = 120_000;

function eventOf(from: MemberState, state: InactiveState): CallEventName {
  if (from === 'joined') return 'call.hungup';
  if (from === 'waiting') return 'call.turned_away';
  if (from === 'ringing') return state === 'rejected' ? 'call.rejected' : 'call.missed';
  return 'call.member_updated';
}

/** Takes a member out of the call, but never ends the call. `depart` does both. */
export function deactivate(
  draft: Draft,
  member: MemberRecord,
  state: InactiveState,
  reason: Reason,
  scope?: Pick<CallEvent, 'to_audience'>,
): void {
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
  if (state === 'removed' && member.role === 'host') member.role = null;
  if (draft.call.hostId === member.user.id) updateHost(draft.call);
  draft.emit(event, member, reason, { scope });
}

export function finish(draft: Draft, reason: Reason): void {
  const { call } = draft;
  if (call.status === 'finished') return;
  call.hostId = null;
  for (const member of call.members.filter(isActive)) {
    if (member.state !== 'ringing') deactivate(draft, member, 'left', reason);
    else deactivate(draft, member, 'missed', 'cancelled');
  }
  Object.assign(call, { breakouts: [], breakoutsEndAt: null });
  Object.assign(call, { status: 'finished', endReason: reason, finishedAt: draft.now });
  draft.emit('call.finished', undefined, reason);
}

/** Whether a call that has no person in it goes on for someone, until it expires. */
function isAwaited(call: CallRecord, last: MemberRecord): boolean {
  if (call.hostIds.length > 0 && call.members.some(({ state }) => state === 'waiting')) return true;
  // An audience goes home when the last person leaves on purpose, and not when a program or someone in the lobby does.
  if (call.viewerCount > 0 && (mayReturn(last) || isProgram(last) || last.joinedAt === null)) return true;
  // The lobby, the lock and the chat are kept for the last person, or a host, whose network dropped.
  const isExpected = (member: MemberRecord): boolean =>
    mayReturn(member) && (member === last || isAppointedHost(call, member) || isOwner(call, member));
  return (call.lobby || call.locked) && call.members.some(isExpected);
}

function endsWith(call: CallRecord, member: MemberRecord, from: MemberState): boolean {
  if (call.kind === 'direct') return true;
  // Someone who was turned away may knock again, so only one who gave up waiting ends an empty call.
  const gaveUp = from === 'waiting' && member.state === 'left';
  if ((from !== 'joined' && !gaveUp) || call.members.some(isJoinedPerson)) return false;
  if ((gaveUp || isProgram(member)) && call.members.some(isActive)) return false;
  return !isAwaited(call, member);
}

/** Takes a member out, and ends the call if it is between two or they were the last person in it. */
export function depart(draft: Draft, member: MemberRecord, state: InactiveState, reason: Reason): void {
  const [from, wasViewer] = [member.state, draft.isViewer(member)];
  deactivate(draft, member, state, reason);
  if (wasViewer) return;
  const ending = endsWith(draft.call, member, from) ? reason : twoPartyEnding(draft.call);
  if (ending) finish(draft, ending);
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

export function hangup(
  draft: Draft,
  { userId, legIds, reason, silentMs }: Omit<CommandOf<'hangup'>, 'type'>,
): void {
  const member = draft.member(userId);
  if (!member) return;
  // A repeated hang-up names a leg that is gone, and must not decline a later invitation.
  if (member.state === 'ringing' && legIds.length === 0) return reject(draft, { userId, reason: 'rejected' });
  if (silentMs !== undefined && member.legs.every(({ id }) => legIds.includes(id)))
    member.aliveAt = draft.now - Math.min(Math.round(silentMs), LONGEST_SILENCE_MS);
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
  const member = draft.requireMember(userId);
  if (member.state === 'removed' || draft.call.status === 'finished') return;
  if (by !== null) {
    const sender = draft.member(by);
    const refusal = sender ? refusalOf(draft.call, sender, 'remove', member) : 'You are not in this call.';
    if (refusal) throw new CarillonError('forbidden', refusal);
    if (userId === by) throw new CarillonError('invalid_argument', 'To leave a call, hang up.');
  }
  depart(draft, member, 'removed', 'removed');
}
