import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';

export function unmute(draft: Draft, { userId }: CommandOf<'unmute'>): void {
  const member = draft.requireJoined(userId);
  if (!member.mutedByHost) return;
  member.mutedByHost = false;
  draft.emit('call.member_updated', member);
}

export function raiseHand(draft: Draft, { userId, raised }: CommandOf<'raise_hand'>): void {
  const member = draft.requireJoined(userId);
  if (raised === (member.handRaisedAt !== null)) return;
  member.handRaisedAt = raised ? draft.now : null;
  draft.emit('call.member_updated', member);
}

export function say(draft: Draft, { userId, text, broadcast }: CommandOf<'say'>): void {
  const { user, breakoutId } = draft.require(userId, 'chat');
  if (broadcast) draft.require(userId, 'moderate');
  const scope = broadcast ? { broadcast } : breakoutId === null ? {} : { breakout_id: breakoutId };
  draft.emit('call.message', undefined, undefined, { text, author: user, scope });
}
