import type { CallSession } from '@carillon/client';
import { CallEnded, CallScreen, useChanges } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';

/** A call that was answered with a push's bridge token, with nobody signed in. */
export function BridgedCall({ call, onDone }: { call: CallSession; onDone: () => void }): ReactNode {
  return (
    <main className="whole">
      {useChanges(call).end ? (
        <CallEnded call={call}>
          <button className="crl-button" data-tone="on" onClick={onDone} autoFocus>
            {text.done}
          </button>
        </CallEnded>
      ) : (
        <CallScreen call={call} />
      )}
    </main>
  );
}
