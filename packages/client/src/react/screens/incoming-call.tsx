import { Phone, PhoneOff, Video, VolumeX } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { fullName } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { Themed, useText } from '../context.js';
import { useToneIsBlocked } from '../devices/tone-output.js';
import { useTone } from '../devices/tones.js';
import { useAction } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { describeError } from '../text.js';
import { StatusView } from './status-view.js';

export interface IncomingCallProps {
  call: CallSession;
  /**
   * Set it while another call is active. The ring is then a small card with a call-waiting tone, and does not take the
   * focus.
   */
  waiting?: boolean;
}

/**
 * Any gesture on the page starts the tone, so the button needs no handler. The notice is an overlay, so that Answer and
 * Decline do not move when it appears.
 */
function SilentNotice(): ReactNode {
  const text = useText();
  const silent = useToneIsBlocked();
  return (
    <div className="crl-notices" role="status">
      {silent && (
        <div className="crl-notice">
          <VolumeX size={18} aria-hidden /> {text.ringSilent}
          <button type="button" className="crl-button">
            {text.soundBlocked}
          </button>
        </div>
      )}
    </div>
  );
}

export function IncomingCall({ call, waiting = false }: IncomingCallProps): ReactNode {
  const text = useText();
  const { error, run } = useAction();
  const { peer, kind, type, failure, channelName } = useChanges(call);
  useTone(waiting ? 'waiting' : 'ring');
  const caller = peer ?? { name: text.groupCall, domain: call.info.home?.domain ?? null };
  const name = fullName(caller);
  // A peer's channel is shown with its domain, so that it cannot pass as a local one.
  const channel = channelName && fullName({ name: channelName, domain: call.info.home?.domain ?? null });
  const label = channel ? text.incomingFromInChannel(name, channel) : text.incomingFrom(name);
  const invitation = channel ? text.incomingInChannel(channel) : text.incomingGroup;
  const what = kind === 'group' ? invitation : type === 'video' ? text.incomingVideo : text.incomingVoice;
  const Icon = type === 'video' ? Video : Phone;

  const content = (
    <>
      <span className="crl-unseen" role="alert">
        {label}
      </span>
      {!waiting && <SilentNotice />}
      <StatusView
        name={caller.name}
        picture={peer?.picture}
        title={name}
        detail={waiting ? `${what}. ${text.answerHolds}` : what}
        ringing
      />
      <Problem>{error ?? (failure && describeError(failure, text))}</Problem>
      <div className="crl-answers">
        <button
          type="button"
          className="crl-button"
          data-tone="danger"
          onClick={() => run(() => call.reject())}
        >
          <PhoneOff size={20} aria-hidden /> {text.decline}
        </button>
        <button type="button" className="crl-button" data-tone="go" onClick={() => run(() => call.answer())}>
          <Icon size={20} aria-hidden /> {text.answer}
        </button>
      </div>
    </>
  );
  const card = (
    <Themed className="crl-incoming" data-waiting={waiting} role="alertdialog" aria-label={label}>
      {content}
    </Themed>
  );
  if (waiting) return card;

  // Focus the dialog, not a button, so that a key press meant for something else cannot answer the call.
  const placeFocus = (event: Event): void => {
    event.preventDefault();
    (event.target as HTMLElement).focus();
  };
  return (
    <Dialog.Root open>
      <Dialog.Content
        asChild
        aria-labelledby={undefined}
        aria-describedby={undefined}
        onOpenAutoFocus={placeFocus}
      >
        {card}
      </Dialog.Content>
    </Dialog.Root>
  );
}
