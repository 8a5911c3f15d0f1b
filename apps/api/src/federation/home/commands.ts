// A peer's messages as commands of the life-cycle. Each acts as one of that peer's users, with that user's rights.
import { CarillonError } from '@carillon/protocol';
import type { LinkReport, PeerAddress, PeerCommand } from '@carillon/protocol/internal';
import type { Command } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import type { UserRef } from '../../platform/auth/login.js';
import { newSid } from '../../platform/ids.js';
import { addressKey, addressOf } from '../foreign-users.js';
import { importTracks } from '../media/tracks.js';

/** Here, a foreign leg's device is the id that its own deployment gave it. */
export function joinCommand(
  user: UserRef,
  { leg_id, move }: { leg_id: string; move: boolean },
): Command & { type: 'join' } {
  return { type: 'join', user, move, device: { id: leg_id, newLegId: newSid('CA'), aliases: [] } };
}

export function reportCommand(
  call: CallRecord,
  domain: string,
  report: LinkReport,
  border: string,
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
  if (report.type === 'hangup') return { type: 'hangup', userId, legIds, reason: report.reason };
  if (member.state !== 'joined') return null;
  if (report.type === 'hold') return { type: 'hold', userId, legIds, onHold: report.on_hold };
  return {
    type: 'set_tracks',
    userId,
    legId,
    tracks: importTracks(report.tracks, { border, isUsable: (place) => place.domain === domain }),
  };
}

export function askedCommand(
  call: CallRecord,
  { user }: MemberRecord,
  command: Exclude<PeerCommand, { type: 'invite' }>,
  self: string,
): Command {
  const idOf = (named: PeerAddress): string =>
    call.members.find((other) => addressKey(addressOf(other.user, self)) === addressKey(named))?.user.id ??
    '';
  switch (command.type) {
    case 'join':
      return joinCommand(user, command);
    case 'configure':
      return { ...command, by: user.id };
    case 'end':
      return { type: 'end', by: user.id };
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

/** Only a join is taken from someone who is not in the call, since a refusal's cause could show who is. */
export function askerIn(call: CallRecord, userId: string, { type }: PeerCommand): MemberRecord {
  const member = memberOf(call, userId);
  if (!member) throw notAMember();
  if (type === 'join' || member.state === 'joined') return member;
  if (member.state === 'removed') throw new CarillonError('removed', 'You were removed from this call.');
  throw call.status === 'finished'
    ? new CarillonError('call_finished', 'The call has finished.')
    : new CarillonError('not_joined', 'You are not in this call.');
}
