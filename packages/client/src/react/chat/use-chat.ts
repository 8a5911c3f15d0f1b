import { useEffect, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Message, type PrivateMessage, samePerson } from '../../core/model.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import { useNotify } from '../screens/notice-store.js';
import type { ChatLog } from './chat-log.js';
import { chatStateOf } from './chat-state.js';

const PREVIEW_LENGTH = 100;
const PRELOAD_AFTER_MS = 5000;

export function loadChatLog(): Promise<{ ChatLog: typeof ChatLog }> {
  return import('./chat-log.js');
}

function shorten(text: string): string {
  // An unmatched control character would undo the isolation that the sentence gives the text.
  const characters = Array.from(text.replace(/\p{Bidi_Control}/gu, '').replace(/\s+/g, ' '));
  return characters.slice(0, PREVIEW_LENGTH).join('') + (characters.length > PREVIEW_LENGTH ? '…' : '');
}

/** Tells of new messages, and of one that was not sent, while the panel is closed. */
function usePreviews(call: CallSession, isOpen: boolean): void {
  const text = useText();
  const { show, hide } = useNotify();
  const [shownAt] = useState(Date.now);
  useEffect(() => {
    if (isOpen) {
      for (const topic of ['chat', 'private-chat', 'unsent-chat']) hide(topic);
      return undefined;
    }
    const state = chatStateOf(call);
    // The history that follows a join or a reload is no news.
    const isNews = ({ author, time }: Message | PrivateMessage): boolean =>
      !samePerson(author, call.me) && Date.now() + call.msUntil(time) >= shownAt;
    const open = { label: text.chatShow, act: () => state.compose() };
    const stops = [
      call.on('message', (message) => {
        // A broadcast has a notice of its own.
        if (!isNews(message) || message.broadcast) return;
        const preview = text.chatPreview(fullName(message.author), shorten(message.text));
        show('chat', { text: preview, action: open, announced: true });
      }),
      call.on('privateMessage', (message) => {
        if (!isNews(message)) return;
        const reply = { label: text.chatReplyPrivately, act: () => state.compose({ to: message.author }) };
        show('private-chat', {
          text: call.screenShared
            ? text.chatPrivateConcealed
            : text.chatPrivatePreview(fullName(message.author), shorten(message.text)),
          action: call.screenShared ? open : reply,
          announced: true,
        });
      }),
      state.outbox.on('failed', () =>
        show('unsent-chat', { text: text.chatNotSent, action: open, lasting: true }),
      ),
    ];
    return () => stops.forEach((stop) => stop());
  }, [call, isOpen, text, show, hide, shownAt]);

  const { screenShared } = call;
  useEffect(() => {
    if (screenShared) hide('private-chat');
  }, [screenShared, hide]);
}

/** The part of the chat that runs whether or not its panel is open. It returns the number of unread messages. */
export function useChat(call: CallSession, isOpen: boolean, open: () => void): number {
  const state = chatStateOf(call);
  const { messages, privateMessages, me } = call;
  useEffect(() => call.enablePrivateMessages(), [call]);
  useEffect(() => state.on('compose', open), [state, open]);
  useEffect(() => {
    if (!isOpen) return;
    state.update({
      readSequence: Math.max(state.saved.readSequence, messages.at(-1)?.sequence ?? 0),
      readTime: privateMessages.at(-1)?.time ?? state.saved.readTime,
    });
  }, [state, isOpen, messages, privateMessages]);
  usePreviews(call, isOpen);
  useEffect(() => {
    // People open the chat when their network is failing, which is too late to load it. The panel reports a failure.
    const timer = setTimeout(() => void loadChatLog().catch(() => {}), PRELOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);

  if (isOpen) return 0;
  const { readSequence, readTime } = state.saved;
  return [
    ...messages.filter(({ sequence }) => sequence > readSequence),
    ...privateMessages.filter(({ time }) => time > readTime),
  ].filter(({ author }) => !samePerson(author, me)).length;
}
