import assert from 'node:assert/strict';
import { CarillonError, LIMITS } from '@carillon/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Command, Ring } from './commands.js';
import type { NewEvent } from './draft.js';
import { CALL_MS, MEMBER_MS, Model, RING_MS } from './model.fixture.js';
import { type CallRecord, memberOf } from './state.js';
import { checkStory } from './story.fixture.js';
import { startCall, transition } from './transition.js';
import { callView } from './views.js';

const USERS = ['a', 'b', 'c', 'd'];
const ref = (id: string) => ({ id, identity: id, domain: null, name: id, guest: false });
const ringOf = (id: string, availability: Ring['availability']): Ring => ({
  user: ref(id),
  availability,
  timeoutMs: RING_MS,
});

const anyUser = fc.constantFrom(...USERS);
const anyAvailability = fc.constantFrom('available', 'available', 'available', 'offline', 'busy');
const weights = {
  join: 8,
  invite: 6,
  alive: 4,
  hangup: 3,
  reject: 2,
  hold: 2,
  publish: 2,
  withdraw: 2,
  remove: 2,
  rings: 2,
  clean: 2,
  cancel: 1,
};
const anyStep = fc.record({
  act: fc.oneof(
    ...Object.entries(weights).map(([act, weight]) => ({ arbitrary: fc.constant(act), weight: weight * 4 })),
    { arbitrary: fc.constant('end'), weight: 1 },
  ),
  user: anyUser,
  other: anyUser,
  device: fc.constantFrom('phone', 'laptop'),
  flag: fc.boolean(),
  byIntegrator: fc.nat(5).map((n) => n === 0),
  availability: anyAvailability,
  // Commands in the same instant are races. The clock also jumps, forward and back.
  jump: fc.constantFrom(0, 0, 0, 0, 1, 500, 3000, 8000, 16_000, 31_000, -2000),
});
type Step = typeof anyStep extends fc.Arbitrary<infer Value> ? Value : never;

/** The real call and the model, driven side by side. */
class Pair {
  now = 1e12;
  legs = 0;
  call: CallRecord;
  readonly events: NewEvent[];
  readonly model: Model;

  constructor(direct: boolean, byUser: boolean, availability: Ring['availability']) {
    const rings = direct
      ? (byUser ? ['b'] : ['b', 'a']).map((id, index) => ringOf(id, index === 0 ? availability : 'available'))
      : [];
    const channel = {
      id: 'channel',
      kind: direct ? ('direct' as const) : ('group' as const),
      ownerId: direct ? null : 'b',
    };
    const caller = byUser ? { user: ref('a'), device: this.device('phone') } : null;
    ({ call: this.call, events: this.events } = startCall(
      { id: 'call', accountSid: 'AC', channel, type: 'voice', caller, rings },
      this.now,
    ));
    this.model = new Model(direct, this.now);
    if (byUser) this.model.people.set('a', { state: 'joined', devices: new Map([['phone', this.now]]) });
    for (const ring of rings) if (!this.model.end) this.model.ring(ring.user.id, ring.availability, this.now);
  }

  device(id: string) {
    return { id, newLegId: `leg${++this.legs}`, aliases: [] };
  }

  /** Applies a step to the model, and gives the real command with the refusal that the model expects. */
  plan({
    act,
    user,
    other,
    device,
    flag,
    byIntegrator,
    availability,
  }: Step): [Command, (string | void)?] | undefined {
    const { model, now, call } = this;
    const leg = memberOf(call, user)?.legs.find(({ deviceId }) => deviceId === device);
    const legIds = leg ? [leg.id] : [];
    const by = byIntegrator ? null : user;
    const onLeg = () => model.mustBeIn(user) ?? (leg ? undefined : 'not_joined');
    const leave = () => model.dropDevice(user, device, model.answered ? 'hangup' : 'cancelled');
    const decline = () => (model.is(user, 'ringing') ? model.exit(user, 'rejected', 'rejected') : undefined);

    switch (act) {
      case 'join':
        return [
          { type: 'join', user: ref(user), device: this.device(device), move: flag },
          model.join(user, device, flag, now),
        ];
      case 'reject':
        return [{ type: 'reject', userId: user, reason: 'rejected' }, decline()];
      case 'hangup':
        return [{ type: 'hangup', userId: user, legIds, reason: 'hangup' }, leg ? leave() : decline()];
      case 'cancel':
        return [{ type: 'cancel', userId: user, legIds }, call.startedById === user ? leave() : 'forbidden'];
      case 'hold':
        return [{ type: 'hold', userId: user, legIds, onHold: flag }, onLeg()];
      case 'publish': {
        const tracks = [{ id: 't', source: 'camera' as const, muted: flag, workerId: 'w' }];
        return [{ type: 'set_tracks', userId: user, legId: leg?.id ?? '', tracks }, onLeg()];
      }
      case 'invite':
        return [
          { type: 'invite', by, ring: ringOf(other, availability), groupChannelId: 'group' },
          model.invite(by, call.hostId === by, other, availability, now),
        ];
      case 'withdraw': {
        const command = { type: 'cancel_invitation' as const, by: user, userId: other };
        if (!model.is(other, 'ringing')) return [command];
        const entitled = call.hostId === user || memberOf(call, other)?.invitedById === user;
        return [
          command,
          model.mustBeIn(user) ?? (entitled ? model.exit(other, 'missed', 'cancelled') : 'forbidden'),
        ];
      }
      case 'remove': {
        const command = { type: 'remove' as const, by, userId: other };
        if (!model.people.has(other)) return [command, 'not_found'];
        if (model.end || model.is(other, 'removed')) return [command];
        if (by !== null && call.hostId !== by) return [command, 'forbidden'];
        if (by !== null && [by, call.ownerId].includes(other))
          return [command, by === other ? 'invalid_argument' : 'forbidden'];
        return [command, model.exit(other, 'removed', 'removed')];
      }
      case 'end':
        return [{ type: 'end', by: null }, model.finish('ended')];
      case 'rings':
        return [{ type: 'ring_deadlines', reachable: [user, other] }, model.ringsRunOut([user, other], now)];
      case 'clean': {
        const heardSince = flag ? 0 : now - 10_000;
        return [
          { type: 'clean', lifespans: { memberMs: MEMBER_MS, callMs: CALL_MS, listeningSince: heardSince } },
          model.clean(heardSince, now),
        ];
      }
      default:
        // A keep-alive is written beside the life-cycle.
        if (leg)
          model.people.get(user)!.devices.set(device, (leg.aliveAt = call.aliveAt = model.heardAt = now));
        return undefined;
    }
  }

  step(step: Step) {
    this.now += step.jump;
    const [command, refusal] = this.plan(step) ?? [];
    if (!command) return;
    const before = this.call;
    const untouched = structuredClone(before);
    const result = attempt(before, command, this.now);
    assert.deepEqual(before, untouched, 'the life-cycle does not change its input');
    assert.equal(result.refusal, refusal, `refusal of ${command.type}`);
    if (before.status === 'finished') assert.deepEqual(result.call, before, 'a finished call never changes');
    this.call = result.call;
    this.events.push(...result.events);

    // A ring that meets a busy line is over at once, so only its request id can tell a repeat from a new try.
    if (!(command.type === 'invite' && command.ring.availability === 'busy')) {
      const repeat =
        command.type === 'join' ? { ...command, device: this.device(command.device.id) } : command;
      assert.deepEqual(
        attempt(this.call, repeat, this.now).events,
        [],
        `a repeated ${command.type} does nothing`,
      );
    }
    this.check();
  }

  check() {
    const { call, model } = this;
    assert.deepEqual(checkStory(this.events), callView(call), 'the events add up to the call');
    assert.deepEqual(
      call.members.map(({ user, state, legs }) => [
        user.id,
        state,
        legs.map(({ deviceId }) => deviceId).sort(),
      ]),
      [...model.people].map(([user, { state, devices }]) => [user, state, [...devices.keys()].sort()]),
    );
    assert.equal(call.endReason, model.end);
    assert.equal(call.status, model.end ? 'finished' : model.answered ? 'ongoing' : 'ringing');
    assert.equal(call.kind === 'direct', model.direct);
    if (call.kind === 'direct')
      assert.ok(call.members.length <= 2 && call.members.every(({ legs }) => legs.length <= 1));
    assert.equal(
      memberOf(call, call.hostId)?.state,
      model.count('joined') > 0 ? 'joined' : undefined,
      'the host is joined',
    );
    assert.ok(
      call.members.every(({ state, ringUntil }) => (state === 'ringing') === (ringUntil !== null)),
      'every ring ends',
    );
    const filmed = call.members.some(({ legs }) =>
      legs.some(({ tracks }) => tracks.some(({ muted }) => !muted)),
    );
    assert.ok(!filmed || call.type === 'video', 'a live camera makes a video call');
  }
}

function attempt(call: CallRecord, command: Command, now: number) {
  try {
    return { ...transition(call, command, now), refusal: undefined };
  } catch (error) {
    if (!(error instanceof CarillonError)) throw error;
    return { call, events: [], refusal: error.code };
  }
}

test('random commands, races and clock jumps keep the life-cycle in step with its model', async () => {
  const seen = new Set<string | null>();
  const steps = fc.array(anyStep, { maxLength: 40, size: 'max' });
  const property = fc.property(
    fc.boolean(),
    fc.boolean(),
    anyAvailability,
    steps,
    (direct, byUser, availability, script) => {
      const pair = new Pair(direct, byUser, availability);
      pair.check();
      for (const step of script) pair.step(step);
      for (const { event } of pair.events) seen.add(event).add(pair.call.endReason);
    },
  );
  await fc.assert(property, { seed: 20_261_220, numRuns: 1500 });

  // The run reached every event but those of the lobby and the chat, and every ending that commands and deadlines can bring.
  const endings = [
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
  ];
  expect([...seen]).toEqual(expect.arrayContaining(endings));
  expect([...seen].filter((name) => name?.startsWith('call.'))).toHaveLength(11);
});

test('the checker refuses a story with an event withheld', () => {
  const { events } = new Pair(true, true, 'busy');
  expect(checkStory(events).end_reason).toBe('busy');
  expect(() => checkStory(events.toSpliced(2, 1))).toThrow(/no gap/);
});

test('a member has a limited number of devices in a call', () => {
  const pair = new Pair(false, true, 'available');
  const join = (index: number) =>
    attempt(pair.call, { type: 'join', user: ref('a'), device: pair.device(`d${index}`), move: false }, 0);
  for (let index = 1; index < LIMITS.legsPerMember; index++) pair.call = join(index).call;
  expect(join(LIMITS.legsPerMember).refusal).toBe('limit_exceeded');
});

test("a transfer puts its target in the member's place, and a lock holds for all but the host", () => {
  const pair = new Pair(true, true, 'available');
  const { call } = attempt(
    pair.call,
    { type: 'join', user: ref('b'), device: pair.device('phone'), move: false },
    0,
  );
  const transfer = (from: CallRecord, by: string, to: string) => {
    const legId = memberOf(from, by)!.legs[0]!.id;
    const device = pair.device('line');
    return attempt(from, { type: 'transfer', by, legId, user: ref(to), device, groupChannelId: 'group' }, 0);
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
