import type { Preview } from '@carillon/client';
import {
  CopyLink,
  DevicePreview,
  Form,
  Problem,
  useAction,
  useLoaded,
  usePreview,
} from '@carillon/client/react';
import type { ReactNode } from 'react';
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
  const copying = useAction();
  // Under the creator's name they join as the host.
  const needsDevices = !forViewers || creator !== undefined;

  return (
    <Page>
      <div className={needsDevices ? 'split lobby' : 'alone'}>
        {needsDevices && <div>{preview && <DevicePreview preview={preview} />}</div>}
        <Form
          className="card"
          action={(_, form) => onJoin(submittedName(form), preview)}
          errors={text.joinErrors}
          buttons={({ busy }) => (
            <>
              <button className="crl-button" data-tone="on" aria-busy={busy}>
                {text.join}
              </button>
              <CopyLink link={link} run={copying.run} />
              <Problem>{copying.error}</Problem>
            </>
          )}
        >
          <div>
            <h1>
              <bdi>{meeting?.name ?? text.meeting}</bdi>
            </h1>
            <p className="crl-faint">{meeting?.detail ?? '\u00a0'}</p>
          </div>
          <NameField known={name ?? creator} />
          {creator && <p className="crl-faint">{text.youCreated(creator)}</p>}
          {forViewers && <p className="crl-faint">{text.forViewers}</p>}
        </Form>
      </div>
    </Page>
  );
}
