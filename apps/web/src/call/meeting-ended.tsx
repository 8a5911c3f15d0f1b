import type { CallSession } from '@carillon/client';
import { CallEnded } from '@carillon/client/react';
import { type ReactNode, useEffect } from 'react';
import { text } from '../text.ts';
import { readAddress } from '../ui/meeting-address.ts';
import { navigate } from '../ui/router.ts';
import { noteRemoval } from './visit.ts';

interface Props {
  call: CallSession;
  /** `<code>` or `<code>@<domain>`, from the URL. */
  address: string;
  dismiss: () => void;
}

/** The end of a call at a meeting's link. Someone who was removed is not led back to a Join that would fail. */
export function MeetingEnded({ call, address, dismiss }: Props): ReactNode {
  const reason = call.end?.reason;
  const removed = reason === 'removed';
  useEffect(() => {
    if (removed) noteRemoval(readAddress(address).code, call.info.channelId);
  }, [removed, address, call]);
  function goHome(): void {
    navigate('/');
    dismiss();
  }
  return (
    <CallEnded
      call={call}
      detail={removed ? text.afterRemoval : reason === 'denied' ? text.afterDenial : undefined}
    >
      {!removed && (
        <button className="crl-button" data-tone="on" onClick={dismiss} autoFocus>
          {text.backToMeeting}
        </button>
      )}
      <button
        className="crl-button"
        data-tone={removed ? 'on' : undefined}
        onClick={goHome}
        autoFocus={removed}
      >
        {text.goHome}
      </button>
    </CallEnded>
  );
}
