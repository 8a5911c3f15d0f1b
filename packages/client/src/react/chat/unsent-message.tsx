import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import { useChanges } from '../hooks/changes.js';
import { chatStateOf } from './chat-state.js';
import type { Outgoing } from './outbox.js';

/** A message that is slow to be sent, or has failed. */
export function UnsentMessage({ call, item }: { call: CallSession; item: Outgoing }): ReactNode {
  const text = useText();
  const state = useChanges(chatStateOf(call));
  const { to, failure } = item;
  const body = item.parts.map((part) => part.text).join('\n');
  const reason =
    failure && ((to && text.privateChatErrors[failure]) ?? text.chatErrors[failure] ?? text.errors[failure]);
  // Each of these takes its button away, so the focus goes back to the field.
  const button = (label: string, act: () => void): ReactNode => (
    <button
      type="button"
      className="crl-button"
      onClick={() => {
        act();
        state.compose();
      }}
    >
      {label}
    </button>
  );
  return (
    <div className="crl-message crl-unsent" data-own data-private={to !== undefined}>
      {to && (
        <small>
          <Lock size={13} aria-hidden />
          <b>{text.chatPrivateTo(fullName(to))}</b>
        </small>
      )}
      <p dir="auto">{body}</p>
      {failure ? (
        <>
          <div className="crl-problem" role="alert">
            <span>{text.chatNotSent}</span> <span>{reason}</span>
          </div>
          <div className="crl-row">
            {button(text.chatSendAgain, () => state.outbox.send(item))}
            {/* It would otherwise be mixed with a draft, which may be for someone else. */}
            {!state.saved.draft.trim() &&
              button(text.chatEdit, () => {
                state.update({ draft: body, to });
                state.outbox.remove(item);
              })}
            {button(text.chatDiscard, () => state.outbox.remove(item))}
          </div>
        </>
      ) : (
        <small>{text.chatSending}</small>
      )}
    </div>
  );
}
