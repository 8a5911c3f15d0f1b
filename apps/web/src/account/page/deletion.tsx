import type { AccountDetails } from '@carillon/client';
import { Field, Form, Modal } from '@carillon/client/react';
import { type ReactNode, useState } from 'react';
import { dropPush } from '../../push/subscription.ts';
import { text } from '../../text.ts';
import { currentPath, navigate } from '../../ui/router.ts';
import { accountApi } from './account-api.ts';
import { CurrentPassword } from './password.tsx';
import { Section } from './section.tsx';

/** The server ends the session, which is how this tab and all others learn of the deletion. */
async function erase({ password }: Record<string, string>): Promise<void> {
  await accountApi.deleteAccount(password);
  if (currentPath() === '/account') navigate('/', 'replaceState');
  // Otherwise the next person to sign in here would find ringing turned on.
  await dropPush();
}

export function Deletion({ identity, details }: { identity: string; details: AccountDetails }): ReactNode {
  const [asking, setAsking] = useState(false);
  const close = (): void => setAsking(false);
  const isIdentity = (typed: string): boolean =>
    typed.trim().localeCompare(identity, undefined, { sensitivity: 'base' }) === 0;
  return (
    <Section title={text.deletionTitle}>
      <p className="crl-faint">{details.lastAdmin ? text.deletionLastAdmin : text.deletionEffect}</p>
      {!details.lastAdmin && (
        <div className="account-buttons">
          <button className="crl-button account-danger" onClick={() => setAsking(true)}>
            {text.deletionStart}
          </button>
        </div>
      )}
      {asking && (
        <Modal title={text.deletionQuestion} onClose={close}>
          <p>{text.deletionEffect}</p>
          <Form
            action={erase}
            errors={{ conflict: text.deletionLastAdmin }}
            buttons={({ busy }) => (
              <div className="account-buttons">
                <button className="crl-button" data-tone="danger" aria-busy={busy}>
                  {text.deletionConfirm}
                </button>
                <button type="button" className="crl-button" onClick={close}>
                  {text.deletionKeep}
                </button>
              </div>
            )}
          >
            {details.hasPassword ? (
              <CurrentPassword name="password" />
            ) : (
              <Field
                name="confirmation"
                label={text.deletionType(identity)}
                required
                check={(typed) => (isIdentity(typed) ? undefined : text.deletionMistyped)}
                autoComplete="off"
                autoCapitalize="none"
                dir="auto"
              />
            )}
          </Form>
        </Modal>
      )}
    </Section>
  );
}
