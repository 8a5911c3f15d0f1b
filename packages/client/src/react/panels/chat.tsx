import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { Composer } from '../chat/composer.js';
import { loadChatLog } from '../chat/use-chat.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useLoaded } from '../hooks/action.js';

/** The field does not wait for the log to load, so no key that follows Alt+C is lost. */
export function Chat({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { value: loaded, error } = useLoaded(loadChatLog);
  return (
    <>
      {call.screenShared && call.privateMessages.length > 0 && (
        <small className="crl-faint">{text.chatPrivateOnScreen}</small>
      )}
      <div className="crl-chat-log">
        {loaded ? <loaded.ChatLog call={call} /> : <Problem>{error && text.chatNotLoaded}</Problem>}
      </div>
      <Composer call={call} />
    </>
  );
}
