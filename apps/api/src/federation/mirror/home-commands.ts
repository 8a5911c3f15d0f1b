import { CarillonError, type Permission } from '@carillon/protocol';
import { callNameOf } from '../../calls/lifecycle/call-names.js';
import type { Command, CommandOf, MemberChange } from '../../calls/lifecycle/commands.js';
import { refusalOf } from '../../calls/lifecycle/permissions.js';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';

/**
 * Where each command of a mirror is applied. Those that affect other deployments' members are the home's. Leaving,
 * declining, holding and changing tracks are the mirror's, so they work while the home is unreachable.
 */
const APPLIED_BY = {
  join: 'home',
  invite: 'home',
  cancel_invitation: 'home',
  remove: 'home',
  admit: 'home',
  deny: 'home',
  mute: 'home',
  hand_over: 'home',
  lower_hand: 'home',
  configure: 'home',
  update_member: 'home',
  open_breakouts: 'home',
  time_breakouts: 'home',
  close_breakouts: 'home',
  raise_hand: 'home',
  say: 'home',
  unmute: 'home',
  end: 'home',
  apply_settings: 'nobody',
  answer: 'mirror',
  reject: 'mirror',
  miss: 'mirror',
  hangup: 'mirror',
  cancel: 'mirror',
  transfer: 'mirror',
  hold: 'mirror',
  set_tracks: 'mirror',
  set_many_tracks: 'mirror',
  ring_deadlines: 'mirror',
  call_deadlines: 'mirror',
  clean: 'mirror',
  drop_viewers: 'mirror',
  mirror: 'mirror',
  cut_off: 'mirror',
  lose_peer: 'mirror',
  reroute: 'mirror',
} as const satisfies Record<Command['type'], 'home' | 'mirror' | 'nobody'>;

export type HomeCommand = CommandOf<
  { [Type in Command['type']]: (typeof APPLIED_BY)[Type] extends 'home' ? Type : never }[Command['type']]
>;

export function legOfDevice(
  call: CallRecord,
  { user, device }: CommandOf<'join'>,
): { id: string } | undefined {
  return memberOf(call, user.id)?.legs.find(
    ({ deviceId }) => deviceId === device.id || device.aliases.includes(deviceId),
  );
}

function hasOtherToken(
  { tokenRole, tokenPermissions }: MemberRecord,
  { device: { grant } }: CommandOf<'join'>,
): boolean {
  if (!grant) return false;
  const { role = null, permissions = {} } = grant;
  const names = Object.keys({ ...permissions, ...tokenPermissions }) as Permission[];
  return role !== tokenRole || names.some((name) => permissions[name] !== tokenPermissions[name]);
}

/** A device that has a leg joins again without the home, unless it has news for it. */
function isNewsToHome(call: CallRecord, command: CommandOf<'join'>): boolean {
  const member = memberOf(call, command.user.id);
  if (!member || !legOfDevice(call, command)) return true;
  const { name } = command.device;
  if (name !== undefined && name !== callNameOf(member.user)) return true;
  return (command.move && member.legs.length !== 1) || (!command.admitted && hasOtherToken(member, command));
}

/** Metadata is the account's own, so it is set here. */
function isOnlyMetadata(change: MemberChange): boolean {
  return Object.entries(change).every(([field, value]) => field === 'metadata' || value === undefined);
}

function onlyNarrows({ role, permissions = {}, admitted, breakoutId }: MemberChange): boolean {
  return (
    [role, admitted, breakoutId].every((value) => value === undefined) &&
    Object.values(permissions).every((value) => value === false || value === undefined)
  );
}

/** A backend may act on its own users, but has no rights over another deployment's call. */
function isForwardedForBackend(call: CallRecord, command: Command): boolean {
  const isOwnUser = 'userId' in command && !memberOf(call, command.userId)?.user.domain;
  if (command.type === 'end' || (command.type === 'remove' && isOwnUser)) return false;
  if (command.type === 'update_member' && isOwnUser && onlyNarrows(command.change))
    return !isOnlyMetadata(command.change);
  throw new CarillonError(
    'forbidden',
    `This call is ${call.homeDomain}'s. From here you can only end it for your own users, or remove one of them, mute them, take a permission from them or set their metadata.`,
  );
}

/** The home checks rights, but one of release 0.1.0 knows nothing of what a token withholds. */
function requireAllowedByToken(call: CallRecord, userId: string | null, action: 'chat' | 'invite'): void {
  const member = memberOf(call, userId);
  if (member?.state !== 'joined') return;
  const open = { ...call, hostId: null, lobby: false, locked: false };
  const refusal = refusalOf(open, { ...member, role: null, permissions: {} }, action);
  if (refusal) throw new CarillonError('forbidden', refusal);
}

/** Throws if the command is refused here. */
export function isForwarded(call: CallRecord, command: Command): command is HomeCommand {
  if (APPLIED_BY[command.type] === 'mirror') return false;
  if (APPLIED_BY[command.type] === 'nobody' || ('by' in command && command.by === null))
    return isForwardedForBackend(call, command);
  if (command.type === 'say') requireAllowedByToken(call, command.userId, 'chat');
  if (command.type === 'invite') requireAllowedByToken(call, command.by, 'invite');
  if (command.type === 'join') return isNewsToHome(call, command);
  return command.type !== 'update_member' || !isOnlyMetadata(command.change);
}

/** The part of a forwarded command that the mirror applies once the home has agreed. */
export function localPartOf(call: CallRecord, command: HomeCommand): Command | undefined {
  // The token of a new leg comes with the home's update about it.
  if (command.type === 'join')
    return legOfDevice(call, command) && { ...command, move: false, admitted: true };
  if (command.type !== 'update_member' || !command.change.metadata) return undefined;
  return { ...command, change: { metadata: command.change.metadata } };
}
