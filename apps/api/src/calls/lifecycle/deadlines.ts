import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { depart, dropLegs, finish } from './leaving.js';
import { locallyTimedMembers } from './state.js';

const PUSH_RECHECK_MS = 1000;
/** A mirror waits this much longer, so that the home can end the ring first or report an answer. */
const MIRROR_GRACE_MS = 2000;

export function ringDeadlines(
  draft: Draft,
  { reachable, pushPending = [] }: CommandOf<'ring_deadlines'>,
): void {
  const timedOut = draft.now - (draft.call.homeDomain === null ? 0 : MIRROR_GRACE_MS);
  for (const member of locallyTimedMembers(draft.call)) {
    if (member.reachBy !== null && member.reachBy <= draft.now) {
      if (reachable.includes(member.user.id)) member.reachBy = null;
      else if (pushPending.includes(member.user.id)) member.reachBy = draft.now + PUSH_RECHECK_MS;
      else depart(draft, member, 'missed', 'unreachable');
    }
    if (member.ringUntil !== null && member.ringUntil <= timedOut) depart(draft, member, 'missed', 'timeout');
  }
}

export function clean(draft: Draft, { lifespans }: CommandOf<'clean'>): void {
  const { call } = draft;
  const { since, until } = lifespans.listening;
  const silentFor = (aliveAt: number): number => until - Math.max(aliveAt, since);

  for (const member of locallyTimedMembers(call)) {
    const silent = member.legs
      .filter(({ aliveAt }) => silentFor(aliveAt) > lifespans.memberMs)
      .map(({ id }) => id);
    dropLegs(draft, member, silent, 'connection_lost');
  }
  // A call does not expire while someone is ringing: the ring has its own deadline.
  const ringing = locallyTimedMembers(call).some(({ state }) => state === 'ringing');
  if (!ringing && silentFor(call.aliveAt) > lifespans.callMs) finish(draft, 'expired');
}
