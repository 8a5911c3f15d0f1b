import type { CallSession } from '@carillon/client';
import { Modal, useAction } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';

/** For someone who pressed Back, and has no other page to keep the call over. */
export function LeaveQuestion({ call, onStay }: { call: CallSession; onStay: () => void }): ReactNode {
  const { run } = useAction();
  return (
    <Modal title={text.leaveCallQuestion} onClose={onStay}>
      <p>{text.leaveCallDetail}</p>
      <div className="crl-answers">
        <button className="crl-button" onClick={onStay}>
          {text.stayInCall}
        </button>
        <button className="crl-button" data-tone="danger" onClick={() => run(() => call.hangup())}>
          {text.leaveCall}
        </button>
      </div>
    </Modal>
  );
}
