import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import type { Wire } from '../support/wire.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

/** A channel that a user made, with a host and another member. */
async function team() {
  const [owner, host, member, outsider] = await fleet.tenant.wires('owner', 'host', 'member', 'outsider');
  const members = [host.identity, member.identity];
  const channel_id = (await owner.rpc('channels.create', { name: 'Team', members })).channel.id;
  await owner.rpc('channels.set_host', { channel_id, identity: host.identity });
  return { owner, host, member, outsider, channel_id };
}

/** The outcomes of changing the settings, adding, appointing, removing and deleting. */
async function attempts(wire: Wire, channel_id: string) {
  const identity = someone('newcomer');
  const args = { channel_id, name: 'Renamed', identity, identities: [identity] };
  const outcomes = [];
  for (const action of ['update', 'add_members', 'set_host', 'remove_member', 'delete'])
    outcomes.push(await wire.outcome(`channels.${action}`, args));
  return outcomes;
}

const changesAt = (wire: Wire) => wire.channelSignals.map(({ change, name }) => `${change} ${name}`);
const all = (outcome: string) => Array(5).fill(outcome);

describe('a channel that a user made', () => {
  test('is made a webinar by a host, who cannot make everyone a host', async () => {
    const { owner, host, member, channel_id } = await team();
    const set = (wire: Wire, default_role: string) =>
      wire.outcome('channels.update', { channel_id, default_role });
    expect([await set(member, 'viewer'), await set(host, 'host'), await set(host, 'viewer')]).toEqual([
      'forbidden',
      'invalid_argument',
      'ok',
    ]);
    const roleOf = async (wire: typeof owner) => {
      const { call } = await wire.rpc('calls.call', { channel_id });
      return call.members.find(({ identity }) => identity === wire.identity)?.role;
    };
    expect([await roleOf(member), await roleOf(owner), await roleOf(host)]).toEqual([
      'viewer',
      'host',
      'host',
    ]);
  });

  test('is changed by its owner and hosts, and deleted only by its owner', async () => {
    const { owner, host, member, outsider, channel_id } = await team();
    expect(await attempts(outsider, channel_id)).toEqual(all('not_found'));
    expect(await attempts(member, channel_id)).toEqual(all('forbidden'));
    expect((await member.rpc('channels.get', { channel_id })).channel).toMatchObject({
      name: 'Team',
      member_count: 3,
      owner: { identity: owner.identity },
      hosts: [owner.identity, host.identity],
      may: { manage: false, delete: false, leave: true },
    });
    expect(await attempts(host, channel_id)).toEqual(['ok', 'ok', 'ok', 'ok', 'forbidden']);
    for (const action of ['set_host', 'remove_member'])
      expect(
        await host.outcome(`channels.${action}`, { channel_id, identity: owner.identity, host: false }),
      ).toBe('forbidden');
    expect(await host.outcome('channels.set_host', { channel_id, identity: outsider.identity })).toBe(
      'not_found',
    );
    expect(await attempts(owner, channel_id)).toEqual(all('ok'));
    expect(await owner.outcome('channels.delete', { channel_id })).toBe('ok');
    expect(await host.outcome('channels.get', { channel_id })).toBe('not_found');
  });

  test('lists no hosts once only the owner is one, so that members inherit the role again', async () => {
    const { owner, host, channel_id } = await team();
    const { channel } = await owner.rpc('channels.set_host', {
      channel_id,
      identity: host.identity,
      host: false,
    });
    expect([channel.hosts, await attempts(host, channel_id)]).toEqual([[], all('forbidden')]);
  });

  test('passes to a host when its owner leaves, and never to another member', async () => {
    const { owner, host, member, channel_id } = await team();
    for (let repeat = 0; repeat < 2; repeat++) await owner.rpc('channels.leave', { channel_id });
    expect((await member.rpc('channels.get', { channel_id })).channel.owner?.identity).toBe(host.identity);
    expect(await attempts(owner, channel_id)).toEqual(all('not_found'));
    expect(await host.outcome('channels.leave', { channel_id })).toBe('conflict');
    await expect.poll(() => changesAt(owner).at(-1)).toBe('left Team');
  });

  test('can be deleted by a host once its owner is gone', async () => {
    const { owner, host, channel_id } = await team();
    await fleet.tenant.rest('removeChannelMember', { channel_id, identity: owner.identity });
    expect(await attempts(host, channel_id)).toEqual(all('ok'));
  });

  test("is the backend's once it has an external id", async () => {
    const { owner, member, channel_id } = await team();
    await fleet.tenant.rest('updateChannel', { channel_id, external_id: 'paid-plan', max_duration_sec: 600 });
    expect(await attempts(owner, channel_id)).toEqual(all('forbidden'));
    expect(await member.outcome('channels.leave', { channel_id })).toBe('forbidden');
  });

  test('takes no change that is refused in part, or that passes the limit of members', async () => {
    const { owner, channel_id } = await team();
    await owner.rpc('channels.update', { channel_id, opens_at: '2040-01-02T00:00:00Z' });
    const early = { channel_id, name: 'Other', closes_at: '2040-01-01T00:00:00Z' };
    expect((await owner.send('channels.update', early)).error.message).toMatch(/^closes_at: must be after/);
    await fleet.sql(
      `WITH crowd AS (
         INSERT INTO users (id, account_sid, identity, search_text)
         SELECT gen_random_uuid(), $2, 'crowd-' || n, '' FROM generate_series(1, $3::int) n RETURNING id)
       INSERT INTO channel_members (channel_id, user_id) SELECT $1, id FROM crowd`,
      [channel_id, fleet.tenant.keys.account_sid, LIMITS.membersPerChannel - 4],
    );
    const add = (count: number) =>
      owner.outcome('channels.add_members', {
        channel_id,
        identities: Array.from({ length: count }, (_, index) => `late-${index}`),
      });
    expect([await add(LIMITS.membersPerRequest + 1), await add(2)]).toEqual([
      'invalid_argument',
      'limit_exceeded',
    ]);
    expect((await owner.rpc('channels.get', { channel_id })).channel).toMatchObject({
      name: 'Team',
      member_count: LIMITS.membersPerChannel - 1,
    });
    expect(await add(1)).toBe('ok');
  });
});

test("no member can change or leave the backend's channel or a direct one, not even a listed host", async () => {
  const [host, other] = await fleet.tenant.wires('host', 'other');
  const made = await fleet.tenant.rest('createChannel', { name: 'Visit', hosts: [host.identity] });
  const direct = await host.rpc('channels.direct', { identity: other.identity });
  for (const { channel } of [made, direct]) {
    expect(await attempts(host, channel.id)).toEqual(all('forbidden'));
    expect(await host.outcome('channels.leave', { channel_id: channel.id })).toBe('forbidden');
  }
});

test("a channel's live call follows its settings, loses a removed member, and ends with it", async () => {
  const { owner, host, member, channel_id } = await team();
  const call_id = (await owner.rpc('calls.call', { channel_id })).call.id;
  for (const wire of [host, member]) await wire.rpc('calls.join', { call_id });
  await host.rpc('channels.update', { channel_id, lobby: true, max_duration_sec: 3600 });
  expect((await member.event('call.updated', call_id)).call).toMatchObject({
    lobby: true,
    ends_at: expect.any(String),
  });

  await owner.rpc('channels.remove_member', { channel_id, identity: host.identity });
  expect((await host.event('call.hungup', call_id, host.identity)).reason).toBe('removed');
  expect(await host.outcome('calls.join', { call_id })).toBe('removed');
  await expect.poll(() => changesAt(host).at(-1)).toBe('removed Team');

  await owner.rpc('channels.delete', { channel_id });
  expect((await member.event('call.finished', call_id)).reason).toBe('ended');
  await expect.poll(() => changesAt(member).at(-1)).toBe('deleted Team');
});

test("each of the backend's changes is signalled to the members, and to nobody else", async () => {
  const { tenant } = fleet;
  const [ada, ben] = await tenant.wires('ada', 'ben');
  const channel_id = (await tenant.rest('createChannel', { name: 'A', members: [ada.identity] })).channel.id;
  await tenant.rest('updateChannel', { channel_id, name: 'B' });
  await tenant.rest('addChannelMember', { channel_id, identity: ben.identity });
  await tenant.rest('removeChannelMember', { channel_id, identity: ada.identity });
  await tenant.rest('deleteChannel', { channel_id });
  await expect.poll(() => changesAt(ben)).toEqual(['added B', 'updated B', 'deleted B']);
  await expect.poll(() => changesAt(ada)).toEqual(['added A', 'updated B', 'updated B', 'removed B']);
});

test("a large channel's members are paged, and only its managers hear of each newcomer", async () => {
  const { owner, host, member, outsider, channel_id } = await team();
  const identities = Array.from({ length: 250 }, (_, index) => `crowd-${index}`);
  await owner.rpc('channels.add_members', { channel_id, identities: [...identities, outsider.identity] });
  const first = await member.rpc('channels.members', { channel_id, limit: 200 });
  const second = await member.rpc('channels.members', { channel_id, limit: 200, cursor: first.next_cursor });
  const listed = new Set([...first.members, ...second.members].map(({ identity }) => identity));
  expect([first.members.length, second.members.length, listed.size, second.next_cursor]).toEqual([
    200,
    54,
    254,
    null,
  ]);

  await owner.rpc('channels.update', { channel_id, name: 'Big' });
  await expect
    .poll(() => changesAt(host))
    .toEqual(['added Team', 'updated Team', 'updated Team', 'updated Big']);
  await expect.poll(() => changesAt(member)).toEqual(['added Team', 'updated Team', 'updated Big']);
});

describe('a planned meeting', () => {
  const hoursFromNow = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();
  const planned = async (wire: Wire) =>
    (await wire.rpc('channels.summaries', { planned: true })).channels.map(({ name }) => name);

  test('is listed for its invitees, counts its changes, and takes its link with it when cancelled', async () => {
    const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
    const plan = { starts_at: '2040-03-01T09:00:00.000Z', duration_sec: 1800 };
    const request = { name: 'Review', members: [ben.identity], lobby: true, request_id: 'once', ...plan };
    const { channel } = await ada.rpc('channels.plan', request);
    await ada.rpc('channels.plan', request);
    expect(channel).toMatchObject({ lobby: true, plan: { ...plan, sequence: 0 } });
    expect([await planned(ben), (await ben.rpc('channels.summaries')).channels]).toEqual([['Review'], []]);

    const channel_id = channel.id;
    const sequenceAfter = async (change: object) =>
      (await ada.rpc('channels.update', { channel_id, ...change })).channel.plan?.sequence;
    expect(await sequenceAfter({ lobby: false, name: 'Review', plan })).toBe(0);
    expect(await sequenceAfter({ plan: { ...plan, duration_sec: 3600 } })).toBe(1);
    await fleet.tenant.rest('updateChannel', { channel_id, name: 'Longer review' });
    expect(await sequenceAfter({})).toBe(2);

    await ada.rpc('channels.delete', { channel_id });
    await expect.poll(() => changesAt(ben).at(-1)).toBe('cancelled Longer review');
    expect(await planned(ben)).toEqual([]);
    expect(await ben.outcome('channels.enter', { meeting_code: channel.meeting_code })).toBe('not_found');
  });

  test('lets people in before its start and after its end, and stays listed while it runs over', async () => {
    const [ada] = await fleet.tenant.wires('ada');
    const ids = [];
    for (const [name, hours] of [
      ['early', 1],
      ['late', -1],
      ['long over', -3],
    ] as const)
      ids.push(
        (await ada.rpc('channels.plan', { name, starts_at: hoursFromNow(hours), duration_sec: 1800 })).channel
          .id,
      );
    expect(await planned(ada)).toEqual(['late', 'early']);
    for (const channel_id of ids)
      expect((await ada.rpc('calls.call', { channel_id })).call).toMatchObject({
        status: 'ongoing',
        ends_at: null,
      });
    expect(await planned(ada)).toEqual(['long over', 'late', 'early']);
  });
});

describe('history', () => {
  const latest = async (wire: Wire) => (await wire.rpc('calls.history', { limit: 1 })).calls[0]!;

  test('gives each side of a direct call its outcome, and a length only if it was answered', async () => {
    const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
    async function outcomesOf(...steps: [Wire, string][]) {
      const call_id = await ada.ring(ben.identity);
      for (const [wire, action] of steps)
        expect(await wire.outcome(`calls.${action}`, { call_id })).toBe('ok');
      const [own, other] = [await latest(ada), await latest(ben)];
      return [own.outcome, other.outcome, own.duration_sec];
    }
    expect(await outcomesOf([ben, 'reject'])).toEqual(['declined', 'declined', null]);
    expect(await outcomesOf([ada, 'cancel'])).toEqual(['cancelled', 'missed', null]);
    expect(await outcomesOf([ben, 'join'], [ben, 'hangup'])).toEqual([
      'answered',
      'answered',
      expect.any(Number),
    ]);
    await ben.rpc('users.update', { status: 'dnd' });
    expect(await outcomesOf()).toEqual(['busy', 'missed', null]);
  });

  test("names the channel and the inviter to someone who is rung into a channel's call", async () => {
    const { owner, member, outsider, channel_id } = await team();
    const sdk = await fleet.tenant.sdk(outsider.identity);
    const call_id = (await owner.rpc('calls.call', { channel_id })).call.id;
    await owner.rpc('channels.update', { channel_id, lobby: true });
    await member.rpc('calls.join', { call_id });
    await owner.rpc('calls.deny', { call_id, identity: member.identity });
    await owner.rpc('calls.invite', { call_id, identity: outsider.identity });
    await expect.poll(() => sdk.calls[0]?.channelName).toBe('Team');
    await owner.rpc('calls.hangup', { call_id });

    expect(await latest(outsider)).toMatchObject({
      outcome: 'missed',
      channel_name: 'Team',
      invited_by: { identity: owner.identity },
      in_channel: false,
      duration_sec: null,
    });
    expect(await latest(member)).toMatchObject({ outcome: 'not_admitted', others_count: 0 });
    expect(await latest(owner)).toMatchObject({ outcome: 'joined', in_channel: true, others_count: 2 });
  });
});

test('the backend adds members and lists them in pages, and a large channel shows only its first', async () => {
  const { tenant } = fleet;
  const channel_id = (await tenant.rest('createChannel', { name: 'Everyone' })).channel.id;
  const identities = Array.from({ length: LIMITS.membersPerRequest + 10 }, (_, index) => `staff-${index}`);
  const add = (some: string[]) => tenant.rest('addChannelMembers', { channel_id, identities: some });
  await expect(add(identities)).rejects.toThrow('400');
  expect(await add(identities.slice(0, LIMITS.membersPerRequest))).toEqual({
    member_count: LIMITS.membersPerRequest,
  });
  expect(await add([...identities.slice(-20), ...identities.slice(-1)])).toEqual({
    member_count: identities.length,
  });

  const pageAfter = (cursor?: string) =>
    tenant.rest('listChannelMembers', { channel_id, limit: LIMITS.pageSize, cursor });
  const pages = [await pageAfter()];
  while (pages.at(-1)!.next_cursor) pages.push(await pageAfter(pages.at(-1)!.next_cursor!));
  const listed = pages.flatMap(({ members }) => members.map(({ identity }) => identity));
  expect(listed.sort()).toEqual(identities.toSorted());
  expect((await tenant.rest('getChannel', { channel_id })).channel).toMatchObject({
    member_count: identities.length,
    members: pages[0]!.members,
  });
});
