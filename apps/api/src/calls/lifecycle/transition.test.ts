import assert from 'node:assert/strict';
import {
  callEventSchema,
  CarillonError,
  LIMITS,
  type MemberState,
  type Permission,
} from '@carillon/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ChannelRules, Command, Ring } from './commands.js';
import {
  MEMBER_PLANS,
  newDevice,
  type Plan,
  ringOf,
  type Step,
  testChannel,
  testUser,
} from './commands.fixture.js';
import type { NewEvent } from './draft.js';
import { HOST_PLANS } from './hosting.fixture.js';
import { Mirror } from './mirror.fixture.js';
import { Model } from './model.fixture.js';
import { mayPublish } from './permissions.js';
import { AGENT, PHONE, REMOTE } from './roles-model.fixture.js';
import { type CallRecord, memberOf } from './state.js';
import { checkEventSequence } from './event-sequence.fixture.js';
import { RULES, startCall, transition } from './transition.js';
import { callView } from './views.js';

const START = 1e12;

/** The model's calls take no audience, so `drop_viewers` is in audience.test.ts. */
const MODELLED = Object.keys(RULES).filter((type) => type !== 'drop_viewers');
const PLANS: Record<Exclude<Command['type'], 'mirror' | 'drop_viewers'>, Plan> = {
  ...MEMBER_PLANS,
  ...HOST_PLANS,
};

const OWNED = testChannel({ ownerId: 'b' });
const anyGroup = fc.constantFrom(
  OWNED,
  OWNED,
  testChannel({ lobby: true }, { hostIds: ['b', 'c'], maxDurationSec: 40 }),
  testChannel({ ownerId: 'b', defaultRole: 'viewer' }),
  testChannel({ defaultRole: 'host' }),
  testChannel({}, { maxMembers: 2 }),
);

/** How often a command is drawn, against 2 for one that is not listed. Calls must fill up faster than they empty. */
const WEIGHTS: Record<string, number> = {
  join: 22,
  update_member: 8,
  call_deadlines: 4,
  hold: 6,
  invite: 8,
  configure: 6,
  set_tracks: 4,
  mirror: 4,
  end: 1,
};

const anyUser = fc.constantFrom('a', 'b', 'c', REMOTE, PHONE, AGENT);
const anyAvailability = fc.constantFrom('available', 'available', 'available', 'offline', 'busy');
const anyStep = fc.record({
  type: fc.oneof(
    ...[...MODELLED, 'keep_alive'].map((type) => ({
      arbitrary: fc.constant(type),
      weight: WEIGHTS[type] ?? 2,
    })),
  ),
  user: anyUser,
  other: anyUser,
  device: fc.constantFrom('mobile', 'laptop'),
  flag: fc.boolean(),
  rare: fc.nat(5).map((n) => n === 0),
  availability: anyAvailability,
  role: fc.constantFrom(undefined, undefined, undefined, undefined, 'host', 'participant', 'viewer'),
  chat: fc.constantFrom(undefined, undefined, true, false),
  // Commands in the same instant are races. The clock also jumps, forward and back.
  jump: fc.constantFrom(0, 0, 0, 0, 1, 500, 3000, 8000, 16_000, 31_000, -2000),
});

/** The real call and the model, driven side by side. */
class Pair {
  call: CallRecord;
  readonly events: NewEvent[];
  readonly model: Model;
  readonly mirror: Mirror;

  /** With no `callee` it is a group call. `PHONE` is an application, which `a` calls. */
  constructor(
    callee: string | null,
    byUser: boolean,
    availability: Ring['availability'],
    group: ChannelRules = OWNED,
  ) {
    const caller = byUser || callee === PHONE ? { user: testUser('a'), device: newDevice('mobile') } : null;
    const application = callee === PHONE ? { user: testUser(PHONE), device: newDevice('mobile') } : undefined;
    const rings = callee && !application ? [ringOf(callee, availability)] : [];
    if (callee && !caller) rings.push(ringOf('a', 'available'));
    const channel = callee ? testChannel({ kind: 'direct' }) : group;
    const started = startCall(
      { id: 'call', accountSid: 'AC', channel, type: 'voice', caller, rings, application },
      START,
    );
    this.call = started.call;
    this.events = [...started.events];
    this.mirror = new Mirror(started.call, START);
    this.mirror.enqueue(started);

    const { hostIds, maxMembers, maxDurationSec } = channel.settings;
    const model = (this.model = Object.assign(new Model(), {
      now: START,
      aliveAt: START,
      direct: callee !== null,
      answered: callee === null,
      owner: channel.ownerId,
      lobby: channel.lobby,
      defaultRole: channel.defaultRole,
      listedHosts: hostIds,
      maxMembers,
      longestMs: maxDurationSec && maxDurationSec * 1000,
    }));
    if (caller) model.set('a', {});
    if (caller) model.join('a', 'mobile');
    if (application)
      model.set(PHONE, { state: 'joined', joinedAt: START, devices: new Map([['mobile', START]]) });
    for (const ring of rings) if (!model.end) model.ring(ring.user.id, caller && 'a', ring.availability);
  }

  /** Returns the events that the step caused. */
  step({ type, jump, ...step }: Step & { type: string; jump: number }) {
    const { model, call: before } = this;
    const now = (model.now += jump);
    const leg = memberOf(before, step.user)?.legs.find(({ deviceId }) => deviceId === step.device);
    if (type === 'mirror') return this.mirror.deliver(before, step.rare, now);
    if (type === 'keep_alive') {
      // KeepAlive writes these times directly, with no command.
      if (leg)
        model.people
          .get(step.user)!
          .devices.set(step.device, (leg.aliveAt = before.aliveAt = model.aliveAt = now));
      return [];
    }
    const plan = PLANS[type as keyof typeof PLANS];
    const saved = structuredClone(model);
    const [fields, refusal] = plan({ ...step, model, call: before, legIds: leg ? [leg.id] : [] });
    const command = { type, ...fields } as Command;
    if (refusal) Object.assign(model, saved);
    else model.settle(saved.host);

    const untouched = structuredClone(before);
    const result = attempt(before, command, now);
    assert.deepEqual(before, untouched, 'the life-cycle does not change its input');
    assert.equal(result.refusal, refusal, `refusal of ${type}`);
    if (before.status === 'finished') assert.deepEqual(result.call, before, 'a finished call never changes');
    this.call = result.call;
    this.events.push(...result.events);
    this.mirror.enqueue(result);

    // Only a request id can tell a repeat of a chat message, or of a ring that found its user busy, from a new one.
    if (type !== 'say' && !(type === 'invite' && step.availability === 'busy')) {
      const repeat =
        command.type === 'join'
          ? { ...command, device: { ...command.device, ...newDevice(step.device) } }
          : command;
      assert.deepEqual(attempt(this.call, repeat, now).events, [], `a repeated ${type} does nothing`);
    }
    if (result.events.length > 0) this.checkEvents();
    this.checkState();
    return result.events;
  }

  checkEvents() {
    assert.deepEqual(checkEventSequence(this.events), callView(this.call), 'the events add up to the call');
  }

  checkState() {
    const { call, model } = this;
    assert.deepEqual(
      call.members.map(({ user, state, reason, legs, handRaisedAt, mutedByHost }) => [
        user.id,
        state,
        reason,
        legs.map(({ deviceId }) => deviceId).sort(),
        handRaisedAt !== null,
        mutedByHost,
      ]),
      [...model.people].map(([user, { state, reason, devices, hand, muted }]) => [
        user,
        state,
        reason,
        [...devices.keys()].sort(),
        hand,
        muted,
      ]),
    );
    assert.deepEqual(
      [call.endReason, call.kind === 'direct', call.hostId, call.lobby, call.locked, call.cutOff.length > 0],
      [model.end, model.direct, model.host, model.lobby, model.locked, model.cutOff],
    );
    const view = callView(call);
    assert.equal(view.two_party ?? false, model.sides.length > 0, 'two_party');
    assert.deepEqual(
      view.members.map(({ role, permissions, breakout_id }) => [role, permissions.chat, breakout_id]),
      [...model.people].map(([user, { room }]) => [
        model.role(user),
        model.mayChat(user),
        model.isActive(user) ? room : null,
      ]),
    );
    assert.deepEqual(
      [call.endsAt, call.breakouts.map(({ id }) => id), call.breakoutsEndAt],
      [model.endsAt, model.rooms, model.roomsEndAt],
    );
    assert.equal(call.status, model.end ? 'finished' : model.answered ? 'ongoing' : 'ringing');
    if (call.kind === 'direct')
      assert.ok(call.members.length <= 2 && call.members.every(({ legs }) => legs.length <= 1));
    const hosts = view.members.filter(({ role, state }) => role === 'host' && state === 'joined');
    assert.equal(
      hosts.some(({ identity }) => identity === call.hostId),
      hosts.length > 0,
      'the header names a joined host',
    );
    assert.ok(
      hosts.every(({ kind }) => kind === 'user'),
      'only a user is a host',
    );
    assert.ok(
      call.members.every(({ state, ringUntil }) => (state === 'ringing') === (ringUntil !== null)),
      'every ring ends',
    );
    const filming = view.members.filter(({ legs }) =>
      legs.some(({ tracks }) => tracks.some(({ muted }) => !muted)),
    );
    assert.ok(
      filming.every(({ permissions }) => permissions.publish_video),
      'only a permitted track is shown',
    );
    const filmed = filming.length > 0;
    assert.ok(!filmed || call.type === 'video', 'a live camera makes a video call');
  }
}

function attempt(call: CallRecord, command: Command, now: number) {
  try {
    return { ...transition(call, command, now), refusal: undefined };
  } catch (error) {
    if (!(error instanceof CarillonError)) throw error;
    return { call, events: [], subjects: [], refusal: error.code };
  }
}

test('every command, in random order and with races and clock jumps, agrees with the model', async () => {
  const [effective, events, endings] = [new Set<string>(), new Set<string>(), new Set<string | null>()];
  const property = fc.property(
    fc.constantFrom(null, null, null, 'b', REMOTE, PHONE),
    fc.boolean(),
    anyAvailability,
    anyGroup,
    fc.array(anyStep, { maxLength: 60, size: 'max' }),
    (callee, byUser, availability, group, steps) => {
      const pair = new Pair(callee, byUser, availability, group);
      pair.checkEvents();
      pair.checkState();
      for (const step of steps) if (pair.step(step).length > 0) effective.add(step.type);
      pair.checkEvents();
      for (const { event } of pair.events) events.add(event);
      endings.add(pair.call.endReason);
    },
  );
  await fc.assert(property, { seed: 20_261_220, numRuns: 1500 });

  // A command that was only ever refused, or never had anything to do, has not been tested.
  expect([...effective].sort()).toEqual(MODELLED.toSorted());
  expect([...events].sort()).toEqual(callEventSchema.shape.event.options.toSorted());
  expect([...endings]).toEqual(
    expect.arrayContaining([
      'hangup',
      'rejected',
      'cancelled',
      'timeout',
      'busy',
      'unreachable',
      'connection_lost',
      'expired',
      'removed',
      'ended',
    ]),
  );
});

test('the checker refuses a sequence with an event withheld', () => {
  const { events } = new Pair('b', true, 'busy');
  expect(checkEventSequence(events).end_reason).toBe('busy');
  expect(() => checkEventSequence(events.toSpliced(2, 1))).toThrow(/no gap/);
});

test('a member has a limited number of devices in a call', () => {
  const pair = new Pair(null, true, 'available');
  const join = (index: number) =>
    attempt(pair.call, { type: 'join', user: testUser('a'), device: newDevice(`d${index}`), move: false }, 0);
  for (let index = 1; index < LIMITS.legsPerMember; index++) pair.call = join(index).call;
  expect(join(LIMITS.legsPerMember).refusal).toBe('limit_exceeded');
});

test("a screen's sound needs the permissions for both", () => {
  const { call } = new Pair(null, true, 'available');
  const sourcesWithout = (permission: Permission) =>
    (['microphone', 'camera', 'screen', 'screen_audio'] as const).filter((source) =>
      mayPublish(call, { ...call.members[0]!, permissions: { [permission]: false } }, source),
    );
  expect(sourcesWithout('publish_audio')).toEqual(['camera', 'screen']);
  expect(sourcesWithout('share_screen')).toEqual(['microphone', 'camera']);
});

test('the limit on members counts only those who are still there', () => {
  const { call } = new Pair(null, true, 'available');
  const crowd = (state: MemberState): CallRecord => ({
    ...call,
    members: Array.from({ length: LIMITS.membersPerCall }, (_, index) => ({
      ...call.members[0]!,
      user: testUser(`u${index}`),
      state,
    })),
  });
  const join = { type: 'join', user: testUser('new'), device: newDevice('mobile'), move: false } as const;
  const states = ['joined', 'left', 'rejected', 'missed', 'removed'] as const;
  expect(states.filter((state) => attempt(crowd(state), join, 0).refusal)).toEqual(['joined']);
});

test("a transfer puts its target in the member's place, and a lock holds for all but the host", () => {
  const pair = new Pair('b', true, 'available');
  const { call } = attempt(
    pair.call,
    { type: 'join', user: testUser('b'), device: newDevice('mobile'), move: false },
    0,
  );
  const transfer = (from: CallRecord, by: string, to: string) => {
    const legId = memberOf(from, by)!.legs[0]!.id;
    const device = newDevice('sip');
    return attempt(
      from,
      { type: 'transfer', by, legId, user: testUser(to), device, groupChannelId: 'group' },
      0,
    );
  };
  const { call: after, events } = transfer(call, 'b', 'c');
  expect(after).toMatchObject({ kind: 'group', status: 'ongoing', endReason: null });
  expect(after.members.map(({ user, state }) => `${user.id} ${state}`)).toEqual([
    'a joined',
    'b left',
    'c joined',
  ]);
  expect(events.map(({ event }) => event)).not.toContain('call.incoming');
  expect(transfer(call, 'b', 'a').refusal).toBe('conflict');
  const locked = { ...after, locked: true };
  expect([transfer(locked, 'c', 'd').refusal, transfer(locked, 'a', 'd').refusal]).toEqual([
    'forbidden',
    undefined,
  ]);
});
