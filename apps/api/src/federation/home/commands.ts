// Turns a mirror's reports and requests into life-cycle commands, which run with the rights of that peer's user.
import { CarillonError } from '@carillon/protocol';
import type { LinkReport, PeerAddress, PeerCommand } from '@carillon/protocol/internal';
import type { Command } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { millisecondsOf } from '../../calls/moderation.js';
import type { UserRef } from '../../platform/auth/login.js';
import { newSid } from '../../platform/ids.js';
import { memberAt } from '../peers/remote-users.js';
import { importTracks } from '../media/tracks.js';

/** At the home, a remote leg's `deviceId` holds the leg id that its own deployment gave it. */
export function joinCommand(
  user: UserRef,
  { leg_id, move, grant }: Omit<PeerCommand & { type: 'join' }, 'type'>,
  name: string | null,
): Command & { type: 'join' } {
  return {
    type: 'join',
    user,
    move,
    device: { id: leg_id, newLegId: newSid('CA'), aliases: [], grant, name },
  };
}

export function reportCommand(
  call: CallRecord,
  domain: string,
  report: LinkReport,
  importWorkerId: string,
): Command | null {
  if (report.type === 'unknown') return null;
  if (report.type === 'close') return { type: 'lose_peer', domain };
  const member = call.members.find(({ user }) => user.domain === domain && user.identity === report.identity);
  if (!member) return null;
  const userId = member.user.id;
  if (report.type === 'reject') return { type: 'reject', userId, reason: report.reason };
  if (report.type === 'remove') return { type: 'remove', by: null, userId };
  if (report.type === 'miss') return { type: 'miss', userId, reason: report.reason };

  const named = report.type === 'hangup' ? report.leg_ids : [report.leg_id];
  const legIds = member.legs.filter(({ deviceId }) => named.includes(deviceId)).map(({ id }) => id);
  const [legId] = legIds;
  if (!legId) return null;
  if (report.type === 'hangup')
    return { type: 'hangup', userId, legIds, reason: report.reason, silentMs: report.silent_ms };
  if (member.state !== 'joined') return null;
  if (report.type === 'hold') return { type: 'hold', userId, legIds, onHold: report.on_hold };
  return {
    type: 'set_tracks',
    userId,
    legId,
    tracks: importTracks(report.tracks, {
      importWorkerId,
      isUsable: (location) => location.domain === domain,
    }),
  };
}

export function requestCommand(
  call: CallRecord,
  { user }: MemberRecord,
  command: Exclude<PeerCommand, { type: 'join' | 'invite' | 'update_member' | 'open_breakouts' }>,
  localDomain: string,
): Command {
  const idOf = (named: PeerAddress): string => memberAt(call, named, localDomain)?.user.id ?? '';
  switch (command.type) {
    case 'configure':
      return { ...command, by: user.id };
    case 'end':
    case 'close_breakouts':
      return { type: command.type, by: user.id };
    case 'time_breakouts':
      return { type: 'time_breakouts', by: user.id, durationMs: millisecondsOf(command.duration_sec) };
    case 'restrict': {
      const withheld = command.withhold.filter((name) => name !== null).map((name) => [name, false] as const);
      const change = { permissions: Object.fromEntries(withheld), muted: command.muted };
      return { type: 'update_member', by: null, userId: user.id, change };
    }
    case 'unmute':
      return { type: 'unmute', userId: user.id };
    case 'raise_hand':
    case 'say':
      return { ...command, userId: user.id };
    default:
      return { type: command.type, by: user.id, userId: idOf(command.user) };
  }
}

export function notAMember(): CarillonError {
  return new CarillonError('forbidden', 'That user has no part in this call.');
}

/** A user who has not joined can act only on themselves, because the reason for a refusal could reveal the roster. */
export function requireRequester(call: CallRecord, userId: string, { type }: PeerCommand): MemberRecord {
  const member = memberOf(call, userId);
  if (!member) throw notAMember();
  if (type === 'join' || type === 'restrict' || member.state === 'joined') return member;
  if (member.state === 'removed') throw new CarillonError('removed', 'You were removed from this call.');
  throw call.status === 'finished'
    ? new CarillonError('call_finished', 'The call has finished.')
    : new CarillonError('not_joined', 'You are not in this call.');
}
