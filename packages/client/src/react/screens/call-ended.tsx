import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { durationOf } from '../components/clock.js';
import { Themed, useText } from '../context.js';
import { describeEnd } from '../text.js';
import { StatusView } from './status-view.js';

export interface CallEndedProps {
  call: CallSession;
  /** Buttons for what to do next. */
  children?: ReactNode;
}

/** Says why a call ended. */
export function CallEnded({ call, children }: CallEndedProps): ReactNode {
  const text = useText();
  const [endedAt] = useState(Date.now);
  const { end, kind, peer, info } = call;
  if (!end) return null;
  const why = end.reason === 'hangup' && end.byThisUser ? text.youLeft : describeEnd(end.reason, text);
  const lasted =
    kind === 'direct' && info.answeredAt
      ? text.lasted(durationOf(endedAt - Date.parse(info.answeredAt)))
      : undefined;
  return (
    <Themed className="crl-ended">
      <div role="alert">
        <StatusView name={kind === 'direct' ? peer?.name : undefined} title={why} detail={lasted} />
      </div>
      <div className="crl-answers">{children}</div>
    </Themed>
  );
}
