import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, SHORT_LIFESPANS } from '../support/fleet.ts';
import { brief } from '../support/stream.ts';
import { someone, type Tenant } from '../support/tenant.ts';

const LIFESPAN_MS = Number(SHORT_LIFESPANS.CARILLON_MEMBER_LIFESPAN_SEC) * 1000;

let fleet: Fleet;
let tenant: Tenant;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: SHORT_LIFESPANS });
  tenant = fleet.tenant;
});
afterAll(() => fleet?.close());

const eventLog = async (callId: string) => (await fleet.history(callId)).map(({ data }) => brief(data));

describe.concurrent('with two replicas cleaning', () => {
  test('a silent member is dropped once, and the others go on', async () => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    await bob.rpc('users.update', { status: 'away' });
    const { id: call_id } = await alice.meet([bob.identity]);
    alice.stayAlive(call_id);
    const joined = await bob.rpc('calls.join', { call_id });

    const dropped = await alice.event('call.hungup', call_id);
    expect(Date.parse(dropped.time) - Date.parse(joined.call.members[1]!.joined_at!)).toBeGreaterThan(
      LIFESPAN_MS,
    );
    expect((await tenant.rest('getUser', { identity: bob.identity })).user.presence).toBe('away');
    expect(await bob.outcome('calls.alive', { call_id })).toBe('not_joined');

    await alice.close();
    expect((await eventLog(call_id)).slice(3)).toEqual([
      'hungup bob connection_lost',
      'hungup alice connection_lost',
      'finished connection_lost',
    ]);

    // Bob was last heard from when he joined, and Alice a whole lifespan before she was dropped.
    const { attendance } = await tenant.rest('getAttendance', { call_id });
    const { finished_at } = (await tenant.rest('getCall', { call_id })).call;
    expect(attendance).toMatchObject([
      { reason: 'connection_lost' },
      { reason: 'connection_lost', seconds: 0 },
    ]);
    expect(attendance[0]!.seconds).toBeGreaterThan(0);
    expect(Date.parse(finished_at!) - Date.parse(attendance[0]!.left_at!)).toBeGreaterThan(LIFESPAN_MS);
  });

  test("a meeting keeps its lobby, its chat and its host when the lone host's network drops", async ({
    expect,
  }) => {
    const { token, meeting_code } = await tenant.rest('createMeeting', { name: 'Host' });
    const enter = async (own: string) => {
      const wire = await tenant.socket();
      const { meeting_id } = await wire.rpc('auth.hello', { token: own });
      const { call } = await wire.rpc('calls.call', { channel_id: meeting_id! });
      wire.stayAlive(call.id);
      return { wire, call, call_id: call.id };
    };
    const guest = await tenant.rest('admitGuest', { meeting_code, name: 'Stranger' });
    const { wire: host, call_id } = await enter(token);
    await host.rpc('calls.configure', { call_id, lobby: true });
    await host.rpc('calls.say', { call_id, text: 'Agenda' });
    const stranger = await enter(guest.token);
    await host.close();
    const states = async () =>
      (await tenant.rest('listMembers', { call_id })).members.map(({ state }) => state);
    await expect.poll(states).toEqual(['left', 'waiting']);

    const back = await enter(token);
    expect(back.call).toMatchObject({ id: call_id, lobby: true, host: { name: 'Host' } });
    expect((await back.wire.rpc('calls.messages', { call_id })).messages).toMatchObject([{ text: 'Agenda' }]);
    await back.wire.rpc('calls.hangup', { call_id });
    await stranger.wire.close();
    expect((await enter(guest.token)).call).toMatchObject({ host: null, members: [{ state: 'waiting' }] });
  });

  test('a direct call that has lost a side ends', async () => {
    const [alice, bob] = await tenant.wires('alice', 'bob');
    const call_id = await alice.ring(bob.identity);
    alice.stayAlive(call_id);
    await bob.rpc('calls.join', { call_id });
    await bob.close();
    expect((await eventLog(call_id)).at(-1)).toBe('finished connection_lost');
    expect((await tenant.rest('getUser', { identity: alice.identity })).user.presence).toBe('online');
  });

  test('a call that nobody joins ends after the call lifespan', async () => {
    const { channel } = await tenant.rest('createChannel', { name: 'Empty' });
    const { call } = await tenant.rest('startCall', { channel_id: channel.id });
    expect(await eventLog(call.id)).toEqual(['started', 'finished expired']);
  });

  test('keep-alives keep a member for several lifespans, with no event and no write to their rows', async ({
    expect,
  }) => {
    const [alice] = await tenant.wires('alice');
    const { id: call_id, version } = await alice.meet([]);
    alice.stayAlive(call_id);
    // A row's `xmin` changes with every write to it.
    const rowVersions = () =>
      fleet.sql(
        `SELECT c.xmin::text AS call, m.xmin::text AS member, l.xmin::text AS leg, v.xmin::text AS vouch
         FROM calls c JOIN members m ON m.call_id = c.id JOIN legs l ON l.call_id = c.id JOIN vouches v ON v.leg_id = l.id
         WHERE c.id = $1`,
        [call_id],
      );
    await expect.poll(rowVersions).toHaveLength(1);
    const before = await rowVersions();

    await sleep(3 * LIFESPAN_MS);
    expect(await rowVersions()).toEqual(before);
    expect(await alice.rpc('calls.alive', { call_id })).toMatchObject({ version });
    expect(await alice.states(call_id)).toEqual({ [alice.identity]: 'joined' });
  });
});

const outages = {
  async 'every replica is killed'() {
    await Promise.all(fleet.apis.map((api) => api.stop('SIGKILL')));
    // The clients know only the first replica. If the second were up sooner, it would be right to drop them.
    return () => fleet.startApi(0).then(() => fleet.startApi(1));
  },
  async 'every replica is frozen'() {
    for (const { child } of fleet.apis) child.kill('SIGSTOP');
    return async () => {
      // The scheduler's poll, which tells a replica that it was frozen, waits for this lock. So the cleaner runs first.
      const db = new pg.Client(fleet.postgres.url);
      await db.connect();
      await db.query('BEGIN; LOCK TABLE callbacks');
      for (const { child } of fleet.apis) child.kill('SIGCONT');
      await sleep(1000);
      await db.end();
    };
  },
  async 'PostgreSQL is killed'() {
    await fleet.killPostgres();
    return () => fleet.revivePostgres();
  },
};

test.for(Object.entries(outages))(
  'when %s for longer than the lifespans, only those who have gone are dropped',
  async ([, begin]) => {
    const [names, ghost] = [[someone('alice'), someone('bob')], await tenant.wire(someone('ghost'))];
    // The default back-off suits the default lifespan, and would use up most of this short one.
    const [alice, bob] = await Promise.all(names.map((name) => tenant.sdk(name, { retry: () => 100 })));
    const channel = await alice!.directory.createChannel('Team', [names[1]!, ghost.identity]);
    const calls = [await alice!.createGroupCall(channel.id), await bob!.createGroupCall(channel.id)];
    await ghost.rpc('calls.join', { call_id: calls[0]!.id });

    const end = await begin();
    await sleep(LIFESPAN_MS + 1500);
    await end();

    for (const call of calls)
      await expect.poll(() => call.members.map(({ state }) => state)).toEqual(['joined', 'joined', 'left']);
    for (const call of calls) await call.hangup();
    expect((await eventLog(calls[0]!.id)).slice(4)).toEqual([
      'hungup ghost connection_lost',
      'hungup alice hangup',
      'hungup bob hangup',
      'finished hangup',
    ]);
  },
);
