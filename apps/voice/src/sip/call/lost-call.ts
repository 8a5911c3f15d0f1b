import type { SipDialog } from '@carillon/protocol/internal';
import { Dialog } from '../dialog/dialog.js';
import type { CallContext } from './sip-call.js';

/** Exceeds any CSeq increase that the lost node can have made since the dialog was stored. */
const SEQUENCE_GAP = 10_000;

/** Sends the BYE for a call whose node was lost. It cannot be taken over, since its RTP went to that node's address. */
export function endLostCall(
  { stack, reportSender }: CallContext,
  sid: string,
  attempt: number,
  dialog: SipDialog | null,
): void {
  if (dialog) void new Dialog(stack, { ...dialog, sequence: dialog.sequence + SEQUENCE_GAP }).request('BYE');
  reportSender.report(sid, {
    is: 'sip',
    attempt,
    stage: 'ended',
    fault: 'The voice node that had the call was lost.',
  });
}
