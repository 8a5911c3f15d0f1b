import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { brief } from '../support/stream.ts';
import { someone, type Tenant } from '../support/tenant.ts';

let fleet: Fleet;
let tenant: Tenant;

beforeAll(async () => {
  fleet = await Fleet.start({
    apis: 2,
    sfus: {},
    env: { ...LONG_LIFESPANS, CARILLON_RING_TIMEOUT_SEC: '6' },
  });
  tenant = fleet.tenant;
});
afterAll(() => fleet?.close());

const eventLog = async (callId: string) => (await fleet.history(callId)).map(({ data }) => brief(data));
const ending = async (callId: string) => (await fleet.history(callId)).at(-1)!.data.call.end_reason;

describe.concurrent('a direct call', () => {
  test('rings every device, and the first answer wins', async () => {
    const [alice] = await tenant.wires('alice');
    const bob = someone('bob');
    const phone = await tenant.wire(bob, { device: 'phone' });
    const laptop = await tenant.wire(bob, { device: 'laptop', origin: fleet.origins[1] });
    const call_id = await alice.ring(bob, { type: 'voice' });
    for (const device of [phone, laptop]) {
      expect(await device.event('call.incoming', call_id)).toMatchObject({
        author: { identity: alice.identity },
        call: { status: 'ringing', type: 'voice' },
      });
    }

    await phone.rpc('calls.join', { call_id });
    await laptop.event('call.joined', call_id, bob);
    expect(await laptop.outcome('calls.join', { call_id })).toBe('answered_elsewhere');
    await laptop.rpc('calls.reject', { call_id });
    await laptop.rpc('calls.hangup', { call_id });
    expect(await alice.states(call_id)).toEqual({ [alice.identity]: 'joined', [bob]: 'joined' });

    await phone.rpc('calls.hangup', { call_id });
    expect(await eventLog(call_id)).toEqual([
      'started',
      'joined alice',
      'incoming bob',
      'joined bob',
      'hungup bob hangup',
      'hungup alice hangup',
      'finished hangup',
    ]);
    expect((await laptop.rpc('calls.history', { missed: true })).calls).toEqual([]);
  });

  test('is not ended by a late hang-up on a socket that only rang, though neither declared a device', async () => {
    const [alice, phone] = await tenant.wires('alice', 'bob');
    const laptop = await tenant.wire(phone.identity);
    const call_id = await alice.ring(phone.identity);
    await laptop.event('call.incoming', call_id);
    await phone.rpc('calls.join', { call_id });
    await laptop.rpc('calls.hangup', { call_id });
    expect((await alice.states(call_id))[phone.identity]).toBe('joined');
    await (await tenant.wire(phone.identity)).rpc('calls.hangup', { call_id });
    expect(await ending(call_id)).toBe('hangup');
  });

  test.for([
    ['rejected', 'callee', 'calls.reject', {}, 'rejected bob rejected'],
    ['rejected', 'callee', 'calls.hangup', {}, 'rejected bob rejected'],
    ['busy', 'callee', 'calls.reject', { reason: 'busy' }, 'rejected bob busy'],
    ['cancelled', 'caller', 'calls.cancel', {}, 'missed bob cancelled'],
    ['cancelled', 'caller', 'calls.hangup', {}, 'missed bob cancelled'],
  ] as const)('ends as %s when the %s sends %s', async ([reason, side, rpc, args, event]) => {
    const [caller, callee] = await tenant.wires('alice', 'bob');
    const call_id = await caller.ring(callee.identity);
    await { caller, callee }[side].rpc(rpc, { call_id, ...args });
    expect(await eventLog(call_id)).toContain(event);
    expect(await ending(call_id)).toBe(reason);
    expect(await callee.outcome('calls.join', { call_id })).toBe('call_finished');
  });

  test('times out, and shows as missed', async () => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    const callId = await alice.ring(bob.identity);
    expect(await ending(callId)).toBe('timeout');
    expect((await bob.rpc('calls.history', { missed: true })).calls).toMatchObject([
      { id: callId, missed: true, direction: 'incoming', others: [{ identity: alice.identity }] },
    ]);
    expect((await alice.rpc('calls.history', {})).calls).toMatchObject([
      { id: callId, missed: false, direction: 'outgoing' },
    ]);
  });

  test('is unreachable where no device is connected, or none may ring', async () => {
    const [alice, carol] = await tenant.wires('alice', 'carol');
    const deaf = await tenant.wire(someone('bob'), { incomingAllow: false });
    const calls = [await alice.ring(someone('nobody')), await carol.ring(deaf.identity)];
    expect(await deaf.outcome('calls.join', { call_id: calls[1] })).toBe('forbidden');
    expect(await Promise.all(calls.map(ending))).toEqual(['unreachable', 'unreachable']);
    expect(deaf.events.map(({ event }) => event)).not.toContain('call.incoming');
  });

  test('rings a device that connects a moment late', async () => {
    const [alice] = await tenant.wires('alice');
    const late = someone('late');
    const socket = await tenant.socket();
    const callId = await alice.ring(late);
    await socket.rpc('auth.hello', { token: tenant.token(late) });
    expect((await socket.rpc('calls.get_calls')).calls).toMatchObject([{ id: callId, status: 'ringing' }]);
    expect(await ending(callId)).toBe('timeout');
  });

  test('waits as a second call, and a third is busy', async () => {
    const [alice, bob, carol, dave] = await tenant.wires('alice', 'bob', 'carol', 'dave');
    const first = await alice.ring(bob.identity);
    await bob.rpc('calls.join', { call_id: first });
    const second = await carol.ring(bob.identity);
    await bob.event('call.incoming', second);
    const third = await dave.ring(bob.identity);

    await bob.rpc('calls.hold', { call_id: first });
    await bob.rpc('calls.join', { call_id: second });
    expect((await alice.event('call.held', first)).member?.legs).toMatchObject([{ on_hold: true }]);
    await bob.rpc('calls.hangup', { call_id: second });
    await bob.rpc('calls.hold', { call_id: first, on_hold: false });
    expect((await alice.event('call.resumed', first)).member?.legs).toMatchObject([{ on_hold: false }]);
    expect(await eventLog(third)).toEqual([
      'started',
      'joined dave',
      'missed bob busy',
      'hungup dave busy',
      'finished busy',
    ]);
  });

  test('is busy for a user who is not to be disturbed, or who takes no second call', async () => {
    const [alice, bob, carol] = await tenant.wires('alice', 'bob', 'carol');
    await bob.rpc('users.update', { status: 'dnd' });
    expect(await ending(await alice.ring(bob.identity))).toBe('busy');
    await bob.rpc('users.update', { status: 'online', call_waiting: false });
    await bob.rpc('calls.join', { call_id: await alice.ring(bob.identity) });
    expect(await ending(await carol.ring(bob.identity))).toBe('busy');
  });

  test('moves to another device, and the first can no longer end it', async () => {
    const [alice] = await tenant.wires('alice');
    const bob = someone('bob');
    const [phone, laptop] = [
      await tenant.wire(bob, { device: 'phone' }),
      await tenant.wire(bob, { device: 'laptop' }),
    ];
    const call_id = await alice.ring(bob);
    const before = await phone.rpc('calls.join', { call_id });
    const after = await laptop.rpc('calls.join', { call_id, move: true });
    expect(after.call.members[1]!.legs).toMatchObject([{ id: after.leg_id }]);
    expect(await phone.outcome('calls.alive', { call_id })).toBe('not_joined');
    await phone.rpc('calls.hangup', { call_id, leg_id: before.leg_id! });
    await alice.rpc('calls.hangup', { call_id });
    expect((await eventLog(call_id)).slice(3)).toEqual([
      'joined bob',
      'member_updated bob',
      'hungup alice hangup',
      'hungup bob hangup',
      'finished hangup',
    ]);
  });

  test('becomes a group call with the same legs when a third person is invited', async () => {
    const [alice, bob, carol] = await tenant.wires('alice', 'bob', 'carol');
    const call_id = await alice.ring(bob.identity);
    const direct = (await bob.rpc('calls.join', { call_id })).call;
    await bob.rpc('calls.invite', { call_id, identity: carol.identity });
    expect((await carol.event('call.incoming', call_id)).author?.identity).toBe(bob.identity);
    const { call } = await carol.rpc('calls.join', { call_id });
    expect(call).toMatchObject({ kind: 'group', status: 'ongoing' });
    expect(call.members.slice(0, 2)).toEqual(direct.members);

    await alice.rpc('calls.hangup', { call_id });
    expect(await bob.states(call_id)).toMatchObject({ [bob.identity]: 'joined', [carol.identity]: 'joined' });
    expect(await alice.ring(bob.identity)).not.toBe(call_id);
  });
});

describe.concurrent('a group call', () => {
  test('rings nobody, and notifies the whole channel that it can be joined', async ({ expect }) => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    const carol = await tenant.wire(someone('carol'), { origin: fleet.origins[1] });
    const call = await alice.meet([bob.identity, carol.identity]);
    expect((await carol.rpc('calls.get_calls')).calls).toMatchObject([{ id: call.id }]);
    await alice.rpc('calls.hangup', { call_id: call.id });
    for (const { events } of [bob, carol])
      await expect.poll(() => events.map(brief)).toEqual(['started', 'finished hangup']);
    expect((await carol.rpc('calls.get_calls')).calls).toEqual([]);
  });

  test('lets a member find and ring a user, and withdraw that', async () => {
    const [alice, bob, zoe] = await tenant.wires('alice', 'bob', 'Zoë_100%');
    const { id: call_id } = await alice.meet([bob.identity]);
    await bob.rpc('calls.join', { call_id });
    expect((await bob.rpc('users.search', { query: ' ZOE_100% ' })).users).toMatchObject([
      { identity: zoe.identity },
    ]);
    expect((await bob.rpc('users.search', { query: 'z%0' })).users).toEqual([]);

    await bob.rpc('calls.invite', { call_id, identity: zoe.identity });
    await zoe.event('call.incoming', call_id);
    await bob.rpc('calls.cancel_invitation', { call_id, identity: zoe.identity });
    expect((await zoe.event('call.missed', call_id)).reason).toBe('cancelled');
    expect(await zoe.outcome('calls.join', { call_id })).toBe('forbidden');
    expect((await zoe.rpc('calls.get_calls')).calls).toEqual([]);
  });

  test('has a leg for each open socket of a member, who stays until the last one leaves', async () => {
    const [phone] = await tenant.wires('alice');
    const { id: call_id } = await phone.meet([]);
    const laptop = await tenant.wire(phone.identity);
    expect((await laptop.rpc('calls.join', { call_id })).call.members[0]!.legs).toHaveLength(2);
    for (let repeat = 0; repeat < 2; repeat++) await laptop.rpc('calls.hangup', { call_id });
    expect(await phone.outcome('calls.alive', { call_id })).toBe('ok');
  });

  test('stops ringing its invitees when the last member leaves', async ({ expect }) => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    const { id: call_id } = await alice.meet([]);
    await alice.rpc('calls.invite', { call_id, identity: bob.identity });
    await alice.rpc('calls.hangup', { call_id });
    await expect
      .poll(() => bob.events.map(brief))
      .toEqual(['incoming bob', 'hungup alice hangup', 'missed bob cancelled', 'finished hangup']);
  });

  test('keeps out a member who was removed while offline, until the host invites them', async () => {
    const [host, bob, carol] = await tenant.wires('host', 'bob', 'carol');
    const { id: call_id, channel_id } = await host.meet([bob.identity, carol.identity]);
    for (const wire of [bob, carol]) await wire.rpc('calls.join', { call_id, request_id: 'first' });
    expect(await carol.outcome('calls.remove', { call_id, identity: bob.identity })).toBe('forbidden');
    await bob.close();
    await host.rpc('calls.remove', { call_id, identity: bob.identity });

    const again = await tenant.wire(bob.identity);
    expect(await again.outcome('calls.join', { call_id })).toBe('removed');
    expect(await again.outcome('calls.join', { call_id, request_id: 'first' })).toBe('removed');
    expect(await again.outcome('calls.call', { channel_id })).toBe('removed');
    expect(await carol.outcome('calls.invite', { call_id, identity: bob.identity })).toBe('forbidden');
    await host.rpc('calls.invite', { call_id, identity: bob.identity });
    expect(await again.outcome('calls.join', { call_id })).toBe('ok');
  });

  test('hands the host on when the host leaves, and back to the owner', async () => {
    const [owner, bob] = await tenant.wires('owner', 'bob');
    const { id: call_id } = await owner.meet([bob.identity]);
    await bob.rpc('calls.join', { call_id });
    await owner.rpc('calls.hangup', { call_id });
    expect((await bob.event('call.hungup', call_id)).call.host?.identity).toBe(bob.identity);
    expect((await owner.rpc('calls.join', { call_id })).call.host?.identity).toBe(owner.identity);
  });
});

describe.concurrent('a command whose reply was lost', () => {
  test.for([undefined, 'phone'])(
    'changes nothing when it is sent again on a new socket (device id: %s)',
    async (device) => {
      const names = [someone('alice'), someone('bob'), someone('carol')] as const;
      await tenant.wire(names[2]);
      const twice = async (identity: string, name: string, args: object) => {
        const replies = [];
        for (const origin of fleet.origins) {
          const wire = await tenant.wire(identity, { device, origin });
          replies.push(await wire.send(name, args));
          await wire.close();
          const open = 'SELECT 1 FROM connections JOIN users u ON u.id = user_id WHERE identity = $1';
          await expect.poll(() => fleet.sql(open, [identity])).toEqual([]);
        }
        expect(replies[0]!.result, name).toBeDefined();
        expect(replies[1], name).toEqual(replies[0]);
        return replies[0]!.result;
      };

      const { channel } = await twice(names[0], 'channels.create', {
        name: 'Team',
        members: [names[1]],
        request_id: 'r1',
      });
      const call_id = (await twice(names[0], 'calls.call', { channel_id: channel.id })).call.id;
      await twice(names[1], 'calls.join', { call_id });
      await twice(names[1], 'calls.hold', { call_id });
      for (const name of ['calls.invite', 'calls.cancel_invitation', 'calls.remove']) {
        await twice(names[0], name, { call_id, identity: names[2] });
      }
      await twice(names[1], 'calls.hangup', { call_id });
      await twice(names[0], 'calls.cancel', { call_id });
      expect(await eventLog(call_id)).toHaveLength(10);
    },
  );

  test('does not ring again, even though the call has been declined meanwhile', async () => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    const call_id = await alice.ring(bob.identity, { request_id: 'once' });
    await bob.rpc('calls.reject', { call_id });
    expect(await alice.ring(bob.identity, { request_id: 'once' })).toBe(call_id);

    const group = { call_id: (await alice.meet([])).id, identity: bob.identity, request_id: 'once' };
    await alice.rpc('calls.invite', group);
    await bob.rpc('calls.reject', { call_id: group.call_id });
    await alice.rpc('calls.invite', group);
    expect((await alice.states(group.call_id))[bob.identity]).toBe('rejected');
  });
});

test('presence is in_call while any device is joined, and then what it was before', async () => {
  const watcher = await tenant.wire(someone('watcher'), { origin: fleet.origins[1] });
  const bob = someone('bob');
  const [phone, laptop] = [
    await tenant.wire(bob, { device: 'phone' }),
    await tenant.wire(bob, { device: 'laptop' }),
  ];
  const seen = () => watcher.signals.findLast(({ event }) => event === 'user.presence')?.user.presence;
  const now = async () => (await tenant.rest('getUser', { identity: bob })).user.presence;
  expect((await watcher.rpc('users.watch', { identities: [bob] })).users).toMatchObject([
    { presence: 'online' },
  ]);

  for (const status of ['away', 'dnd', 'online'] as const) {
    await phone.rpc('users.update', { status });
    const { id: call_id } = await phone.meet([]);
    await laptop.rpc('calls.join', { call_id });
    await expect.poll(seen).toBe('in_call');
    await phone.rpc('calls.hangup', { call_id });
    expect(await now()).toBe('in_call');
    await laptop.rpc('calls.hangup', { call_id });
    expect(await now()).toBe(status);
    await expect.poll(seen).toBe(status);
  }
  await Promise.all([phone.close(), laptop.close()]);
  await expect.poll(seen).toBe('offline');
});

test('history pages from newest to oldest, unshaken by a new call', async () => {
  const [alice, bob] = await tenant.wires('alice', 'bob');
  const miss = async () => {
    const call_id = await alice.ring(bob.identity);
    await alice.rpc('calls.cancel', { call_id });
    return call_id;
  };
  const ids = [await miss(), await miss(), await miss(), await miss()].reverse();
  const first = await bob.rpc('calls.history', { limit: 2 });
  await miss();
  const second = await bob.rpc('calls.history', { limit: 2, cursor: first.next_cursor });
  expect([...first.calls, ...second.calls].map(({ id }) => id)).toEqual(ids);
  expect(second.next_cursor).toBeNull();
});
