import type { Preview } from '@carillon/client';
import { CopyLink, DevicePreview, Problem, useAction, useLoaded, usePreview } from '@carillon/client/react';
import type { ReactNode, SubmitEvent } from 'react';
import { text } from '../text.ts';
import { NameField, submittedName } from '../ui/name-field.tsx';
import { Page } from '../ui/page.tsx';

export interface Meeting {
  name: string | null;
  detail: string;
  forViewers: boolean;
}

interface Props {
  link: string;
  describe: () => Promise<Meeting>;
  name: string | undefined;
  /** The name of the guest who created the meeting in this browser, unless the tab is theirs already. */
  creator: string | undefined;
  forViewers: boolean;
  onJoin: (name: string, preview: Preview | undefined) => Promise<void>;
}

export function PreviewScreen({ link, describe, name, creator, forViewers, onJoin }: Props): ReactNode {
  const preview = usePreview({ off: forViewers });
  const meeting = useLoaded(describe).value;
  const { busy, error, run } = useAction(text.joinErrors);

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const chosen = submittedName(event.currentTarget);
    run(() => onJoin(chosen, preview));
  }

  return (
    <Page>
      <div className="split lobby">
        <div>{preview && <DevicePreview preview={preview} />}</div>
        <form className="card" onSubmit={submit}>
          <div>
            <h1 dir="auto">{meeting?.name ?? text.meeting}</h1>
            <p className="crl-faint">{meeting?.detail ?? '\u00a0'}</p>
          </div>
          <NameField known={name ?? creator} />
          {creator && !error && <p className="crl-faint">{text.youCreated(creator)}</p>}
          {forViewers && <p className="crl-faint">{text.forViewers}</p>}
          <Problem>{error}</Problem>
          <button className="crl-button" data-tone="on" disabled={busy}>
            {text.join}
          </button>
          <CopyLink link={link} run={run} />
        </form>
      </div>
    </Page>
  );
}
