import type { CommandOf, Lifespans } from './commands.js';
import type { Draft } from './draft.js';
import { deactivate, depart, dropLegs, finish } from './leaving.js';
import { locallyTimedMembers, type MemberRecord } from './state.js';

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

function silentFor(aliveAt: number, { listening: { since, until } }: Lifespans): number {
  return until - Math.max(aliveAt, since);
}

function dropSilentLegs(draft: Draft, member: MemberRecord, lifespans: Lifespans): void {
  const silent = member.legs.filter(({ aliveAt }) => silentFor(aliveAt, lifespans) > lifespans.memberMs);
  dropLegs(
    draft,
    member,
    silent.map(({ id }) => id),
    'connection_lost',
  );
}

export function clean(draft: Draft, { lifespans }: CommandOf<'clean'>): void {
  const { call } = draft;
  for (const member of locallyTimedMembers(call)) dropSilentLegs(draft, member, lifespans);
  // A call does not expire while someone is ringing, since the ring has its own deadline, or while an audience waits.
  const awaited = call.viewerCount > 0 || locallyTimedMembers(call).some(({ state }) => state === 'ringing');
  if (!awaited && silentFor(call.aliveAt, lifespans) > lifespans.callMs) finish(draft, 'expired');
}

export function dropViewers(draft: Draft, { lifespans }: CommandOf<'drop_viewers'>): void {
  const { audience, endReason } = draft.call;
  for (const viewer of audience.filter(({ state }) => state === 'joined')) {
    if (endReason) deactivate(draft, viewer, 'left', endReason);
    else if (lifespans) dropSilentLegs(draft, viewer, lifespans);
  }
}
