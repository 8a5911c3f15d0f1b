import { Modal, Problem } from '@carillon/client/react';
import { Link } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useState } from 'react';
import { text } from '../text.ts';
import { pathOfLink } from '../ui/meeting-address.ts';
import { navigate } from '../ui/router.ts';

/** Joins another deployment's meeting as the user who is signed in here. */
export function JoinByLink(): ReactNode {
  const [state, setState] = useState<'closed' | 'open' | 'refused'>('closed');
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const path = pathOfLink(new FormData(event.currentTarget).get('link') as string);
    if (path) navigate(path);
    else setState('refused');
  }
  return (
    <>
      <button className="crl-button" onClick={() => setState('open')}>
        <Link size={20} aria-hidden />
        {text.joinByLink}
      </button>
      {state !== 'closed' && (
        <Modal title={text.joinByLink} onClose={() => setState('closed')}>
          <form className="form" onSubmit={submit}>
            <label className="crl-field">
              <span>{text.meetingLink}</span>
              <input name="link" required inputMode="url" maxLength={2048} autoFocus />
            </label>
            <Problem>{state === 'refused' ? text.notALink : undefined}</Problem>
            <button className="crl-button" data-tone="on">
              {text.continue}
            </button>
          </form>
        </Modal>
      )}
    </>
  );
}
