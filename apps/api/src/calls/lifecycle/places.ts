// The channel's `max_members`.
import { CarillonError } from '@carillon/protocol';
import { isAppointedHost, isOwner, takesPlace } from './permissions.js';
import type { CallRecord, MemberRecord } from './state.js';

/** A ringing member's place is kept for them, and a host gets in however full the call is. */
export function hasPlace(call: CallRecord, member: MemberRecord): boolean {
  if (call.maxMembers === null || !takesPlace(call, member) || member.state === 'ringing') return true;
  if (isAppointedHost(call, member) || isOwner(call, member)) return true;
  const others = call.members.filter(
    (other) =>
      other !== member && (other.state === 'joined' || other.state === 'ringing') && takesPlace(call, other),
  );
  return others.length < call.maxMembers;
}

export function requirePlace(call: CallRecord, member: MemberRecord): void {
  if (!hasPlace(call, member))
    throw new CarillonError('limit_exceeded', `This call is full: it has room for ${call.maxMembers}.`);
}
