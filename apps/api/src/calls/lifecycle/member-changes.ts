import { isDeepStrictEqual } from 'node:util';
import { CarillonError, type Permission, type PermissionChanges, type Role } from '@carillon/protocol';
import { requireBreakout } from './breakouts.js';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { enter } from './joining.js';
import { depart } from './leaving.js';
import { isAppointedHost, isWithheld, mayInherit, memberKind, roleOf } from './permissions.js';
import { requirePlace } from './places.js';
import { type CallRecord, isActive, type MemberRecord } from './state.js';
import { updateHost } from './succession.js';
import { memberView } from './views.js';

function requireMayHost(member: MemberRecord): void {
  const kind = memberKind(member);
  if (kind !== 'user')
    throw new CarillonError('conflict', `Only a user can be a host, and this is a member of kind ${kind}.`);
}

function requireGrantable(call: CallRecord, member: MemberRecord, right: Permission | 'role'): void {
  if (!isWithheld(call, member, right)) return;
  const cause = right === 'role' ? 'makes them a viewer' : `withholds ${right}`;
  throw new CarillonError('conflict', `That member's token from ${member.user.domain} ${cause}.`);
}

function setRole(call: CallRecord, member: MemberRecord, role: Role): void {
  if (role === 'host') requireMayHost(member);
  if (role !== 'viewer') requireGrantable(call, member, 'role');
  const wasViewer = roleOf(call, member) === 'viewer';
  member.role = role;
  if (wasViewer && member.state === 'joined') requirePlace(call, member);
  updateHost(call);
}

function setPermissions(call: CallRecord, member: MemberRecord, changes: PermissionChanges): void {
  member.permissions = { ...member.permissions };
  for (const [name, value] of Object.entries(changes) as [Permission, boolean | null | undefined][]) {
    if (value) requireGrantable(call, member, name);
    if (value === null) delete member.permissions[name];
    else if (value !== undefined) member.permissions[name] = value;
  }
}

export function updateMember(draft: Draft, { by, userId, change }: CommandOf<'update_member'>): void {
  const { call } = draft;
  const { role, permissions, metadata, muted, admitted, breakoutId } = change;
  const restricts = permissions !== undefined || (role !== undefined && role !== 'host');
  const actor = draft.require(by, restricts ? 'restrict' : 'moderate', draft.member(userId));
  const member = draft.requireMember(userId);
  if (member.state === 'removed')
    throw new CarillonError('conflict', 'That member was removed. Invite them first.');
  if (permissions && member === actor)
    throw new CarillonError('forbidden', 'You cannot change your own permissions.');
  if (admitted && !isActive(member))
    throw new CarillonError('conflict', 'That member is no longer in the lobby.');
  if (admitted === false && member.state === 'joined')
    throw new CarillonError('conflict', 'That member is in the call already. Remove them instead.');

  const before = [memberView(call, member), call.hostId];
  // An heir cannot make the role their own.
  if (role && !(role === 'host' && member === actor)) setRole(call, member, role);
  if (permissions) setPermissions(call, member, permissions);
  if (breakoutId !== undefined) {
    requireBreakout(call, breakoutId);
    member.breakoutId = breakoutId;
  }
  member.metadata = metadata ?? member.metadata;
  member.mutedByHost = muted ?? member.mutedByHost;

  if (member.state === 'waiting' && admitted === false) depart(draft, member, 'rejected', 'denied');
  else if (member.state === 'waiting' && (admitted || isAppointedHost(call, member))) enter(draft, member);
  else if (!isDeepStrictEqual(before, [memberView(call, member), call.hostId]))
    draft.emit('call.member_updated', member);
}

/** The sender stops being a host. If the channel or their token makes them one, they are again when they next join. */
export function handOver(draft: Draft, { by, userId }: CommandOf<'hand_over'>): void {
  const { call } = draft;
  const isHost = (member: MemberRecord | undefined): boolean =>
    member?.state === 'joined' && roleOf(call, member) === 'host';
  // This comes before the check of rights, because the sender of a repeat is no longer a host.
  if (isHost(draft.member(userId)) && (by === userId || !isHost(draft.member(by)))) return;
  const sender = draft.require(by, 'moderate');
  const member = draft.requireMember(userId);
  if (member.state !== 'joined') throw new CarillonError('conflict', 'The new host must be in the call.');
  if (draft.isViewer(member)) throw new CarillonError('conflict', 'Bring that viewer on stage first.');
  requireMayHost(member);
  requireGrantable(call, member, 'role');

  const wasFirst = call.hostId === by;
  const appoints = !isHost(member) && !(wasFirst && mayInherit(call, member));
  const wasViewer = roleOf(call, member) === 'viewer';
  if (appoints) member.role = 'host';
  // The next join replaces `tokenRole`.
  if (isAppointedHost(call, sender)) Object.assign(sender, { role: null, tokenRole: 'participant' });
  if (wasFirst) {
    call.hostId = userId;
    draft.emit('call.updated');
  }
  if (appoints || wasViewer) draft.emit('call.member_updated', member);
}
