// Puts a command that a mirror forwards into the words of the link. home/commands.ts does the reverse.
import { CarillonError, type Permission } from '@carillon/protocol';
import type { PeerAddress, PeerCommand } from '@carillon/protocol/internal';
import { withCallName } from '../../calls/lifecycle/call-names.js';
import type { Ring } from '../../calls/lifecycle/commands.js';
import { Draft } from '../../calls/lifecycle/draft.js';
import { type CallRecord, memberOf } from '../../calls/lifecycle/state.js';
import type { MemberGrant } from '../../platform/auth/access-token.js';
import type { UserRef } from '../../platform/auth/login.js';
import { addressOf } from '../peers/remote-users.js';
import type { HomeCommand } from './home-commands.js';

const NEED_ROLES = new Set<HomeCommand['type']>([
  'update_member',
  'open_breakouts',
  'time_breakouts',
  'close_breakouts',
]);

export const needsRoles = ({ type }: HomeCommand): boolean => NEED_ROLES.has(type);

export const paramsOf = (ring: Ring | undefined): Record<string, string> =>
  Object.fromEntries(new URLSearchParams(ring?.params));

export function peerGrantOf(grant: MemberGrant | undefined): (PeerCommand & { type: 'join' })['grant'] {
  return grant && { ...grant, kind: grant.kind === 'agent' ? 'agent' : 'user' };
}

const secondsOf = (durationMs: number | null): number | null => durationMs && durationMs / 1000;

function userOf(call: CallRecord, userId: string): UserRef {
  const member = memberOf(call, userId);
  if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');
  return member.user;
}

/** The backend's command is sent in the name of the user whom it is about. */
export function requesterOf(call: CallRecord, command: HomeCommand): UserRef {
  if (command.type === 'join') return withCallName(command.user, command.device.name);
  if (command.type === 'update_member' && command.by === null) return userOf(call, command.userId);
  const requester = memberOf(call, 'by' in command ? command.by : command.userId)?.user;
  if (!requester) throw new CarillonError('not_joined', 'You are not in this call.');
  return requester;
}

export function peerCommandOf(
  call: CallRecord,
  command: Exclude<HomeCommand, { type: 'join' }>,
  localDomain: string,
): PeerCommand {
  const named = (userId: string): PeerAddress => addressOf(userOf(call, userId), localDomain);
  switch (command.type) {
    case 'invite':
      return {
        type: 'invite',
        user: addressOf(command.ring.user, localDomain),
        params: paramsOf(command.ring),
      };
    case 'say':
      return { type: 'say', text: command.text, broadcast: command.broadcast };
    case 'configure':
      return { type: 'configure', lobby: command.lobby, locked: command.locked };
    case 'raise_hand':
      return { type: 'raise_hand', raised: command.raised };
    case 'unmute':
    case 'end':
    case 'close_breakouts':
      return { type: command.type };
    case 'time_breakouts':
      return { type: 'time_breakouts', duration_sec: secondsOf(command.durationMs) };
    case 'open_breakouts':
      // The rooms have no members if this mirror does not know the sender as a host, so it must not ask the home.
      new Draft(call, command.by, 0).requireModerator(command.by);
      return {
        type: 'open_breakouts',
        rooms: command.rooms.map(({ name, userIds }) => ({ name, members: userIds.map(named) })),
        random: command.spreadIds.length > 0,
        duration_sec: secondsOf(command.durationMs),
      };
    case 'update_member': {
      const { role, permissions, muted, admitted, breakoutId: breakout_id } = command.change;
      if (command.by !== null)
        return {
          type: 'update_member',
          user: named(command.userId),
          role,
          permissions,
          muted,
          admitted,
          breakout_id,
        };
      const names = Object.keys(permissions ?? {}) as Permission[];
      return { type: 'restrict', withhold: names.filter((name) => permissions?.[name] === false), muted };
    }
    default:
      return { type: command.type, user: named(command.userId) };
  }
}
