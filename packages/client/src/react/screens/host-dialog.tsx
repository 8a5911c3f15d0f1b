import { type ReactNode, useEffect } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { Breakouts } from '../panels/breakouts.js';
import { MemberRights } from '../panels/member-rights.js';

interface Props {
  call: CallSession;
  subject: Member | 'breakouts';
  onClose: () => void;
}

/** A host's dialog. It closes when the user stops being a host, or the member whom it is about leaves. */
export function HostDialog({ call, subject, onClose }: Props): ReactNode {
  const member =
    subject === 'breakouts'
      ? undefined
      : call.members.find((other) => samePerson(other, subject) && other.state === 'joined');
  const applies = call.isHost && (subject === 'breakouts' || member !== undefined);
  useEffect(() => {
    if (!applies) onClose();
  });
  if (!applies) return null;
  return member ? (
    <MemberRights call={call} member={member} onClose={onClose} />
  ) : (
    <Breakouts call={call} onClose={onClose} />
  );
}
