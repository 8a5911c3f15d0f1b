import { isDeepStrictEqual } from 'node:util';
import { CarillonError, LIMITS } from '@carillon/protocol';
import type { UserRef } from '../../platform/auth/login.js';
import { fitsAudience, hasAudience } from './audience-rules.js';
import { applyCallName } from './call-names.js';
import type { CommandOf, LegDevice } from './commands.js';
import { type Draft, newMember } from './draft.js';
import { scheduleEnd } from './end-time.js';
import { depart } from './leaving.js';
import { isAppointedHost, isJoinedPerson, isOwner, roleOf } from './permissions.js';
import { hasPlace, requirePlace } from './places.js';
import {
  type CallRecord,
  isActive,
  type LegRecord,
  mayReturn,
  memberOf,
  type MemberRecord,
  viewerOf,
} from './state.js';
import { updateHost } from './succession.js';
import { memberView } from './views.js';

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

export function applyGrant(member: MemberRecord, { grant }: Pick<LegDevice, 'grant'>): void {
  if (member.legs.length === 0) member.kind = grant?.kind ?? null;
  if (grant)
    Object.assign(member, { tokenRole: grant.role ?? null, tokenPermissions: grant.permissions ?? {} });
}

/** A member who has a leg joins again: from the same device after a lost reply or a reload, or from another device. */
function addLeg(draft: Draft, member: MemberRecord, device: LegDevice, move: boolean): void {
  const own =
    member.legs.find(({ deviceId }) => deviceId === device.id) ??
    member.legs.find(({ deviceId }) => device.aliases.includes(deviceId));
  if (own) {
    Object.assign(own, { deviceId: device.id, aliveAt: draft.now });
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
  if (move || !own) member.legs = move ? [leg] : [...member.legs, leg];
}

function joinAgain(
  draft: Draft,
  member: MemberRecord,
  { user, device, move }: Omit<CommandOf<'join'>, 'type'>,
): void {
  const { call } = draft;
  const before = [memberView(call, member), call.hostId];
  const wasAppointed = isAppointedHost(call, member);
  const wasViewer = roleOf(call, member) === 'viewer';
  addLeg(draft, member, device, move || draft.isViewer(member));
  applyGrant(member, device);
  applyCallName(member, user, device.name);
  if (wasViewer && member.state === 'joined') requirePlace(call, member);
  const isNewHost = !wasAppointed && isAppointedHost(call, member);
  if (member.state === 'waiting' && isNewHost) return enter(draft, member);
  if (draft.isViewer(member)) return;
  if (call.homeDomain === null) updateHost(call, isNewHost ? member : undefined);
  if (!isDeepStrictEqual(before, [memberView(call, member), call.hostId]))
    draft.emit('call.member_updated', member);
}

/** Whether a newcomer with this device would only watch. */
export function comesToWatch(call: CallRecord, user: UserRef, device: LegDevice): boolean {
  const known = memberOf(call, user.id);
  if (!hasAudience(call) || (known && isActive(known))) return false;
  const newcomer = { ...(known ?? newMember(user)) };
  applyGrant(newcomer, device);
  return fitsAudience(call, { ...newcomer, legs: [newLeg(device, 0)] });
}

function ensureViewer(draft: Draft, user: UserRef): MemberRecord {
  const { call } = draft;
  if (call.viewerCount >= LIMITS.viewersPerCall)
    throw new CarillonError('limit_exceeded', `A call has at most ${LIMITS.viewersPerCall} viewers.`);
  if (!viewerOf(call, user.id)) call.audience.push({ ...(draft.member(user.id) ?? newMember(user)) });
  return viewerOf(call, user.id)!;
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

  const member = comesToWatch(call, user, device) ? ensureViewer(draft, user) : draft.ensureMember(user);
  member.aliveAt = now;
  call.aliveAt = now;
  if (member.legs.length > 0) return joinAgain(draft, member, { user, device, move });
  applyGrant(member, device);
  applyCallName(member, user, device.name);

  // A host, an invited user and a member who lost their connection pass both the lock and the lobby.
  const expected =
    admitted ||
    isOwner(call, member) ||
    isAppointedHost(call, member) ||
    member.state === 'ringing' ||
    mayReturn(member);
  if (call.locked && !expected) throw new CarillonError('locked', 'The host has locked this call.');
  member.legs = [newLeg(device, now)];
  if (!call.lobby || expected || member.joinedAt !== null) return enter(draft, member);
  Object.assign(member, { state: 'waiting', reason: null });
  draft.emit('call.knocked', member);
}

/** Moves a member who has a leg to `joined`. */
export function enter(draft: Draft, member: MemberRecord): void {
  const { call, now } = draft;
  requirePlace(call, member);
  Object.assign(member, { state: 'joined', reason: null, ringUntil: null, reachBy: null, joinedAt: now });
  if (draft.isViewer(member) && hasAudience(call) && fitsAudience(call, member)) return;
  if (draft.isViewer(member)) draft.makeMember(member);
  updateHost(call, member);
  if (call.members.filter(({ state }) => state === 'joined').length > 1) {
    call.status = 'ongoing';
    call.answeredAt ??= now;
  }
  if (call.enteredAt === null && call.status === 'ongoing' && call.members.some(isJoinedPerson)) {
    call.enteredAt = now;
    scheduleEnd(call, now);
  }
  draft.emit('call.joined', member);
}

/** Empties a lobby that is off, and lets hosts out of one that is on. Those for whom there is no place are turned away. */
export function admitThoseWhoPass(draft: Draft): void {
  const { call } = draft;
  for (const member of call.members) {
    if (member.state !== 'waiting' || (call.lobby && !isAppointedHost(call, member))) continue;
    if (hasPlace(call, member)) enter(draft, member);
    else depart(draft, member, 'rejected', 'busy');
  }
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
