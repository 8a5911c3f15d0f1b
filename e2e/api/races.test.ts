import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';
import type { Wire } from '../support/wire.ts';

const ROUNDS = 12;

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: LONG_LIFESPANS });
});
afterAll(() => fleet?.close());

const on = (replica: number, identity: string, device?: string) =>
  fleet.tenant.wire(identity, { origin: fleet.origins[replica], device });
const pair = () => Promise.all([on(0, someone('alice')), on(1, someone('bob'))]);

/** Ends the call, and checks its events against the life-cycle's rules and the database. */
async function audit(call_id: string) {
  const { call } = await fleet.tenant.rest('endCall', { call_id });
  const events = (await fleet.history(call_id)).map(({ data }) => data);
  expect(checkEventSequence(events)).toEqual(call);
  return events;
}

async function rounds(round: () => Promise<void>) {
  for (let count = 0; count < ROUNDS; count++) await round();
}

test('two users who call each other at once get one connected call', () =>
  rounds(async () => {
    const [alice, bob] = await pair();
    const [first, second] = await Promise.all([alice.ring(bob.identity), bob.ring(alice.identity)]);
    expect(second).toBe(first);
    expect(Object.values(await alice.states(first))).toEqual(['joined', 'joined']);
    await audit(first);
  }));

test.for([true, false])('of two devices that answer at once, exactly one wins (device ids: %s)', (declared) =>
  rounds(async () => {
    const [alice] = await pair();
    const bob = someone('bob');
    const devices = await Promise.all([
      on(0, bob, declared ? 'phone' : undefined),
      on(1, bob, declared ? 'laptop' : undefined),
    ]);
    const call_id = await alice.ring(bob);
    const outcomes = await Promise.all(devices.map((device) => device.outcome('calls.join', { call_id })));
    expect(outcomes.sort()).toEqual(['answered_elsewhere', 'ok']);
    await audit(call_id);
  }),
);

test('an answer that crosses a cancel leaves nobody in a call', () =>
  rounds(async () => {
    const [alice, bob] = await pair();
    const call_id = await alice.ring(bob.identity);
    const [answer] = await Promise.all([
      bob.outcome('calls.join', { call_id }),
      alice.rpc('calls.cancel', { call_id }),
    ]);
    const reason = (await audit(call_id)).at(-1)!.reason;
    expect([answer, reason]).toEqual(answer === 'ok' ? ['ok', 'hangup'] : ['call_finished', 'cancelled']);
  }));

test('of two who ring a user without call waiting at once, one finds it busy', () =>
  rounds(async () => {
    const [[alice, bob], [carol]] = await Promise.all([pair(), pair()]);
    await carol.rpc('users.update', { call_waiting: false });
    const callIds = await Promise.all([alice.ring(carol.identity), bob.ring(carol.identity)]);
    const reasons = await Promise.all(callIds.map(async (callId) => (await audit(callId)).at(-1)!.reason));
    expect(new Set(reasons)).toEqual(new Set(['busy', 'ended']));
  }));

test('a replica that was taken for dead still lets sockets in', async () => {
  await fleet.sql('DELETE FROM replicas');
  const [alice, bob] = await pair();
  const call_id = await alice.ring(bob.identity);
  expect((await bob.event('call.incoming', call_id)).member?.state).toBe('ringing');
  await audit(call_id);
});

test('members who start a group call at once are all in the same one', async () => {
  const wires = await Promise.all(Array.from({ length: 20 }, (_, index) => on(index % 2, someone('member'))));
  const { channel } = await fleet.tenant.rest('createChannel', {
    members: wires.map(({ identity }) => identity),
  });
  const replies = await Promise.all(wires.map((wire) => wire.rpc('calls.call', { channel_id: channel.id })));
  expect(new Set(replies.map(({ call }) => call.id)).size).toBe(1);
  expect(await audit(replies[0]!.call.id)).toHaveLength(42);
});

test('a call that starts as the last member leaves is joined, either the old one or a new one', () =>
  rounds(async () => {
    const [alice, bob] = await pair();
    const { id, channel_id } = await alice.meet([bob.identity]);
    const [{ call }] = await Promise.all([
      bob.rpc('calls.call', { channel_id }),
      alice.rpc('calls.hangup', { call_id: id }),
    ]);
    expect((await bob.states(call.id))[bob.identity]).toBe('joined');
    for (const callId of new Set([id, call.id])) await audit(callId);
  }));

test('random bursts of commands through both replicas keep every rule, and every socket gets the events in order', async () => {
  const rpcs = [
    'call',
    'join',
    'join',
    'reject',
    'hangup',
    'cancel',
    'hold',
    'alive',
    'invite',
    'invite',
    'cancel_invitation',
    'remove',
  ];
  const command = fc.record({
    device: fc.nat(7),
    rpc: fc.constantFrom(...rpcs),
    target: fc.nat(3),
    flag: fc.boolean(),
  });
  const bursts = fc.array(fc.array(command, { minLength: 2, maxLength: 6 }), { minLength: 8, maxLength: 12 });

  for (const [round, script] of (await fc.sample(bursts, { seed: 20_261_220, numRuns: ROUNDS })).entries()) {
    const users = ['a', 'b', 'c', 'd'].map(someone);
    const devices: Wire[] = await Promise.all(
      users.flatMap((user) => [on(0, user, 'phone'), on(1, user, 'laptop')]),
    );
    const { channel } =
      round % 2 === 0
        ? await devices[0]!.rpc('channels.direct', { identity: users[1]! })
        : await devices[0]!.rpc('channels.create', { name: 'Some', members: users.slice(0, 3) });
    const callIds = [(await devices[0]!.rpc('calls.call', { channel_id: channel.id })).call.id];

    for (const burst of script) {
      const args = { call_id: callIds.at(-1), channel_id: channel.id };
      const replies = await Promise.all(
        burst.map(({ device, rpc, target, flag }) =>
          devices[device]!.send(`calls.${rpc}`, {
            ...args,
            identity: users[target],
            move: flag,
            on_hold: flag,
          }),
        ),
      );
      expect(
        replies.filter(({ error }) => ['internal', 'unavailable', 'invalid_frame'].includes(error?.code)),
      ).toEqual([]);
      for (const { result } of replies)
        if (result?.call && !callIds.includes(result.call.id)) callIds.push(result.call.id);
    }

    for (const callId of callIds) {
      await audit(callId);
      for (const { events } of devices) {
        const versions = events.filter(({ call }) => call.id === callId).map(({ call }) => call.version);
        expect(versions).toEqual([...new Set(versions)].sort((a, b) => a - b));
      }
    }
    for (const identity of users)
      expect((await fleet.tenant.rest('getUser', { identity })).user.presence).toBe('online');
  }
  expect(await fleet.sql('SELECT id FROM legs WHERE ended_at IS NULL')).toEqual([]);
  expect(fleet.errors()).toEqual([]);
});
