// Who belongs in a call's audience. Any other viewer is a member whose role is `viewer`.
import { memberKind, permissionsOf, roleOf } from './permissions.js';
import type { CallRecord, LegRecord, MemberRecord } from './state.js';

/** A device id that a socket declares has no colon. Those of phones and of Twilio's SDK have one. */
const isSocket = ({ deviceId }: LegRecord): boolean => !deviceId.includes(':');

/** A local user who may only watch, in the main room, on one device. */
export function fitsAudience(call: CallRecord, member: MemberRecord): boolean {
  if (roleOf(call, member) !== 'viewer' || memberKind(member) !== 'user' || member.user.domain !== null)
    return false;
  const { publish_audio, publish_video, share_screen } = permissionsOf(call, member);
  if (publish_audio || publish_video || share_screen) return false;
  return member.breakoutId === null && member.legs.length <= 1 && member.legs.every(isSocket);
}

/** A mirror's home must know of every member, and a call of two ends when one of them leaves. */
export function hasAudience(call: CallRecord): boolean {
  return call.takesAudience && call.kind === 'group' && !call.twoParty && call.homeDomain === null;
}
