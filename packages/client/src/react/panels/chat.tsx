import { LIMITS } from '@carillon/protocol';
import { SendHorizontal } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { samePerson } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { refusalOf } from '../controls/refusals.js';
import { useAction } from '../hooks/action.js';

const time = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
/** A new message scrolls the log only if it is within this distance of the end, so that reading is not interrupted. */
const NEAR_END_PX = 40;

/** Kept outside React, because the screen is remounted when the user switches between calls. */
const chatStates = new WeakMap<CallSession, { draft: string; read: number }>();

export function useChatState(call: CallSession, open: boolean): Omit<ChatProps, 'call'> & { unread: number } {
  const [state, setState] = useState(chatStates.get(call) ?? { draft: '', read: 0 });
  useEffect(() => void chatStates.set(call, state), [call, state]);
  const { messages, me } = call;
  const latest = messages.at(-1)?.sequence ?? 0;
  if (open && state.read < latest) setState({ ...state, read: latest });
  return {
    draft: state.draft,
    setDraft: (change) => setState((before) => ({ ...before, draft: change(before.draft) })),
    unread: messages.filter(({ sequence, author }) => sequence > state.read && !samePerson(author, me))
      .length,
  };
}

export interface ChatProps {
  call: CallSession;
  /** Owned by the parent, so that closing the panel does not lose it. */
  draft: string;
  setDraft: (change: (draft: string) => string) => void;
}

export function Chat({ call, draft, setDraft }: ChatProps): ReactNode {
  const text = useText();
  const { error, run } = useAction();
  const log = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const { messages } = call;
  const refusal = refusalOf(call, 'chat', text);
  useLayoutEffect(() => {
    if (following.current) log.current?.scrollTo(0, log.current.scrollHeight);
  }, [messages]);

  function send(): void {
    if (refusal || !draft.trim()) return;
    following.current = true;
    setDraft(() => '');
    run(() =>
      call.sendMessage(draft).catch((error: unknown) => {
        setDraft((since) => draft + since);
        throw error;
      }),
    );
  }

  function onKey(event: KeyboardEvent): void {
    // While an input method is composing, Enter chooses a word.
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    send();
  }

  return (
    <>
      <div
        ref={log}
        className="crl-scroll crl-log"
        role="log"
        aria-label={text.chat}
        aria-live="off"
        tabIndex={0}
        onScroll={({ currentTarget: box }) =>
          (following.current = box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_END_PX)
        }
      >
        {messages.length === 0 && (
          <p className="crl-faint">{call.info.breakouts.length > 0 ? text.roomChatEmpty : text.chatEmpty}</p>
        )}
        {messages.map(({ sequence, author, time: at, text: body, broadcast }, index) => (
          <div key={sequence} className="crl-message" data-own={samePerson(author, call.me)}>
            {(!samePerson(messages[index - 1]?.author, author) ||
              messages[index - 1]?.broadcast !== broadcast) && (
              <small>
                <bdi>{fullName(author)}</bdi> {broadcast && text.toAllRooms}{' '}
                <time dateTime={at}>{time.format(new Date(at))}</time>
              </small>
            )}
            <p dir="auto">{body}</p>
          </div>
        ))}
      </div>
      <Problem>{error}</Problem>
      {refusal && <p className="crl-faint">{refusal}</p>}
      <div className="crl-with-button">
        <textarea
          data-first={refusal ? undefined : true}
          disabled={refusal !== undefined}
          rows={1}
          dir="auto"
          aria-label={text.message}
          placeholder={text.message}
          maxLength={LIMITS.messageLength}
          value={draft}
          onChange={({ target: { value } }) => setDraft(() => value)}
          onKeyDown={onKey}
        />
        <IconButton icon={SendHorizontal} label={text.send} tone="on" refusal={refusal} onClick={send} />
      </div>
    </>
  );
}
