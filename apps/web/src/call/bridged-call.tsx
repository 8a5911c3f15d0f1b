import type { CallSession } from '@carillon/client';
import { CallEnded, CallScreen, useChanges } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { useCallHistory } from './call-history.ts';
import { LeaveQuestion } from './leave-question.tsx';

/** A call that was answered with a push's bridge token, with nobody signed in. */
export function BridgedCall({ call, onDone }: { call: CallSession; onDone: () => void }): ReactNode {
  const { end } = useChanges(call);
  const { away, comeBack } = useCallHistory(end ? undefined : call.id, true);
  return (
    <main className="whole">
      {end ? (
        <CallEnded call={call}>
          <button className="crl-button" data-tone="on" onClick={onDone} autoFocus>
            {text.done}
          </button>
        </CallEnded>
      ) : (
        <CallScreen call={call} />
      )}
      {away && <LeaveQuestion call={call} onStay={comeBack} />}
    </main>
  );
}
