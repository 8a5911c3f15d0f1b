import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { receive } from '../support/receiver.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { storedEvents } from '../support/stream.ts';
import { tablesWith } from '../support/tables.ts';
import { someone, type Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';

let fleet: SharedFleet;
let tenant: Tenant;

beforeAll(async () => {
  fleet = await SharedFleet.join();
  tenant = fleet.tenant;
});
afterAll(() => fleet?.close());

/** For a test that reads an account's totals or changes its settings. */
async function ownAccount() {
  const telephony = await TelephonyFixture.shared();
  onTestFinished(async () => expect(await telephony.close()).toEqual([]));
  return telephony;
}

const attendance = async (call_id: string) => (await tenant.rest('getAttendance', { call_id })).attendance;

describe('attendance', () => {
  test('has one entry a stay, on any number of devices, without the time in the lobby', async () => {
    const [ada, ben, cy] = await tenant.wires('ada', 'ben', 'cy');
    const { id: call_id } = await ada.meet([ben.identity, cy.identity]);
    await ada.rpc('calls.configure', { call_id, lobby: true });
    await ben.rpc('calls.join', { call_id });
    await cy.rpc('calls.join', { call_id });
    expect(await attendance(call_id)).toMatchObject([
      { identity: ada.identity, left_at: null, reason: null },
    ]);

    await ada.rpc('calls.admit', { call_id, identity: ben.identity });
    const admitted = await ada.event('call.joined', call_id, ben.identity);
    const phone = await tenant.wire(ben.identity, { device: 'phone' });
    await phone.rpc('calls.join', { call_id });
    await ben.rpc('calls.hangup', { call_id });
    await phone.rpc('calls.hangup', { call_id });
    const left = await ada.event('call.hungup', call_id, ben.identity);
    await ben.rpc('calls.join', { call_id });
    expect((await attendance(call_id))[0]!.seconds).toBeGreaterThan(0);
    await tenant.rest('endCall', { call_id });

    const stays = await attendance(call_id);
    expect(stays).toMatchObject([
      { identity: ada.identity, kind: 'user', role: 'host', reason: 'ended' },
      {
        identity: ben.identity,
        role: 'participant',
        joined_at: admitted.time,
        left_at: left.time,
        seconds: (Date.parse(left.time) - Date.parse(admitted.time)) / 1000,
        reason: 'hangup',
      },
      { identity: ben.identity, reason: 'ended' },
    ]);
    const first = await tenant.rest('getAttendance', { call_id, limit: 2 });
    const second = await tenant.rest('getAttendance', { call_id, limit: 2, cursor: first.next_cursor });
    expect([first.attendance, second.attendance, second.next_cursor]).toEqual([
      stays.slice(0, 2),
      stays.slice(2),
      null,
    ]);
  });

  test('of a direct call begins at the answer, and is closed to other accounts', async () => {
    const [ada, ben] = await tenant.wires('ada', 'ben');
    const call_id = await ada.ring(ben.identity);
    expect(await attendance(call_id)).toEqual([]);
    const { call } = await ben.rpc('calls.join', { call_id });
    expect((await attendance(call_id)).map(({ joined_at }) => joined_at)).toEqual([
      call.answered_at,
      call.answered_at,
    ]);
    expect((await (await ownAccount()).tenant.route('getAttendance', { call_id })).status).toBe(404);
  });
});

test('usage clips stays to its range, reads dates and zones, and counts programs apart', async () => {
  const { tenant, fleet } = await ownAccount();
  const [ada, ben, bot] = await tenant.wires('ada', 'ben', 'bot');
  const { id: call_id } = await ada.meet([ben.identity, bot.identity]);
  for (const wire of [ben, bot]) await wire.rpc('calls.join', { call_id });
  expect(await tenant.rest('getUsage')).toMatchObject({
    calls: 1,
    member_seconds: expect.toSatisfy((sum) => sum > 0),
  });
  await tenant.rest('endCall', { call_id });
  await fleet.sql(`UPDATE calls SET started_at = '2020-01-31T23:50Z' WHERE id = $1`, [call_id]);
  await fleet.sql(
    `UPDATE stays SET joined_at = '2020-01-31T23:50Z', left_at = '2020-02-01T00:05:00.5Z',
       kind = CASE WHEN id = (SELECT max(id) FROM stays WHERE call_id = $1) THEN 'agent' ELSE kind END
     WHERE call_id = $1`,
    [call_id],
  );

  expect(await tenant.rest('getUsage', { from: '2020-01-01', to: '2020-02-01' })).toEqual({
    from: '2020-01-01T00:00:00.000Z',
    to: '2020-02-01T00:00:00.000Z',
    calls: 1,
    member_seconds: 1200,
    seconds_by_kind: { user: 1200, agent: 600 },
  });
  const february = await tenant.http('GET', '/v1/usage?from=2020-02-01T01:00:00+01:00&to=2020-03-01');
  expect(february.body).toMatchObject({ calls: 0, member_seconds: 601 });
  const refusal = async (range: object) => (await tenant.route('getUsage', range)).body.error.message;
  expect(await refusal({ from: '2020-02-01T00:00:00' })).toMatch(/from.*zone/);
  expect(await refusal({ from: '2020-02-01', to: '2020-01-01' })).toMatch(/before from/);
});

test('an account keeps chat text out of the stream and of webhooks, while sockets get it', async () => {
  const { tenant, fleet } = await ownAccount();
  await tenant.rest('createWebhook', { url: 'http://127.0.0.1:9/', events: ['call.message'] });
  const [ada] = await tenant.wires('ada');
  const { id: call_id } = await ada.meet([]);
  const messages = async () =>
    (await storedEvents(fleet.bus.nc, call_id))
      .filter(({ type }) => type === 'call.message')
      .map(({ data }) => data.text);
  await ada.rpc('calls.say', { call_id, text: 'Open' });
  await expect.poll(messages).toEqual(['Open']);

  expect((await tenant.rest('updateAccount', { chat_in_events: false })).account.chat_in_events).toBe(false);
  await ada.rpc('calls.say', { call_id, text: 'Private' });
  await expect.poll(messages).toEqual(['Open', undefined]);
  await until('the socket has the text', () => ada.events.some(({ text }) => text === 'Private'));
  const deliveries = await fleet.sql('SELECT body FROM deliveries WHERE call_id = $1 ORDER BY sequence', [
    call_id,
  ]);
  expect(deliveries.map(({ body }) => JSON.parse(body).data.text)).toEqual(['Open', undefined]);
});

test("retention deletes each kind of an account's records once it is old, and usage stays the same", async () => {
  const [telephony, [bystander]] = [await ownAccount(), await tenant.wires('bystander')];
  const { tenant: own, client } = telephony;
  const kept = await bystander.meet([]);
  await bystander.rpc('calls.hangup', { call_id: kept.id });

  const receiver = await receive();
  await own.rest('createWebhook', { url: receiver.url });
  await own.rest('updateAccount', { call_notification_url: receiver.url });
  const [ada, ben] = await own.wires('ada', 'ben');
  const direct = await ada.ring(ben.identity);
  await ben.rpc('calls.join', { call_id: direct });
  await ben.rpc('calls.hangup', { call_id: direct });
  const caller = await telephony.connect('<Record playBeep="false"/>');
  await telephony.waitForActivity(caller.sid, 'record');
  await caller.hangUp();
  const { channel } = await own.rest('createChannel', { name: 'Open', guests: true });
  const guestName = someone('Gus');
  const guest = await own.rest('admitGuest', { meeting_code: channel.meeting_code!, name: guestName });
  await own.rest('signOut', { session: guest.session });
  const live = await ada.meet([]);
  const text = someone('Said');
  await ada.rpc('calls.say', { call_id: live.id, text });
  const count = async (table: string, where = 'true') => {
    const calls = 'SELECT id FROM calls WHERE account_sid = $1';
    const [row] = await fleet.sql(
      `SELECT count(*)::int FROM ${table} WHERE call_id IN (${calls}) AND ${where}`,
      [own.keys.account_sid],
    );
    return row.count;
  };
  await until(
    'all is sent',
    async () =>
      (await count('deliveries', `state = 'pending'`)) + (await count('pushes', `state = 'pending'`)) === 0,
  );
  await until('the recording is over', async () =>
    ['completed', 'absent'].includes((await client.recordings.list())[0]!.status),
  );
  const range = { to: new Date().toISOString() };
  const usage = await own.rest('getUsage', range);
  expect(usage.calls).toBe(3);

  const left = {
    chat: async () =>
      (await ada.rpc('calls.messages', { call_id: live.id })).messages.length +
      (await count('deliveries', `body LIKE '%${text}%'`)),
    webhook_deliveries: () => count('deliveries'),
    pushes: () => count('pushes'),
    voice_recordings: async () => (await client.recordings.list()).length,
    twiml_calls: async () => (await client.calls.list()).length,
    guests: async () => (await tablesWith(fleet, [guestName])).length,
    attendance: async () => (await own.rest('getAttendance', { call_id: direct })).attendance.length,
    calls: async () => (await own.rest('listCalls', { status: 'finished' })).calls.length,
  };
  await own.rest('updateAccount', {
    retention_days: Object.fromEntries(Object.keys(left).map((kind) => [kind, 1])),
  });
  for (const [kind, records] of Object.entries(left)) {
    expect(await records(), kind).toBeGreaterThan(0);
    // Each request starts a pass, which otherwise comes once a minute.
    await until(`${kind} are deleted`, async () => {
      await own.rest('updateAccount', { retention_days: { [kind]: 0 } });
      return (await records()) === 0;
    });
  }
  expect(await own.rest('getUsage', range)).toEqual(usage);
  expect((await own.rest('getAttendance', { call_id: live.id })).attendance).toHaveLength(1);
  expect(await attendance(kept.id)).toHaveLength(1);

  const { account } = await own.rest('updateAccount', { retention_days: { calls: null } });
  expect(account.retention_days).toMatchObject({ calls: null, chat: 0 });
  for (const [retention_days, cause] of [
    [{ call: 1 }, /call/],
    [{ pushes: 8 }, /CARILLON_EVENTS_RETENTION_HOURS/],
  ] as const)
    expect((await own.route('updateAccount', { retention_days })).body.error.message).toMatch(cause);
});
