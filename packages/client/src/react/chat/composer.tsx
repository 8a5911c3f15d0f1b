import { LIMITS } from '@carillon/protocol';
import { SendHorizontal } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Person, samePerson } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import { refusalOf } from '../controls/refusals.js';
import { useChanges } from '../hooks/changes.js';
import type { CallText } from '../text.js';
import { chatStateOf } from './chat-state.js';
import { RecipientChoice } from './recipient-choice.js';
import { isRecipient } from './recipients.js';
import { lengthOf, MAX_PARTS, splitMessage } from './split.js';

/** The `keyCode` of a key that an input method has taken. Safari ends the composition before its Enter arrives. */
const INPUT_METHOD_KEY = 229;
const MAX_ROWS = 5;

function describeAbsence(call: CallSession, to: Person, text: CallText): string | undefined {
  const member = call.members.find((other) => samePerson(other, to));
  if (member?.state !== 'joined') return text.chatRecipientLeft(fullName(to));
  return isRecipient(member, call.me) ? undefined : text.chatRecipientElsewhere(fullName(to));
}

export function Composer({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const state = useChanges(chatStateOf(call));
  const { draft, to } = state.saved;
  const field = useRef<HTMLTextAreaElement>(null);
  const noteId = useId();
  useEffect(() => state.on('compose', () => field.current?.focus()), [state]);

  const [parts, length] = useMemo(() => [splitMessage(draft), lengthOf(draft)] as const, [draft]);
  const refusal = refusalOf(call, 'chat', text);
  const absence = to && describeAbsence(call, to, text);
  const number = (value: number): string => value.toLocaleString(text.locale);
  const excess =
    length > LIMITS.messageLength
      ? text.chatTooLong(number(length), number(LIMITS.messageLength))
      : undefined;
  const obstacle = refusal ?? absence ?? excess;

  function send(): void {
    state.outbox.add(parts, to);
    state.compose({ draft: '' });
  }

  function sendIfAble(): void {
    if (!obstacle && parts.length > 0) send();
  }

  function onKey(event: KeyboardEvent): void {
    // While an input method is composing, Enter chooses a word, and Escape must not close the panel.
    if (event.nativeEvent.isComposing || event.keyCode === INPUT_METHOD_KEY) return event.stopPropagation();
    if (event.key !== 'Enter' || event.shiftKey) return;
    // A phone's keyboard has no Shift+Enter, so there Enter breaks the line.
    if (matchMedia('(pointer: coarse)').matches && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    sendIfAble();
  }

  return (
    <div className="crl-composer" data-private={to !== undefined}>
      <RecipientChoice call={call} to={to} onChange={(chosen) => state.update({ to: chosen })} />
      <div id={noteId} role="status" className={refusal ? 'crl-faint' : 'crl-problem'}>
        {obstacle && <span>{obstacle}</span>}{' '}
        {obstacle === excess && parts.length > MAX_PARTS && <span>{text.chatFarTooLong(MAX_PARTS)}</span>}
      </div>
      {excess && obstacle === excess && parts.length <= MAX_PARTS && (
        <button type="button" className="crl-button" onClick={send}>
          {text.chatSendInParts(parts.length)}
        </button>
      )}
      <div className="crl-with-button">
        <textarea
          ref={field}
          data-first={refusal ? undefined : true}
          // A draft can still be copied.
          disabled={refusal !== undefined && !draft}
          readOnly={refusal !== undefined}
          // For browsers that lack `field-sizing`.
          rows={draft.split('\n', MAX_ROWS).length}
          dir={draft ? 'auto' : undefined}
          aria-label={text.message}
          aria-invalid={excess !== undefined}
          aria-description={to && text.chatPrivateTo(fullName(to))}
          aria-describedby={obstacle && noteId}
          placeholder={to ? text.chatPrivatePlaceholder : text.message}
          value={draft}
          onChange={({ target: { value } }) => state.update({ draft: value })}
          onKeyDown={onKey}
        />
        <IconButton
          icon={SendHorizontal}
          label={text.send}
          tone="on"
          className="crl-mirrored-rtl"
          refusal={obstacle}
          onClick={sendIfAble}
        />
      </div>
    </div>
  );
}
