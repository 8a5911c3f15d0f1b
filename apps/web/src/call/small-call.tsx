import type { CallSession } from '@carillon/client';
import { CompactCall, IconButton } from '@carillon/client/react';
import { Maximize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';

/** The call while its user is on another of the app's pages. */
export function SmallCall({ call, onReturn }: { call: CallSession; onReturn: () => void }): ReactNode {
  return (
    <CompactCall call={call}>
      <IconButton icon={Maximize2} label={text.returnToCall} tone="on" onClick={onReturn} />
    </CompactCall>
  );
}
