import { Modal, useChanges } from '@carillon/client/react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { account } from './account.ts';

/** Says why this tab was signed out. */
export function SignedOutNotice(): ReactNode {
  const { notice } = useChanges(account);
  if (!notice) return null;
  const dismiss = (): void => account.dismissNotice();
  const reasons: Record<string, string | undefined> = text.signedOutBecause;
  return (
    <Modal title={text.signedOutTitle} onClose={dismiss}>
      <p>{reasons[notice] ?? text.signedOutBecause.expired}</p>
      <button className="crl-button" data-tone="on" onClick={dismiss}>
        {text.signedOutDismiss}
      </button>
    </Modal>
  );
}
