import { Field, Form, Modal } from '@carillon/client/react';
import { Link } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { pathOfLink } from '../ui/meeting-address.ts';
import { navigate } from '../ui/router.ts';

/** Joins a meeting, even another deployment's, as the user who is signed in here. */
export function JoinByLink({ federated }: { federated: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  function check(link: string): string | undefined {
    const path = pathOfLink(link);
    if (!path) return text.notALink;
    return path.includes('@') && !federated ? text.linkOfOtherServer : undefined;
  }
  return (
    <>
      <button className="crl-button" onClick={() => setOpen(true)}>
        <Link size={20} aria-hidden />
        {text.joinByLink}
      </button>
      {open && (
        <Modal title={text.joinByLink} onClose={() => setOpen(false)}>
          <Form
            action={({ link = '' }) => Promise.resolve(navigate(pathOfLink(link)!))}
            buttons={() => (
              <button className="crl-button" data-tone="on">
                {text.continue}
              </button>
            )}
          >
            <Field
              name="link"
              label={text.meetingLink}
              required
              check={check}
              inputMode="url"
              dir="ltr"
              autoFocus
            />
          </Form>
        </Modal>
      )}
    </>
  );
}
