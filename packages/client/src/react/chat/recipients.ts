import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { isInAudience } from '../audience/roles.js';

/** Whether the server would take a private message from `me` to this member, as far as the roster shows. */
export function isRecipient(member: Member, me: Member | undefined): boolean {
  return (
    member.state === 'joined' &&
    !samePerson(member, me) &&
    (member.kind === 'user' || member.kind === 'agent') &&
    (member.breakoutId === me?.breakoutId || member.role === 'host' || me?.role === 'host')
  );
}

/** In a direct call it is not offered, since the chat has only two readers anyway. */
export function canWritePrivately(call: CallSession): boolean {
  return (
    call.kind === 'group' &&
    call.supports('private_chat') &&
    call.me?.permissions.chat === true &&
    !isInAudience(call)
  );
}

export function recipientsOf(call: CallSession): Member[] {
  const { me } = call;
  return canWritePrivately(call) ? call.members.filter((member) => isRecipient(member, me)) : [];
}
