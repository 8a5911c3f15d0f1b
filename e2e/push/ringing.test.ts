import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '@carillon/protocol';
import { notificationSchema } from '@carillon/protocol/internal';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { BUNDLE } from '../support/push/apns.ts';
import { Providers } from '../support/push/providers.ts';
import { someone } from '../support/tenant.ts';

const RING_SEC = 6;

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start({ env: { CARILLON_RING_TIMEOUT_SEC: String(RING_SEC) } });
  // The replica that takes a ring sets its timeout, and only the last test rings through this one.
  await providers.fleet.startApi(1, { CARILLON_RING_TIMEOUT_SEC: '60' });
});
afterEach(() => expect([...providers.takeRefusals(), ...providers.fleet.errors()]).toEqual([]));
afterAll(() => providers?.close());

/** Alice rings someone whose app is closed on an iPhone, an Android phone and a browser. */
async function ringAll(args = {}) {
  const [iphone, android, browser] = [providers.apns.phone(), providers.fcm.phone(), providers.browser()];
  const bob = await providers.offlineUser(iphone, android, browser);
  const [alice] = await providers.tenant.wires('alice');
  await alice.rpc('users.update', { name: 'Alice Ä', avatar_url: 'https://example.com/a.png' });
  const call_id = await alice.ring(bob, args);
  const [apns, fcm, web] = await Promise.all([
    providers.apns.nth(iphone.token),
    providers.fcm.nth(android.token),
    providers.web.nth(browser.token),
  ]);
  const said = () => ({
    voip: providers.apns.to(iphone.token).map(({ payload }) => payload.ringState),
    alert: providers.apns.to(iphone.alert_token).map(({ payload }) => payload.ringState),
    fcm: providers.fcm.to(android.token).map(({ payload }) => payload.data.ringState),
    web: providers.web.to(browser.token).map(({ payload }) => payload.ringState),
  });
  return { alice, bob, call_id, iphone, android, browser, apns, fcm, web, said };
}

test('a ring reaches each platform in its own form, once, and expires with the ring', async () => {
  const { alice, bob, call_id, apns, fcm, web, said } = await ringAll({ params: { 'order id': 'a&b=ü' } });
  const ringUntil = (await alice.event('call.incoming', call_id)).member!.ring_until!;
  const fields = {
    callId: call_id,
    callerName: 'Alice Ä',
    handle: alice.identity,
    callerAvatar: 'https://example.com/a.png',
    ringUntil,
    twi_to: `client:${bob}`,
    twi_params: 'order+id=a%26b%3D%C3%BC',
  };

  expect(notificationSchema.parse(apns.payload)).toMatchObject({ ...fields, hasVideo: true });
  expect(apns.headers).toMatchObject({
    'apns-push-type': 'voip',
    'apns-topic': `${BUNDLE}.voip`,
    'apns-priority': '10',
    'apns-expiration': String(Math.floor(Date.parse(ringUntil) / 1000)),
  });
  expect(fcm.payload).toEqual({
    token: expect.any(String),
    data: expect.objectContaining({ ...fields, hasVideo: 'true' }),
    android: { priority: 'high', ttl: expect.stringMatching(/^[0-5]s$/) },
  });
  expect(web.payload).toMatchObject(fields);
  expect(web.headers).toMatchObject({ urgency: 'high', ttl: expect.stringMatching(/^[1-5]$/) });

  const { pushes } = await providers.settled(call_id);
  expect(
    pushes
      .map(({ via, state, history }) => [via, state, history.length])
      .sort((a, b) => `${a[0]}`.localeCompare(`${b[0]}`)),
  ).toEqual([
    ['apns', 'sent', 1],
    ['fcm', 'sent', 1],
    ['web', 'sent', 1],
  ]);
  expect(said()).toEqual({ voip: ['ringing'], alert: [], fcm: ['ringing'], web: ['ringing'] });
});

test('a cancel is a missed call everywhere, and never a VoIP push', async () => {
  const { alice, call_id, iphone, browser, web, said } = await ringAll();
  await alice.rpc('calls.cancel', { call_id });
  await providers.settled(call_id);

  expect(said()).toEqual({
    voip: ['ringing'],
    alert: ['missed'],
    fcm: ['ringing', 'missed'],
    web: ['ringing', 'missed'],
  });
  const alert = await providers.apns.nth(iphone.alert_token);
  expect(alert.headers).toMatchObject({ 'apns-push-type': 'alert', 'apns-topic': BUNDLE });
  expect(alert.payload.aps.alert.title).toBe('Alice Ä');
  const missed = await providers.web.nth(browser.token, 1);

  expect(missed.payload).toMatchObject({
    twi_call_sid: web.payload.twi_call_sid,
    twi_message_type: 'twilio.voice.cancel',
  });
  expect(missed.payload).not.toHaveProperty('twi_bridge_token');
});

test('a device that took the push rings until the timeout, and is not taken for unreachable', async () => {
  const { alice, call_id, said } = await ringAll();
  expect((await alice.event('call.finished', call_id)).reason).toBe('timeout');
  await providers.settled(call_id);
  expect(said()).toMatchObject({ voip: ['ringing'], alert: ['missed'], web: ['ringing', 'missed'] });
});

test('an answer elsewhere stops the other devices, and the leg has the id that the push named', async () => {
  const { bob, call_id, android, apns, said } = await ringAll();
  const { leg_id } = await (await providers.tenant.wire(bob)).rpc('calls.join', { call_id });
  await providers.settled(call_id);

  expect(leg_id).toBe(apns.payload.twi_call_sid);
  expect(providers.fcm.to(android.token).map(({ payload }) => payload.android.priority)).toEqual([
    'high',
    'normal',
  ]);
  expect(said()).toEqual({
    voip: ['ringing'],
    alert: [],
    fcm: ['ringing', 'answered'],
    web: ['ringing', 'answered'],
  });
});

test('a decline works from the push alone, from any origin, and stops the other devices', async () => {
  const { alice, call_id, web, said } = await ringAll();
  const input = { bridge_token: web.payload.twi_bridge_token };
  const ask = async (name: 'checkRing' | 'declineRing') => {
    const { body, headers } = await providers.tenant.route(name, input, { authorization: '' });
    return [body.state, headers.get('access-control-allow-origin')];
  };

  expect(await ask('checkRing')).toEqual(['ringing', '*']);
  expect(await ask('declineRing')).toEqual(['declined', '*']);
  expect(await ask('declineRing')).toEqual(['declined', '*']);
  expect((await alice.event('call.finished', call_id)).reason).toBe('rejected');
  await providers.settled(call_id);
  expect(said()).toEqual({ voip: ['ringing'], alert: [], fcm: ['ringing', 'declined'], web: ['ringing'] });
});

test("an old ring's push cannot decline a later invitation to the same call", async () => {
  const browser = providers.browser();
  const bob = await providers.offlineUser(browser);
  const [alice] = await providers.tenant.wires('alice');
  const { id: call_id } = await alice.meet([]);
  await alice.rpc('calls.invite', { call_id, identity: bob });
  const first = (await providers.web.nth(browser.token)).payload;
  await alice.rpc('calls.cancel_invitation', { call_id, identity: bob });
  await alice.rpc('calls.invite', { call_id, identity: bob });

  expect(first.isGroup).toBe(true);
  expect(await providers.tenant.rest('declineRing', { bridge_token: first.twi_bridge_token })).toEqual({
    state: 'missed',
  });
  expect((await alice.states(call_id))[bob]).toBe('ringing');
  await expect
    .poll(() => providers.web.to(browser.token).at(-1)!.payload)
    .toMatchObject({ ringState: 'ringing', twi_call_sid: expect.not.stringMatching(first.twi_call_sid) });
});

test('where an integrator rings two users, each is told of the other', async () => {
  const browsers = [providers.browser(), providers.browser()];
  const members = [await providers.offlineUser(browsers[0]!), await providers.offlineUser(browsers[1]!)];
  const { channel } = await providers.tenant.rest('createChannel', { kind: 'direct', members });
  await providers.tenant.rest('startCall', { channel_id: channel.id });
  expect(
    await Promise.all(browsers.map(async ({ token }) => (await providers.web.nth(token)).payload.handle)),
  ).toEqual(members.toReversed());
});

test('the longest names and parameters still fit every service', async () => {
  const [iphone, android, browser] = [providers.apns.phone(), providers.fcm.phone(), providers.browser()];
  const [caller, callee] = ['📞'.repeat(256), '\u0001'.repeat(256)];
  for (const device of [iphone, android, browser]) await providers.register(callee, device);
  const alice = await providers.tenant.wire(caller);
  await alice.rpc('users.update', {
    name: '\u0002'.repeat(256),
    avatar_url: `https://example.com/${'a'.repeat(2000)}`,
  });
  const params = { p: 'x'.repeat(LIMITS.paramsBytes - 2) };
  const call_id = await alice.ring(callee, { params });

  expect((await providers.web.nth(browser.token)).payload.twi_params).toBe(`p=${params.p}`);
  await providers.settled(call_id);
  await alice.rpc('calls.cancel', { call_id });
  expect((await providers.settled(call_id)).pushes.map(({ state }) => state)).toEqual(Array(6).fill('sent'));
});

test('a service that hangs delays neither an open socket nor another device, and no ring follows its cancel', async () => {
  const [stuck, android] = [providers.browser(), providers.fcm.phone()];
  providers.web.script(stuck.token, 'hang');
  const bob = await providers.tenant.wire(await providers.offlineUser(stuck, android));
  const [alice] = await providers.tenant.wires('alice');
  const call_id = await alice.ring(bob.identity);

  await Promise.all([bob.event('call.incoming', call_id), providers.fcm.nth(android.token)]);
  const [member] = (await providers.tenant.rest('listPushes', { call_id })).members;
  expect(member!.pushes.find(({ via }) => via === 'web')).toMatchObject({ state: 'pending', history: [] });

  await expect.poll(() => providers.web.asked.has(stuck.token)).toBe(true);
  await alice.rpc('calls.cancel', { call_id });
  await providers.settled(call_id);
  expect(providers.web.to(stuck.token).map(({ payload }) => payload.ringState)).toEqual(['missed']);
});

test('listPushes says why a phone did not ring', async () => {
  const [alice, quiet] = await providers.tenant.wires('alice', 'quiet');
  const nobody = await alice.ring(someone('nobody'));
  await alice.event('call.finished', nobody);
  expect(await providers.settled(nobody)).toMatchObject({
    reason: 'unreachable',
    note: expect.stringMatching(/no registered device/),
  });

  const browser = providers.browser();
  await providers.register(quiet.identity, browser);
  await quiet.rpc('users.update', { status: 'dnd' });
  expect(await providers.settled(await alice.ring(quiet.identity))).toMatchObject({
    reason: 'busy',
    note: expect.stringMatching(/not to be disturbed/),
  });

  const development = await alice.ring(
    await providers.offlineUser({ ...providers.sandbox.phone(), alert_token: undefined, name: 'Test phone' }),
  );
  expect((await alice.event('call.finished', development)).reason).toBe('unreachable');
  expect((await providers.settled(development)).pushes[0]).toMatchObject({
    device_name: 'Test phone',
    state: 'failed',
    history: [{ outcome: expect.stringMatching(/400 BadDeviceToken.*sandbox setting/) }],
  });
  expect([providers.takeRefusals(), providers.web.to(browser.token)]).toEqual([['BadDeviceToken'], []]);
});

test('a push needs no NATS, and outlives the replica that was sending it', async () => {
  const { fleet } = providers;
  const browser = providers.browser();
  providers.web.script(browser.token, 'hang');
  const bob = await providers.offlineUser(browser);
  await fleet.apis[0]!.stop('SIGKILL');
  await fleet.nats.kill();
  const alice = await providers.tenant.wire(someone('alice'), { origin: fleet.origins[1] });
  const call_id = await alice.ring(bob);
  await expect.poll(() => providers.web.asked.has(browser.token)).toBe(true);

  await fleet.apis[1]!.stop('SIGKILL');
  await fleet.nats.revive();
  await fleet.startApi(0);
  expect((await providers.web.nth(browser.token)).payload).toMatchObject({
    callId: call_id,
    ringState: 'ringing',
  });
  // The callee was sought for longer than an unreachable one is.
  await sleep(1500);
  expect((await providers.tenant.rest('getCall', { call_id })).call.status).toBe('ringing');
});
