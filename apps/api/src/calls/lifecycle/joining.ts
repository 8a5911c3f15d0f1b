import { CarillonError, LIMITS } from '@carillon/protocol';
import type { UserRef } from '../../platform/auth/login.js';
import type { CommandOf, LegDevice } from './commands.js';
import type { Draft } from './draft.js';
import type { LegRecord, MemberRecord } from './state.js';

function newLeg(device: LegDevice, now: number): LegRecord {
  return {
    id: device.newLegId,
    deviceId: device.id,
    onHold: false,
    tracks: [],
    startedAt: now,
    aliveAt: now,
  };
}

/** A member who has a leg joins again: from the same device after a lost reply or a reload, or from another device. */
function joinAgain(draft: Draft, member: MemberRecord, device: LegDevice, move: boolean): void {
  const own =
    member.legs.find(({ deviceId }) => deviceId === device.id) ??
    member.legs.find(({ deviceId }) => device.aliases.includes(deviceId));
  if (own) {
    Object.assign(own, { deviceId: device.id, aliveAt: draft.now });
    if (!move || member.legs.length === 1) return;
  } else if (!move && draft.call.kind === 'direct') {
    throw new CarillonError(
      'answered_elsewhere',
      'Another of your devices has this call. Set move to take it over.',
    );
  } else if (!move && member.user.address === undefined && member.legs.length >= LIMITS.legsPerMember) {
    throw new CarillonError(
      'limit_exceeded',
      `A member is in a call on at most ${LIMITS.legsPerMember} devices.`,
    );
  }
  const leg = own ?? newLeg(device, draft.now);
  member.legs = move ? [leg] : [...member.legs, leg];
  draft.emit('call.member_updated', member);
}

export function join(
  draft: Draft,
  { user, device, move, admitted = false }: Omit<CommandOf<'join'>, 'type'>,
): void {
  const { call, now } = draft;
  if (draft.member(user.id)?.state === 'removed') {
    throw new CarillonError('removed', 'You were removed from this call.');
  }
  draft.requireLive();
  if (call.kind === 'direct' && !draft.member(user.id)) {
    throw new CarillonError('forbidden', 'This call is between two other people.');
  }

  const known = draft.member(user.id);
  // The owner, an invited user and a member who lost their connection pass both the lock and the lobby.
  const expected =
    admitted ||
    user.id === call.ownerId ||
    known?.state === 'ringing' ||
    (known?.reason === 'connection_lost' && known.joinedAt !== null);
  if (call.locked && !expected && !known?.legs.length)
    throw new CarillonError('locked', 'The host has locked this call.');

  const member = draft.ensureMember(user);
  member.aliveAt = now;
  call.aliveAt = now;
  if (member.legs.length > 0) return joinAgain(draft, member, device, move);
  member.legs = [newLeg(device, now)];
  if (!call.lobby || expected || member.joinedAt !== null) return enter(draft, member);
  Object.assign(member, { state: 'waiting', reason: null });
  draft.emit('call.knocked', member);
}

/** Moves a member who has a leg to `joined`. */
export function enter(draft: Draft, member: MemberRecord): void {
  const { call, now } = draft;
  Object.assign(member, { state: 'joined', reason: null, ringUntil: null, reachBy: null, joinedAt: now });
  const mayHost = member.user.address === undefined;
  if (mayHost && (call.hostId === null || call.ownerId === member.user.id)) call.hostId = member.user.id;
  if (call.members.filter(({ state }) => state === 'joined').length > 1) {
    call.status = 'ongoing';
    call.answeredAt ??= now;
  }
  draft.emit('call.joined', member);
}

/** Joins a called application, and leaves the call ringing. */
export function joinApplication(draft: Draft, user: UserRef, device: LegDevice): void {
  const { now } = draft;
  const member = Object.assign(draft.ensureMember(user), {
    state: 'joined',
    joinedAt: now,
    aliveAt: now,
    legs: [newLeg(device, now)],
  });
  draft.authorId = user.id;
  draft.emit('call.joined', member);
}

export function answer(draft: Draft, { userId }: CommandOf<'answer'>): void {
  const { call, now } = draft;
  if (call.status !== 'ringing' || draft.member(userId)?.state !== 'joined') return;
  Object.assign(call, { status: 'ongoing', answeredAt: now });
  draft.emit('call.updated');
}
