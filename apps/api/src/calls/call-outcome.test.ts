import { expect, test } from 'vitest';
import { durationSecOf, outcomeOf } from './call-outcome.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';

const caller = { state: 'left', joinedAt: 0 } as MemberRecord;
const ended = { kind: 'direct', status: 'finished', startedAt: 0, answeredAt: null, finishedAt: 95_400 };
const callWith = (fields: Partial<CallRecord>): CallRecord => ({ ...ended, ...fields }) as CallRecord;

test.for([
  ['timeout', 'no_answer'],
  ['unreachable', 'unreachable'],
  ['connection_lost', 'failed'],
] as const)("an unanswered call that ended with %s is %s in its caller's history", ([endReason, outcome]) => {
  expect(outcomeOf(callWith({ endReason }), caller)).toBe(outcome);
});

test('a length leaves out the ringing and the wait in the lobby', () => {
  expect(durationSecOf(callWith({ answeredAt: 20_000 }), caller)).toBe(75);
  expect(durationSecOf(callWith({ kind: 'group', enteredAt: 60_000 }), caller)).toBe(35);
});
