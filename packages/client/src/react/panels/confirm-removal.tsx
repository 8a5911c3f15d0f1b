import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
import { ConfirmButtons } from '../components/confirm-buttons.js';
import { Modal } from '../components/modal.js';
import { fullName } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';

interface Props {
  call: CallSession;
  member: Member;
  onClose: () => void;
}

export function ConfirmRemoval({ call, member, onClose }: Props): ReactNode {
  const text = useText();
  const { error, run } = useAction({ ...text.callErrors, forbidden: text.removeProtected });
  return (
    <Modal title={text.removeQuestion(fullName(member))} onClose={onClose}>
      <p>{member.guest ? text.removeGuestDetail : text.removeDetail}</p>
      <Problem>{error}</Problem>
      <ConfirmButtons
        label={text.remove}
        onConfirm={() => run(() => call.remove(member).then(onClose))}
        onCancel={onClose}
      />
    </Modal>
  );
}
