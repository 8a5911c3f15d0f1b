import { type ReactNode, useEffect } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { wasMovedToAudience } from '../audience/roles.js';
import { Modal } from '../components/modal.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';

/** A member stands for their role and permissions. */
export type HostTask = Member | { remove: Member } | 'breakouts';

interface Props {
  call: CallSession;
  subject: HostTask;
  onClose: () => void;
}

const loadDialogs = (): Promise<typeof import('../panels/host-dialogs.js')> =>
  import('../panels/host-dialogs.js');

/** The roster does not say whether a viewer is still there, so their last known entry stands. */
function findSubject({ members }: CallSession, named: Member): Member | undefined {
  const entry = members.find((other) => samePerson(other, named));
  if (entry?.state === 'joined') return entry;
  if (named.role === 'viewer') return named;
  return entry && wasMovedToAudience(named, entry) ? entry : undefined;
}

/** A host's dialog. It closes when the user stops being a host, or the member whom it is about leaves. */
export function HostDialog({ call, subject, onClose }: Props): ReactNode {
  const text = useText();
  const { value: dialogs, error } = useLoaded(loadDialogs);
  const named = subject === 'breakouts' ? undefined : 'remove' in subject ? subject.remove : subject;
  const member = named && findSubject(call, named);
  const applies = call.isHost && (!named || member !== undefined);
  useEffect(() => {
    if (!applies) onClose();
  });
  if (applies && error) {
    return (
      <Modal title={text.people} onClose={onClose}>
        <Problem>{error}</Problem>
      </Modal>
    );
  }
  if (!applies || !dialogs) return null;
  if (!member) return <dialogs.Breakouts call={call} onClose={onClose} />;
  const Dialog = named === subject ? dialogs.MemberRights : dialogs.ConfirmRemoval;
  return <Dialog call={call} member={member} onClose={onClose} />;
}
