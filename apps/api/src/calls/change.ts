import type { Command } from './lifecycle/commands.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';
import type { Transition } from './lifecycle/transition.js';

/** What one command did to a call. `before` and `command` are unset when the call has just started. */
export interface Change extends Transition {
  before: CallRecord | undefined;
  command: Command | undefined;
}

/** The local members whose ring has begun or ended. `was` is the deadline of the ring that ended. */
export function ringChanges({ before, call }: Change): { member: MemberRecord; was: number | null }[] {
  return call.members
    .map((member, index) => ({ member, was: before?.members[index]?.ringUntil ?? null }))
    .filter(({ member, was }) => member.user.domain === null && member.ringUntil !== was);
}
