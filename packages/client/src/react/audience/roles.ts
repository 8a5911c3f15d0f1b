import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';

/** A mirror of another deployment's call keeps its viewers among its members. */
export function hasAudience(call: CallSession): boolean {
  return call.kind === 'group' && !call.info.home && call.supports('audience');
}

/** Whether this user is a viewer whom nobody else has among their `members`. */
export function isInAudience(call: CallSession): boolean {
  const { me } = call;
  if (me?.role !== 'viewer' || me.breakoutId !== null || !hasAudience(call)) return false;
  const { publishAudio, publishVideo, shareScreen } = me.permissions;
  return !publishAudio && !publishVideo && !shareScreen;
}

/** The roster shows such a member as a viewer who hung up. */
export function wasMovedToAudience(before: Member | undefined, now: Member): boolean {
  return (
    before?.state === 'joined' && before.role !== 'viewer' && now.state === 'left' && now.role === 'viewer'
  );
}

/** Whether this user is a viewer with nobody to watch or hear. */
export function awaitsStage({ me, members, feeds }: CallSession): boolean {
  return (
    me?.role === 'viewer' &&
    feeds.every(({ local, hidden }) => local && hidden) &&
    !members.some(({ state, role, kind }) => state === 'joined' && role !== 'viewer' && kind !== 'recorder')
  );
}

/** The joined members, without this user if they are in the audience. */
export function presentMembers(call: CallSession): Member[] {
  const viewer = isInAudience(call) ? call.me : undefined;
  return call.members.filter((member) => member.state === 'joined' && !samePerson(member, viewer));
}
