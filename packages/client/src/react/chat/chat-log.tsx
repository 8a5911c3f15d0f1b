import { Lock, Reply } from 'lucide-react';
import { memo, type ReactNode, useEffect, useMemo } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { samePerson } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import { useChanges } from '../hooks/changes.js';
import { chatStateOf } from './chat-state.js';
import { LinkedText } from './linked-text.js';
import { recipientsOf } from './recipients.js';
import { continues, type Entry, timelineOf } from './timeline.js';
import { UnsentMessage } from './unsent-message.js';
import { useFollowing } from './use-following.js';

interface MessageProps {
  call: CallSession;
  entry: Entry;
  hasHeading: boolean;
  isOwn: boolean;
  canReply: boolean;
}

const ChatMessage = memo(function ChatMessage({ call, entry, hasHeading, isOwn, canReply }: MessageProps) {
  const text = useText();
  const { author, recipient, broadcast, time } = entry;
  const name = fullName(author);
  const privateName =
    recipient && (isOwn ? text.chatPrivateTo(fullName(recipient)) : text.chatPrivateFrom(name));
  return (
    <div className="crl-message" data-own={isOwn} data-private={recipient !== undefined}>
      {hasHeading && (
        <small>
          {recipient && <Lock size={13} aria-hidden />}
          {privateName ? <b>{privateName}</b> : <bdi>{name}</bdi>} {broadcast && text.toAllRooms}{' '}
          <time dateTime={time}>
            {new Date(time).toLocaleTimeString(text.locale, { timeStyle: 'short' })}
          </time>
        </small>
      )}
      <div className="crl-message-body">
        <LinkedText text={entry.text} />
        {hasHeading && canReply && (
          <IconButton
            icon={Reply}
            label={text.chatReplyPrivatelyTo(name)}
            title={text.chatReplyPrivately}
            tone="quiet"
            className="crl-mirrored-rtl"
            onClick={() => chatStateOf(call).compose({ to: author })}
          />
        )}
      </div>
    </div>
  );
});

export function ChatLog({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { messages, privateMessages, me } = call;
  const entries = useMemo(() => timelineOf(messages, privateMessages), [messages, privateMessages]);
  const { items: unsent } = useChanges(chatStateOf(call).outbox);
  const recipients = new Set(recipientsOf(call).map(keyOf));

  const { log, onScroll, goToEnd, hasNewBelow } = useFollowing(entries.at(-1)?.key);
  useEffect(() => chatStateOf(call).outbox.on('added', goToEnd), [call, goToEnd]);

  return (
    <>
      <div
        ref={log}
        className="crl-scroll crl-log"
        role="log"
        aria-label={text.chat}
        aria-live="off"
        tabIndex={0}
        onScroll={onScroll}
      >
        <div>
          {entries.length === 0 && (
            <p className="crl-faint">
              {call.info.breakouts.length > 0 ? text.roomChatEmpty : text.chatEmpty}
            </p>
          )}
          {entries.map((entry, index) => (
            <ChatMessage
              key={entry.key}
              call={call}
              entry={entry}
              hasHeading={!continues(entries[index - 1], entry)}
              isOwn={samePerson(entry.author, me)}
              canReply={recipients.has(keyOf(entry.author))}
            />
          ))}
          {unsent.map((item) => item.isShown && <UnsentMessage key={item.id} call={call} item={item} />)}
        </div>
      </div>
      {hasNewBelow && (
        <button
          type="button"
          className="crl-button"
          data-tone="on"
          onClick={() => {
            goToEnd();
            log.current?.focus();
          }}
        >
          {text.chatNewBelow}
        </button>
      )}
    </>
  );
}
