import { createECDH, createHmac, randomBytes } from 'node:crypto';
import { addUser } from '@carillon/api/setup';
import { CLOSE_CODES } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { receive } from '../support/receiver.ts';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { tablesWith } from '../support/tables.ts';
import { someone, type Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

const NOWHERE = 'http://127.0.0.1:9/';

let telephony: TelephonyFixture<SharedFleet>;
let tenant: Tenant;

beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
  tenant = telephony.tenant;
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

const browser = () => ({
  platform: 'web' as const,
  token: NOWHERE + randomBytes(8).toString('hex'),
  keys: {
    p256dh: createECDH('prime256v1').generateKeys('base64url'),
    auth: randomBytes(16).toString('base64url'),
  },
});

const hello = async (token: string, device_id?: string) =>
  (await tenant.socket()).outcome('auth.hello', { token, device_id });

/** A token with no `iat`, as Twilio's libraries for some other languages mint it. */
function withoutIat(identity: string, claims: object = {}) {
  const { api_key: iss, account_sid: sub, api_secret } = tenant.keys;
  const body = { iss, sub, exp: Math.floor(Date.now() / 1000) + 3600, grants: { identity }, ...claims };
  const signed = [{ alg: 'HS256' }, body]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  return `${signed}.${createHmac('sha256', api_secret).update(signed).digest('base64url')}`;
}

/** It brings each retry forward, which would otherwise come after 30 seconds. */
function erasuresFinish() {
  const retry = 'UPDATE erasures SET due_at = now() WHERE account_sid = $1 RETURNING user_id';
  return until(
    'no erasure is left',
    async () => (await telephony.fleet.sql(retry, [tenant.keys.account_sid])).length === 0,
  );
}

async function guestOfNewMeeting(name: string) {
  const { channel } = await tenant.rest('createChannel', { name: 'Open', guests: true });
  return tenant.rest('admitGuest', { meeting_code: channel.meeting_code!, name });
}

describe.concurrent('revoking', () => {
  test('ends sockets, stays, lobby places, rings and devices, and a fresh token returns to the same call', async () => {
    const [ada, ben, cy] = await tenant.wires('ada', 'ben', 'cy');
    const { identity } = ben;
    const [joined, waiting] = [await ada.meet([identity]), await cy.meet([identity])];
    await cy.rpc('calls.configure', { call_id: waiting.id, lobby: true });
    for (const { id } of [joined, waiting]) await ben.rpc('calls.join', { call_id: id });
    const ringing = await ada.ring(identity);
    await tenant.rest('registerDevice', { identity, ...browser() });

    const [old, expired] = [tenant.token(identity), tenant.token(identity, { ttl: -60 })];
    await tenant.rest('revokeUser', { identity });
    const back = await tenant.wire(identity, { device: 'laptop' });
    expect(await ben.closed).toBe(CLOSE_CODES.revoked);
    const states = [joined.id, waiting.id, ringing].map(async (call_id) => {
      const { state, reason } = (await tenant.rest('listMembers', { call_id })).members[1]!;
      return `${state} ${reason}`;
    });
    expect(await Promise.all(states)).toEqual(['left removed', 'left removed', 'missed unreachable']);
    expect((await tenant.rest('listDevices', { identity })).devices).toEqual([]);

    await back.rpc('calls.join', { call_id: joined.id });
    expect(await hello(old)).toBe('token_invalid');
    expect(await hello(expired, 'laptop'.padEnd(16, '-'))).toBe('token_invalid');
    const bearer = await tenant.route('registerOwnDevice', browser(), { authorization: `Bearer ${old}` });
    expect(bearer.body.error).toMatchObject({
      code: 'token_invalid',
      message: expect.stringContaining('revoked'),
    });
    expect((await back.states(joined.id))[identity]).toBe('joined');
  });

  test('goes by jti for a token with no iat, refuses one with neither, and covers a token that was never used', async () => {
    const identity = someone('new');
    const jti = () => ({ jti: `${tenant.keys.api_key}-${Math.floor(Date.now() / 1000)}` });
    const old = [withoutIat(identity, jti()), withoutIat(identity)];
    expect((await tenant.route('revokeUser', { identity })).status).toBe(404);
    const tokens = [...old, withoutIat(identity, jti()), withoutIat(someone('other'))];
    expect(await Promise.all(tokens.map((token) => hello(token)))).toEqual([
      'token_invalid',
      'token_invalid',
      'ok',
      'ok',
    ]);
  });

  test('ends web sessions', async () => {
    const { session, token, user } = await guestOfNewMeeting('Gus');
    await tenant.rest('revokeUser', { identity: user.identity });
    expect([(await tenant.route('refreshToken', { session })).status, await hello(token)]).toEqual([
      401,
      'token_invalid',
    ]);
  });

  test('makes the SDK close with an error, and not reconnect', async () => {
    const identity = someone('ada');
    const client = await tenant.sdk(identity, { token: tenant.token(identity) });
    const errors: string[] = [];
    client.on('error', ({ code }) => errors.push(code));
    await tenant.rest('revokeUser', { identity });
    await until('the client is closed', () => client.state === 'closed');
    expect(errors).toHaveLength(1);
  });
});

test("revoking refuses a push's bridge token, and a later ring's works", async () => {
  const { bodies, url } = await receive();
  await tenant.rest('updateAccount', { call_notification_url: url });
  const [[ada], identity] = [await tenant.wires('ada'), someone('ben')];
  const bridgeToken = async () => {
    const call_id = await ada.ring(identity);
    return (await until('the push arrives', () => bodies.find(({ callId }) => callId === call_id)))!
      .twi_bridge_token!;
  };
  const old = await bridgeToken();
  await tenant.rest('revokeUser', { identity });
  const declined = await tenant.route('declineRing', { bridge_token: old });
  expect([await hello(old), declined.body.error.code, await hello(await bridgeToken())]).toEqual([
    'token_invalid',
    'token_invalid',
    'ok',
  ]);
  await tenant.rest('updateAccount', { call_notification_url: null });
});

test('erasing leaves nothing of a person in any table or in the timeline, and keeps the totals', async () => {
  const { fleet, client } = telephony;
  const [identity, name, said, label] = [
    someone('pat'),
    someone('Patricia'),
    someone('Symptom'),
    someone('label'),
  ];
  const secrets = [identity, name, said, label];
  await tenant.rest('createWebhook', { url: NOWHERE });
  await tenant.rest('updateAccount', { call_notification_url: (await receive()).url });
  await tenant.rest('createUser', { identity, name, avatar_url: `https://example.com/${label}.png` });
  await tenant.rest('createSipCredential', { username: label, identity });
  await tenant.rest('setSipAddress', { name: identity, identity });
  const application = await telephony.application(`<Record playBeep="false"/><Say>${name}</Say>`);
  const old = tenant.token(identity);
  const pat = await tenant.wire(identity, { device: label, outgoingApplicationSid: application.sid });
  const [doc] = await tenant.wires('doc');

  await tenant.rest('createChannel', {
    kind: 'direct',
    members: [identity, doc.identity],
    external_id: label,
    metadata: { about: said },
  });
  const rung = await pat.ring(doc.identity, { params: { about: said } });
  await doc.rpc('calls.join', { call_id: rung });
  await pat.rpc('calls.hangup', { call_id: rung });
  await tenant.rest('registerDevice', { identity, name: label, ...browser() });
  const dialled = await telephony.connect(
    `<Dial><Client>${identity}</Client></Dial><Redirect>${NOWHERE}${identity}</Redirect>`,
  );
  await pat.rpc('calls.reject', { call_id: (await pat.event('call.incoming', undefined, identity)).call.id });
  await dialled.ended();
  const recorded = await pat.rpc('calls.connect', { params: { about: said } });
  await telephony.waitForActivity(recorded.leg_id!, 'record');

  const { channel } = await tenant.rest('createChannel', {
    name: 'Visit',
    hosts: [identity],
    members: [doc.identity],
  });
  const { id: call_id } = (await pat.rpc('calls.call', { channel_id: channel.id })).call;
  await doc.rpc('calls.join', { call_id });
  await tenant.rest('updateMember', { call_id, identity, metadata: { note: said } });
  await pat.rpc('calls.say', { call_id, text: said, request_id: label });
  await doc.rpc('calls.say', { call_id, text: 'Take rest' });
  const keyed = () => tenant.route('createUser', { identity, name }, { 'idempotency-key': 'once' });
  expect((await keyed()).status).toBe(201);
  const [{ id: userId }] = await fleet.sql(`SELECT id FROM users WHERE identity = $1`, [identity]);
  await fleet.sql(`INSERT INTO passwords VALUES ('${userId}', $1, $2, 'hash')`, [
    tenant.keys.account_sid,
    identity,
  ]);
  await fleet.sql(`INSERT INTO sso_subjects (issuer, subject, user_id) VALUES ('issuer', $1, '${userId}')`, [
    label,
  ]);

  const holding =
    'alerts deliveries devices handled_requests idempotent_requests legs lines members messages outbox passwords pushes sip_addresses sip_credentials sso_subjects users';
  expect(await tablesWith(fleet, secrets)).toEqual(expect.arrayContaining(holding.split(' ')));
  expect(await client.recordings.list()).toHaveLength(1);
  const range = { to: new Date().toISOString() };
  const usage = await tenant.rest('getUsage', range);

  await tenant.rest('deleteUser', { identity });
  await erasuresFinish();
  await doc.rpc('calls.raise_hand', { call_id });
  expect(await hello(old)).toBe('token_invalid');
  expect((await keyed()).status).toBe(409);
  expect(await tablesWith(fleet, secrets)).toEqual([]);
  expect(await client.recordings.list()).toEqual([]);
  expect(await tenant.rest('getUsage', range)).toEqual(usage);
  expect((await doc.rpc('calls.messages', { call_id })).messages).toMatchObject([{ text: 'Take rest' }]);
  expect((await tenant.rest('getAttendance', { call_id })).attendance).toMatchObject([
    { name: 'Erased user' },
    { identity: doc.identity },
  ]);
  expect((await tenant.rest('getCall', { call_id })).call.host).toBeNull();
  expect((await doc.rpc('calls.history')).calls.map(({ id }) => id)).toContain(rung);
  expect((await client.calls(recorded.leg_id!).fetch()).from).toMatch(/^erased-/);
  expect((await tenant.rest('listUsers')).users.map((user) => user.name)).not.toContain('Erased user');
  for (const route of ['getUser', 'deleteUser'] as const)
    expect((await tenant.route(route, { identity })).status).toBe(404);

  const admin = { identity: someone('admin'), password: 'correct horse' };
  await addUser(fleet.postgres.url, { identity: admin.identity, admin: true }, admin.password);
  const authorization = `Bearer ${(await tenant.rest('signIn', admin)).token}`;
  const timeline = JSON.stringify((await tenant.route('getTimeline', { call_id }, { authorization })).body);
  expect(timeline).toContain('"title":"call.joined","detail":"Erased user"');
  expect(timeline).toContain(`"title":"call.joined","detail":"${doc.identity}"`);
  expect(secrets.filter((secret) => timeline.includes(secret))).toEqual([]);

  const anew = await tenant.wire(identity);
  expect([(await anew.rpc('calls.history')).calls, (await anew.rpc('channels.list')).channels]).toEqual([
    [],
    [],
  ]);
  expect(await tenant.rest('deleteUser', { identity })).toEqual({ complete: true });
});

test('erasing a phone number ends its call', async () => {
  const number = `+1415555${String(Date.now()).slice(-4)}`;
  const ben = await telephony.callee('ben');
  const { sid } = await telephony.client.calls.create({
    from: number,
    to: `client:${ben.identity}`,
    twiml: `<Response>${WAIT}</Response>`,
  });
  await ben.answer();
  await telephony.waitForStatus(sid, 'in-progress');
  await tenant.rest('erasePhone', { number: number.replace(/^(..)(...)/, '$1 ($2) ') });
  await erasuresFinish();
  expect(await tablesWith(telephony.fleet, [number])).toEqual([]);
});

test("an erasure waits for someone else's TwiML call to end, and is then finished with no further request", async () => {
  const { fleet } = telephony;
  const ben = await telephony.callee('ben');
  const caller = await telephony.connect(`<Dial><Client>${ben.identity}</Client></Dial>${WAIT}`);
  await ben.answer();
  expect(await tenant.rest('deleteUser', { identity: ben.identity })).toEqual({ complete: false });
  expect(await tablesWith(fleet, [ben.identity])).toContain('erasures');
  await caller.hangUp();
  await erasuresFinish();
  expect(await tablesWith(fleet, [ben.identity])).toEqual([]);
});

test('erasing an identity that has no user yet refuses its unused token', async () => {
  const identity = someone('unused');
  const token = tenant.token(identity, { carillon: { name: 'Ada' } });
  expect((await tenant.route('deleteUser', { identity })).status).toBe(404);
  expect(await hello(token)).toBe('token_invalid');
});
