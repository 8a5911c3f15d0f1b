import type { Call, Member } from '@carillon/protocol';
import { samePerson } from '../core/model.js';
import type { CallEnd, EndReason } from './call-end.js';

export type LegStatus =
  | { is: 'ringing' }
  | { is: 'joined' }
  | { is: 'dropped' }
  | { is: 'ended'; end: CallEnd };

function ended(reason: EndReason, byThisUser: boolean): LegStatus {
  return { is: 'ended', end: { reason, byThisUser } };
}

/**
 * Derives this device's status from the roster. `legId` is its leg, or null if it has not answered. `changedByThisUser`
 * says whether this user caused the last change to their own member.
 */
export function legStatusOf(
  call: Call,
  me: Member | undefined,
  legId: string | null,
  changedByThisUser: boolean,
): LegStatus {
  const live = call.status !== 'finished';
  if (me?.state === 'joined' || me?.state === 'waiting') {
    if (legId === null) return ended('answered_elsewhere', true);
    if (me.legs.some(({ id }) => id === legId)) return { is: 'joined' };
    return call.kind === 'group' && me.lost_leg_ids.includes(legId)
      ? { is: 'dropped' }
      : ended('moved', true);
  }
  // A newer server may have more states for a member who is in the call. The leg shows that this device still is.
  if (live && me?.legs.some(({ id }) => id === legId)) return { is: 'joined' };
  // The user is being rung again. A device that was in the call before must not rejoin without their answer.
  if (me?.state === 'ringing') return legId === null ? { is: 'ringing' } : ended('connection_lost', false);
  // The user answered on another device and has left again, and this device missed those events.
  if (legId === null && me?.state === 'left' && !samePerson(call.started_by, me)) {
    return ended('answered_elsewhere', true);
  }
  // Only a group call can be rejoined: a direct call ends when a member is dropped.
  if (legId !== null && live && call.kind === 'group' && me?.reason === 'connection_lost')
    return { is: 'dropped' };
  return ended(
    me?.reason ?? call.end_reason ?? 'ended',
    changedByThisUser || (legId === null && me?.state === 'rejected' && me.reason !== 'denied'),
  );
}
