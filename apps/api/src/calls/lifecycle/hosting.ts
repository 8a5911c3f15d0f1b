import { CarillonError } from '@carillon/protocol';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { enter } from './joining.js';
import { depart, finish } from './leaving.js';

function requireHostOfGroup(draft: Draft, by: string): void {
  draft.requireHost(by);
  if (draft.call.kind === 'direct')
    throw new CarillonError('forbidden', 'The two sides of a direct call are equals.');
}

export function configure(
  draft: Draft,
  { by, lobby = draft.call.lobby, locked = draft.call.locked }: CommandOf<'configure'>,
): void {
  requireHostOfGroup(draft, by);
  const { call } = draft;
  if (lobby === call.lobby && locked === call.locked) return;
  Object.assign(call, { lobby, locked });
  draft.emit('call.updated');
  if (!lobby) for (const member of call.members) if (member.state === 'waiting') enter(draft, member);
}

/** A host's command about one member. It does nothing if the member is no longer in a state that it applies to. */
export function moderate(
  draft: Draft,
  { type, by, userId }: CommandOf<'admit' | 'deny' | 'mute' | 'hand_over' | 'lower_hand'>,
): void {
  // This comes before the host check, because the sender of a repeated `hand_over` is no longer the host.
  if (type === 'hand_over' && draft.call.hostId === userId) return;
  requireHostOfGroup(draft, by);
  const member = draft.member(userId);
  if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');

  if (type === 'hand_over') {
    if (member.state !== 'joined') throw new CarillonError('conflict', 'The new host must be in the call.');
    if (member.user.address !== undefined) throw new CarillonError('conflict', 'A phone cannot be the host.');
    draft.call.hostId = userId;
    draft.emit('call.updated');
  } else if (member.state === 'waiting') {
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
  if (by !== null && draft.call.status !== 'finished') draft.requireHost(by);
  finish(draft, 'ended');
}
