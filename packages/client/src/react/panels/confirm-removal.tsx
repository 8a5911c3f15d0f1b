import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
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
      <div className="crl-answers">
        <button type="button" className="crl-button" onClick={onClose}>
          {text.cancel}
        </button>
        <button
          type="button"
          className="crl-button"
          data-tone="danger"
          onClick={() => run(() => call.remove(member))}
        >
          {text.remove}
        </button>
      </div>
    </Modal>
  );
}
