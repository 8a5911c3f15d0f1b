import { CarillonError } from '@carillon/protocol';
import type { CommandOf, Ring } from './commands.js';
import type { Draft } from './draft.js';
import { enter, join } from './joining.js';
import { depart, dropLegs } from './leaving.js';
import { requirePlace } from './places.js';
import { isActive } from './state.js';

/** Long enough for a page to reload or a socket to reconnect, and short enough for a caller to wait. */
const REACH_GRACE_MS = 3000;

export function ring(draft: Draft, { user, availability, timeoutMs, params = '', legId }: Ring): void {
  const member = draft.ensureMember(user);
  requirePlace(draft.call, member);
  member.invitedById = draft.authorId;
  member.state = 'ringing';
  if (availability === 'busy') return depart(draft, member, 'missed', 'busy');
  member.reason = null;
  member.params = params;
  member.ringLegId = legId ?? null;
  member.ringUntil = draft.now + timeoutMs;
  member.reachBy = availability === 'offline' ? draft.now + Math.min(REACH_GRACE_MS, timeoutMs) : null;
  draft.emit('call.incoming', member);
}

/** Checks that `by` may bring someone in, and makes a direct call a group call. */
function prepareToAdd(draft: Draft, userId: string, by: string | null, groupChannelId: string): void {
  const { call } = draft;
  draft.require(by, 'invite', draft.member(userId));
  if (call.kind === 'direct') {
    // The call moves to a channel of its own, so that the first two can still ring each other.
    Object.assign(call, { kind: 'group', twoParty: true, status: 'ongoing', channelId: groupChannelId });
    draft.emit('call.updated');
  }
}

export function invite(draft: Draft, { by, ring: invitation, groupChannelId }: CommandOf<'invite'>): void {
  if (by === null) draft.requireLive();
  else draft.requireJoined(by);

  const member = draft.member(invitation.user.id);
  if (member?.state === 'joined' || member?.state === 'ringing') return;
  prepareToAdd(draft, invitation.user.id, by, groupChannelId);
  if (member?.state === 'waiting') enter(draft, member);
  else ring(draft, invitation);
}

export function transfer(
  draft: Draft,
  { by, legId, user, device, groupChannelId }: CommandOf<'transfer'>,
): void {
  const transferor = draft.requireJoined(by);
  const member = draft.member(user.id);
  if (member && isActive(member)) throw new CarillonError('conflict', 'They are in this call already.');
  prepareToAdd(draft, user.id, by, groupChannelId);
  // A ringing member passes the lock and the lobby.
  Object.assign(draft.ensureMember(user), { state: 'ringing', invitedById: by });
  join(draft, { user, device, move: false });
  dropLegs(draft, transferor, [legId], 'hangup');
}

export function cancelInvitation(draft: Draft, { by, userId }: CommandOf<'cancel_invitation'>): void {
  const member = draft.member(userId);
  if (member?.state !== 'ringing') return;
  draft.require(by, 'cancel_invitation', member);
  depart(draft, member, 'missed', 'cancelled');
}
