import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { depart, dropLegs, finish } from './leaving.js';
import { locallyTimedMembers } from './state.js';

const SEEK_AGAIN_MS = 1000;
/** A mirror leaves the home time to end a ring, or to say that an answer came in time. */
const HOME_FIRST_MS = 2000;

export function ringDeadlines(
  draft: Draft,
  { reachable, pushPending: sought = [] }: CommandOf<'ring_deadlines'>,
): void {
  const timedOut = draft.now - (draft.call.homeDomain === null ? 0 : HOME_FIRST_MS);
  for (const member of locallyTimedMembers(draft.call)) {
    if (member.reachBy !== null && member.reachBy <= draft.now) {
      if (reachable.includes(member.user.id)) member.reachBy = null;
      else if (sought.includes(member.user.id)) member.reachBy = draft.now + SEEK_AGAIN_MS;
      else depart(draft, member, 'missed', 'unreachable');
    }
    if (member.ringUntil !== null && member.ringUntil <= timedOut) depart(draft, member, 'missed', 'timeout');
  }
}

export function clean(draft: Draft, { lifespans }: CommandOf<'clean'>): void {
  const { call, now } = draft;
  const silentFor = (aliveAt: number): number => now - Math.max(aliveAt, lifespans.listeningSince);

  for (const member of locallyTimedMembers(call)) {
    const silent = member.legs
      .filter(({ aliveAt }) => silentFor(aliveAt) > lifespans.memberMs)
      .map(({ id }) => id);
    dropLegs(draft, member, silent, 'connection_lost');
  }
  // Where nobody has joined yet, a ring runs to its own deadline.
  const ringing = locallyTimedMembers(call).some(({ state }) => state === 'ringing');
  if (!ringing && silentFor(call.aliveAt) > lifespans.callMs) finish(draft, 'expired');
}
