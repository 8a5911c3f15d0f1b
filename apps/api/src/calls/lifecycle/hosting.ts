import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { admitThoseWhoPass, enter } from './joining.js';
import { depart, finish } from './leaving.js';

export function configure(draft: Draft, command: CommandOf<'configure'>): void {
  const { call } = draft;
  const { by, lobby = call.lobby, locked = call.locked } = command;
  draft.requireModerator(by);
  if (command.locked !== undefined) call.lockedByBackend = locked && (by === null || call.lockedByBackend);
  if (lobby === call.lobby && locked === call.locked) return;
  Object.assign(call, { lobby, locked });
  draft.emit('call.updated');
  admitThoseWhoPass(draft);
}

/** A host's command about one member. It does nothing if the member is no longer in a state that it applies to. */
export function moderate(
  draft: Draft,
  { type, by, userId }: CommandOf<'admit' | 'deny' | 'mute' | 'lower_hand'>,
): void {
  draft.requireModerator(by);
  const member = draft.requireMember(userId);
  if (member.state === 'waiting') {
    if (type === 'admit') enter(draft, member);
    if (type === 'deny') depart(draft, member, 'rejected', 'denied');
  } else if (type === 'mute' && member.state === 'joined' && !member.mutedByHost) {
    member.mutedByHost = true;
    draft.emit('call.member_updated', member);
  } else if (type === 'lower_hand' && member.handRaisedAt !== null) {
    member.handRaisedAt = null;
    draft.emit('call.member_updated', member);
  }
}

export function end(draft: Draft, { by }: CommandOf<'end'>): void {
  if (draft.call.status !== 'finished') draft.require(by, 'end');
  finish(draft, 'ended');
}
