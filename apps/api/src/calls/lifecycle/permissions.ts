// Who a member is and what they may do. Every check of a member's rights, in any layer, comes here.
import type { MemberKind, Permission, Permissions, Role, Source } from '@carillon/protocol';
import type { CallRecord, LegRecord, MemberRecord, TrackRecord } from './state.js';

/** The parts of a call and of a member on which rights depend, for callers that load no more. */
export type CallRules = Pick<
  CallRecord,
  'kind' | 'ownerId' | 'hostId' | 'hostIds' | 'defaultRole' | 'lobby' | 'locked' | 'homeDomain'
>;
export type MemberRights = Pick<
  MemberRecord,
  'state' | 'kind' | 'role' | 'permissions' | 'tokenRole' | 'tokenPermissions' | 'invitedById'
> & { user: Pick<MemberRecord['user'], 'id' | 'address' | 'domain'> };

export type Action =
  | Permission
  | 'end'
  /** The lobby, the lock, mutes, hands, metadata, breakout rooms and polls. */
  | 'moderate'
  | 'remove'
  /** Lowering a role, or changing permissions. */
  | 'restrict'
  | 'invite'
  | 'cancel_invitation';

const PERMISSIONS_OF: Record<Source, Permission[]> = {
  microphone: ['publish_audio'],
  camera: ['publish_video'],
  screen: ['share_screen'],
  // A changed client could otherwise send its microphone as a screen's sound.
  screen_audio: ['share_screen', 'publish_audio'],
};

export function memberKind({ kind, user }: MemberRights): MemberKind {
  return kind ?? (user.address === undefined ? 'user' : 'phone');
}

/** Recorders and agents take no place in a full call, and keep no call alive. */
export function isProgram({ kind }: Pick<MemberRights, 'kind'>): boolean {
  return kind === 'recorder' || kind === 'agent';
}

export function isJoinedPerson(member: MemberRights): boolean {
  return member.state === 'joined' && !isProgram(member);
}

/** In another deployment's call a token grants nothing, and what it withholds cannot be granted there. */
function tokenOnlyNarrows(call: CallRules, { user }: MemberRights): boolean {
  return call.homeDomain !== null || user.domain !== null;
}

/** The member as the call's home has made them. Of the token, only a `participant` that lifts no viewer is left. */
function withoutForeignToken(call: CallRules, member: MemberRights): MemberRights {
  if (!tokenOnlyNarrows(call, member)) return member;
  const isKept = member.tokenRole === 'participant' && call.defaultRole !== 'viewer';
  return { ...member, tokenRole: isKept ? 'participant' : null, tokenPermissions: {} };
}

/** Whether their own deployment withholds a permission, or every role but `viewer`. */
export function isWithheld(call: CallRules, member: MemberRights, right: Permission | 'role'): boolean {
  const stated = right === 'role' ? undefined : member.tokenPermissions[right];
  return tokenOnlyNarrows(call, member) && !(stated ?? member.tokenRole !== 'viewer');
}

function statedRole(call: CallRules, member: MemberRights): Role | null {
  if (isWithheld(call, member, 'role')) return 'viewer';
  const { role, tokenRole, user } = withoutForeignToken(call, member);
  return role ?? tokenRole ?? (call.hostIds.includes(user.id) ? 'host' : null);
}

/** Whether they count towards `max_members`. A peer cannot get around it by calling its user a viewer or an agent. */
export function takesPlace(call: CallRules, member: MemberRights): boolean {
  const isLocalProgram = isProgram(member) && member.user.domain === null;
  return !isLocalProgram && roleOf(call, withoutForeignToken(call, member)) !== 'viewer';
}

/** Whether they are a host in their own right, and not by inheriting the role. */
export function isAppointedHost(call: CallRules, member: MemberRights): boolean {
  return memberKind(member) === 'user' && (statedRole(call, member) ?? call.defaultRole) === 'host';
}

export function isOwner(call: CallRules, { user }: MemberRights): boolean {
  return call.hostIds.length === 0 && call.ownerId === user.id;
}

/** Nobody inherits the role in a channel that has hosts, and nobody whose own role was stated. */
export function mayInherit(call: CallRules, member: MemberRights): boolean {
  return (
    call.hostIds.length === 0 &&
    memberKind(member) === 'user' &&
    statedRole(call, member) === null &&
    (call.defaultRole !== 'viewer' || isOwner(call, member))
  );
}

export function roleOf(call: CallRules, member: MemberRights): Role {
  if (call.hostId === member.user.id || isAppointedHost(call, member)) return 'host';
  // A webinar's owner stays on stage while someone else hosts.
  if (mayInherit(call, member)) return 'participant';
  return (statedRole(call, member) ?? call.defaultRole) === 'viewer' ? 'viewer' : 'participant';
}

export function permissionsOf(call: CallRules, member: MemberRights): Permissions {
  const atHome = withoutForeignToken(call, member);
  const byRole = member.kind !== 'recorder' && roleOf(call, atHome) !== 'viewer';
  const has = (name: Permission): boolean =>
    (atHome.permissions[name] ?? atHome.tokenPermissions[name] ?? byRole) && !isWithheld(call, member, name);
  return {
    publish_audio: has('publish_audio'),
    publish_video: has('publish_video'),
    share_screen: has('share_screen'),
    chat: has('chat'),
    send_data: has('send_data'),
  };
}

/** Only the backend can act against those to whom the channel belongs. */
function protection(
  call: CallRules,
  member: MemberRights,
  subject: MemberRights | undefined,
): string | undefined {
  if (!subject || subject.user.id === member.user.id) return undefined;
  if (isOwner(call, subject)) return "The channel's owner cannot be removed or restricted.";
  const isListed = call.hostIds.includes(subject.user.id);
  return isListed ? "One of the channel's hosts cannot be removed or restricted." : undefined;
}

/** Why the member may not do this, to `subject` if it is done to someone. Undefined means that they may. */
export function refusalOf(
  call: CallRules,
  member: MemberRights,
  action: Action,
  subject?: MemberRights,
): string | undefined {
  const role = roleOf(call, member);
  const unlessHost = (refusal: string): string | undefined =>
    role === 'host' && member.state === 'joined' ? undefined : refusal;
  switch (action) {
    case 'end':
      return unlessHost('Only a host can do that.');
    case 'moderate':
      return (
        unlessHost('Only a host can do that.') ??
        (call.kind === 'direct' ? 'The two sides of a direct call are equals.' : undefined)
      );
    case 'remove':
      return unlessHost('Only a host can remove a member.') ?? protection(call, member, subject);
    case 'restrict':
      return refusalOf(call, member, 'moderate') ?? protection(call, member, subject);
    case 'invite':
      if (role === 'viewer') return 'A viewer cannot invite.';
      if (call.locked || call.lobby) return unlessHost('Behind a lobby or a lock, only a host can invite.');
      return subject?.state === 'removed'
        ? unlessHost('Only a host can invite a member who was removed.')
        : undefined;
    case 'cancel_invitation':
      if (subject?.invitedById === member.user.id) return undefined;
      return unlessHost('Only a host or whoever sent an invitation can withdraw it.');
    default:
      return permissionsOf(call, member)[action] ? undefined : `You do not have the permission ${action}.`;
  }
}

export function publishRefusal(call: CallRules, member: MemberRights, source: Source): string | undefined {
  return PERMISSIONS_OF[source].map((permission) => refusalOf(call, member, permission)).find(Boolean);
}

export function mayPublish(call: CallRules, member: MemberRights, source: Source): boolean {
  return publishRefusal(call, member, source) === undefined;
}

/** The record keeps a leg's other tracks too, so that they return with the permission. Nobody is told of them. */
export function permittedTracks(
  call: CallRules,
  member: MemberRights,
  { tracks }: Pick<LegRecord, 'tracks'>,
): TrackRecord[] {
  return tracks.filter(({ source }) => mayPublish(call, member, source));
}
