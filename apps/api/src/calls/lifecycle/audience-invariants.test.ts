// The model in transition.test.ts has no audience. This checks what must hold of one, whatever the commands.
import assert from 'node:assert/strict';
import { CarillonError } from '@carillon/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitsAudience } from './audience-rules.js';
import { newDevice, ringOf, testChannel, testUser } from './commands.fixture.js';
import type { Command } from './commands.js';
import { checkEventSequence } from './event-sequence.fixture.js';
import { type CallRecord, isActive, memberOf } from './state.js';
import { startCall, transition, type Transition } from './transition.js';
import { callView } from './views.js';

const START = 1e12;

const anyUser = fc.constantFrom('owner', 'a', 'b', 'c');
const anyChoice = fc.record({
  userId: anyUser,
  by: fc.constantFrom('owner', 'owner', 'a'),
  device: fc.constantFrom('laptop', 'laptop', 'mobile'),
  role: fc.constantFrom(undefined, undefined, 'viewer', 'viewer', 'participant', 'host'),
  flag: fc.boolean(),
});

type Choice = typeof anyChoice extends fc.Arbitrary<infer Value> ? Value : never;

const COMMANDS: [weight: number, (choice: Choice, call: CallRecord) => Command][] = [
  [
    12,
    ({ userId, device, role, flag }) => ({
      type: 'join',
      user: testUser(userId),
      device: { ...newDevice(device), grant: { role } },
      move: flag,
    }),
  ],
  [
    4,
    ({ userId, flag }, call) => ({
      type: 'hangup',
      userId,
      legIds:
        memberOf(call, userId)
          ?.legs.slice(0, 1)
          .map(({ id }) => id) ?? [],
      reason: flag ? 'hangup' : 'connection_lost',
    }),
  ],
  [6, ({ userId, role }) => ({ type: 'update_member', by: null, userId, change: { role } })],
  [
    2,
    ({ userId, flag }) => ({
      type: 'update_member',
      by: null,
      userId,
      change: { permissions: { publish_audio: flag } },
    }),
  ],
  [
    2,
    ({ userId, flag }) => ({
      type: 'update_member',
      by: null,
      userId,
      change: { breakoutId: flag ? 'red' : null },
    }),
  ],
  [2, ({ userId, flag }) => ({ type: 'raise_hand', userId, raised: flag })],
  [2, ({ by, userId, flag }) => ({ type: flag ? 'admit' : 'deny', by, userId })],
  [1, ({ by, userId }) => ({ type: 'hand_over', by, userId })],
  [1, ({ userId }) => ({ type: 'remove', by: null, userId })],
  [1, ({ flag }) => ({ type: 'configure', by: null, lobby: flag })],
  [
    2,
    ({ userId, flag }) => ({
      type: 'invite',
      by: null,
      ring: ringOf(userId, flag ? 'available' : 'busy'),
      groupChannelId: 'channel',
    }),
  ],
  [
    2,
    ({ flag }) =>
      flag
        ? {
            type: 'open_breakouts',
            by: null,
            rooms: [{ id: 'red', name: 'Red', userIds: [] }],
            spreadIds: [],
            durationMs: null,
          }
        : { type: 'close_breakouts', by: null },
  ],
  [
    1,
    ({ userId, flag }) => ({
      type: 'apply_settings',
      settings: testChannel({}, { hostIds: flag ? [userId] : [] }).settings,
    }),
  ],
];

const anyStep = fc.tuple(
  fc.oneof(...COMMANDS.map(([weight], index) => ({ weight, arbitrary: fc.constant(index) }))),
  anyChoice,
);

const anyChannel = fc.constantFrom(
  testChannel({ ownerId: 'owner', defaultRole: 'viewer' }),
  testChannel({ defaultRole: 'viewer', lobby: true }, { hostIds: ['owner'], maxMembers: 2 }),
  testChannel({ ownerId: 'owner' }),
);

function attempt(call: CallRecord, command: Command): Transition[] {
  try {
    return [transition(call, command, START)];
  } catch (error) {
    if (error instanceof CarillonError) return [];
    throw error;
  }
}

function check(steps: Transition[]): void {
  const { call } = steps.at(-1)!;
  const watching = call.audience.filter(({ state }) => state === 'joined');
  assert.equal(call.viewerCount, watching.length);
  for (const member of call.members.filter(isActive)) {
    assert.ok(!call.audience.some(({ user }) => user.id === member.user.id), 'nobody is in both places');
    assert.ok(member.state !== 'joined' || !fitsAudience(call, member), 'no member only watches');
  }
  if (call.status !== 'finished')
    for (const viewer of watching) assert.ok(fitsAudience(call, viewer), 'a viewer only watches');

  const told = new Set<string>();
  for (const [index, { userId, sequence, data }] of steps
    .flatMap(({ viewerEvents }) => viewerEvents)
    .entries()) {
    assert.equal(told.delete(userId), data.event === 'viewer.left', 'a viewer joins and leaves in turn');
    if (data.event === 'viewer.joined') told.add(userId);
    assert.deepEqual([sequence, data.viewer_count], [index + 1, told.size]);
  }
  assert.deepEqual(told, new Set(watching.map(({ user }) => user.id)));

  const replayed = checkEventSequence(steps.flatMap(({ events }) => events));
  const present = ({ members }: typeof replayed) =>
    new Set(members.filter(({ state, legs }) => state === 'ringing' || legs.length > 0));
  assert.deepEqual(present(replayed), present(callView(call)), 'the events add up to the members');
}

test('members, viewers and both sequences of events agree after any commands', async () => {
  const seen = new Set<string>();
  const property = fc.property(
    anyChannel,
    anyUser,
    fc.array(anyStep, { maxLength: 40, size: 'max' }),
    (channel, first, choices) => {
      const caller = { user: testUser(first), device: newDevice('laptop') };
      const steps = [
        startCall(
          { id: 'call', accountSid: 'AC', channel, type: 'video', caller, rings: [], takesAudience: true },
          START,
        ),
      ];
      for (const [index, choice] of choices) {
        const { call } = steps.at(-1)!;
        steps.push(...attempt(call, COMMANDS[index]![1](choice, call)));
        check(steps);
      }
      for (const { data } of steps.flatMap(({ viewerEvents }) => viewerEvents))
        seen.add(`${data.event} ${data.reason}`);
    },
  );
  await fc.assert(property, { seed: 20_270_102, numRuns: 1000 });
  expect([...seen]).toEqual(
    expect.arrayContaining(
      ['null', 'hangup', 'connection_lost', 'removed'].map((reason) => `viewer.left ${reason}`),
    ),
  );
});
