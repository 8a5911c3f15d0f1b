import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { CallEnd } from '../../calls/call-end.js';
import { durationOf } from '../components/clock.js';
import { Themed, useText } from '../context.js';
import { type CallText, describeEnd } from '../text.js';
import { StatusView } from './status-view.js';

export interface CallEndedProps {
  call: CallSession;
  /** A line below the reason. Default: how long a call of two lasted. */
  detail?: string | undefined;
  /** Buttons for what to do next. */
  children?: ReactNode;
}

/** The server's clock is known only to within a round trip. */
const CLOCK_ERROR_MS = 2000;

function explain(
  call: CallSession,
  { reason, byThisUser }: CallEnd,
  endedAt: number,
  text: CallText,
): string {
  const { endsAt } = call.info;
  if (reason === 'hangup' && byThisUser) return text.youLeft;
  if (reason === 'expired' && endsAt && call.msUntil(endsAt) + Date.now() - endedAt < CLOCK_ERROR_MS)
    return text.timeIsUp;
  const wasWaiting = call.kind === 'group' && call.legId !== undefined && call.me?.joinedAt === null;
  if (wasWaiting && reason === 'busy') return text.noRoom;
  if (wasWaiting && (reason === 'hangup' || reason === 'expired')) return text.endedInLobby;
  return describeEnd(reason, text);
}

/** Says why a call ended. */
export function CallEnded({ call, detail, children }: CallEndedProps): ReactNode {
  const text = useText();
  const [endedAt] = useState(Date.now);
  const { end, twoParty, peer, info } = call;
  if (!end) return null;
  const why = explain(call, end, endedAt, text);
  const lasted =
    twoParty && info.answeredAt ? text.lasted(durationOf(endedAt - Date.parse(info.answeredAt))) : undefined;
  return (
    <Themed className="crl-ended">
      <div role="alert">
        <StatusView
          name={twoParty ? peer?.name : undefined}
          picture={peer?.picture}
          title={why}
          detail={detail ?? lasted}
        />
      </div>
      <div className="crl-answers">{children}</div>
    </Themed>
  );
}
