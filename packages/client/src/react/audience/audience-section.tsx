import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { PersonRow } from '../components/avatar.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { isInAudience } from './roles.js';
import type { ViewerListProps } from './viewer-list.js';

const loadList = (): Promise<typeof import('./viewer-list.js')> => import('./viewer-list.js');

function LazyViewerList(props: ViewerListProps): ReactNode {
  const { value: module, error } = useLoaded(loadList);
  return module ? <module.ViewerList {...props} /> : <Problem>{error}</Problem>;
}

function OwnRow({ call: { me } }: { call: CallSession }): ReactNode {
  const text = useText();
  return (
    me && (
      <ul className="crl-list">
        <PersonRow name={me.name} picture={me.picture} detail={`${text.yourself} · ${text.viewer}`} />
      </ul>
    )
  );
}

/** For the People panel. Only a host sees who is in the audience. */
export function AudienceSection(props: ViewerListProps): ReactNode {
  const text = useText();
  const { call } = props;
  const { count } = useChanges(call.audience);
  const watches = isInAudience(call);
  if (count === 0 && !watches) return null;
  return (
    <>
      <h3>{text.audience(Math.max(count, 1).toLocaleString(text.locale))}</h3>
      {watches && <OwnRow call={call} />}
      {call.isHost && <LazyViewerList {...props} />}
    </>
  );
}
