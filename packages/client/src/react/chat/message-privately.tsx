import { MessageSquare } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName } from '../components/names.js';
import { useText } from '../context.js';
import { chatStateOf } from './chat-state.js';
import { canWritePrivately, isRecipient } from './recipients.js';

/** Opens the chat with a member as the recipient. It is left out for a member who cannot be written to. */
export function MessagePrivately({ call, member }: { call: CallSession; member: Member }): ReactNode {
  const text = useText();
  if (!canWritePrivately(call) || !isRecipient(member, call.me)) return null;
  return (
    <IconButton
      icon={MessageSquare}
      label={text.chatWritePrivatelyTo(fullName(member))}
      title={text.chatMessagePrivately}
      tone="quiet"
      onClick={() => chatStateOf(call).compose({ to: member })}
    />
  );
}
