import type { Command } from './lifecycle/commands.js';
import { type CallRecord, memberOf, type MemberRecord, viewerOf } from './lifecycle/state.js';
import type { Transition } from './lifecycle/transition.js';

/** What one command, or several of a kind, did to a call. A call that has just started has no `before` and no command. */
export interface Change extends Transition {
  before: CallRecord | undefined;
  commands: Command[];
}

export interface ChangedMember {
  was: MemberRecord | undefined;
  member: MemberRecord;
}

export function changedMembers({ before, call }: Change): (ChangedMember & { position: number })[] {
  const changed = [];
  for (const [position, member] of call.members.entries()) {
    const was = before?.members[position];
    if (was !== member) changed.push({ was, member, position });
  }
  return changed;
}

export function changedViewers({ before, call }: Change): ChangedMember[] {
  return call.audience
    .map((member) => ({ was: before && viewerOf(before, member.user.id), member }))
    .filter(({ was, member }) => was !== member);
}

/** Each user's entry before and after, whether that is a member's or a viewer's. */
export function changedPeople(change: Change): ChangedMember[] {
  const { before, call } = change;
  const earlier = ({ was, member }: ChangedMember): ChangedMember => ({
    was: (before && viewerOf(before, member.user.id)) ?? was,
    member,
  });
  return [
    ...changedMembers(change)
      .filter(({ member }) => !viewerOf(call, member.user.id))
      .map(earlier),
    ...changedViewers(change).map(({ was, member }) => ({
      was: was ?? (before && memberOf(before, member.user.id)),
      member,
    })),
  ];
}

/** The local members whose ring has begun or ended. `was` is the deadline of the ring that ended. */
export function ringChanges(change: Change): { member: MemberRecord; was: number | null }[] {
  return changedMembers(change)
    .map(({ member, was }) => ({ member, was: was?.ringUntil ?? null }))
    .filter(({ member, was }) => member.user.domain === null && member.ringUntil !== was);
}
