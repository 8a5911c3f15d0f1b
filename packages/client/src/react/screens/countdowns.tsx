import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { durationOf, useNow } from '../components/clock.js';
import { useText } from '../context.js';

const CALL_WARNING_MS = 5 * 60_000;
const BREAKOUT_WARNING_MS = 60_000;

interface CountdownProps {
  call: CallSession;
  until: string;
  withinMs: number;
  label: string;
  /** Said once to a screen reader, which would otherwise read out every second. */
  warning: string;
}

function Countdown({ call, until, withinMs, label, warning }: CountdownProps): ReactNode {
  useNow();
  const left = call.msUntil(until);
  const due = left <= withinMs;
  return (
    <>
      <span className="crl-unseen" role="status">
        {due && warning}
      </span>
      {due && (
        <p className="crl-notice" role="timer">
          {label} <b className="crl-countdown">{durationOf(left)}</b>
        </p>
      )}
    </>
  );
}

/** They follow the call's header, and not the `ending` event, so that they show after a reload or a late join too. */
export function Countdowns({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { endsAt, breakoutsEndAt } = call.info;
  return (
    <>
      {endsAt && (
        <Countdown
          call={call}
          until={endsAt}
          withinMs={CALL_WARNING_MS}
          label={text.callEndsIn}
          warning={text.callEndsSoon}
        />
      )}
      {breakoutsEndAt && (
        <Countdown
          call={call}
          until={breakoutsEndAt}
          withinMs={BREAKOUT_WARNING_MS}
          label={text.breakoutsEndIn}
          warning={text.breakoutsEndSoon}
        />
      )}
    </>
  );
}
