import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { LIMITS } from '@carillon/protocol';
import { validate } from '@readme/openapi-parser';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { brief } from '../support/stream.ts';
import { someone, Tenant } from '../support/tenant.ts';

let fleet: Fleet;
let tenant: Tenant;

beforeAll(async () => {
  fleet = await Fleet.start({ sfus: {}, env: LONG_LIFESPANS });
  tenant = fleet.tenant;
});
afterAll(async () => {
  const errors = fleet.errors();
  await fleet.close();
  expect(errors).toEqual([]);
});

test('serves a valid OpenAPI description', async () => {
  expect(await validate((await tenant.route('getOpenApi')).body)).toMatchObject({ valid: true });
});

test("keeps an idle connection for longer than Caddy's two minutes", async () => {
  expect((await tenant.route('getAccount')).headers.get('keep-alive')).toBe('timeout=130');
});

test("answers over HTTP/1.1 where a request offers h2c, as curl's and Java's do", async () => {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const ask = async (method: string, body?: string) => {
    const sent = request(`${tenant.origin}/v1/account`, {
      agent,
      method,
      auth: `${tenant.keys.api_key}:${tenant.keys.api_secret}`,
      headers: { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' },
    });
    const [reply] = await once(sent.end(body), 'response');
    const { account } = (await json(reply)) as { account: { name: string } };
    return [reply.statusCode, reply.httpVersion, account.name, sent.reusedSocket];
  };
  expect(await ask('PATCH', '{"name": "Offered"}')).toEqual([200, '1.1', 'Offered', false]);
  expect(await ask('GET')).toEqual([200, '1.1', 'Offered', true]);
});

test('sets and clears the call notification URL', async () => {
  const url = 'https://example.com/ring';
  expect(
    (await tenant.rest('updateAccount', { call_notification_url: url })).account.call_notification_url,
  ).toBe(url);
  expect((await tenant.rest('updateAccount', { name: 'Acme' })).account).toMatchObject({
    name: 'Acme',
    call_notification_url: url,
  });
  expect(
    (await tenant.rest('updateAccount', { call_notification_url: null })).account.call_notification_url,
  ).toBeNull();
  expect((await tenant.route('updateAccount', { call_notification_url: 'javascript:1' })).status).toBe(400);
});

test('keeps users, whatever their identity looks like, and pages through them', async () => {
  const identities = ['paged/a b?#', 'paged%2F@example.com', 'paged 李'];
  for (const identity of identities) await tenant.rest('createUser', { identity });
  await tenant.rest('updateUser', { identity: identities[0]!, name: 'First', status: 'away' });
  expect((await tenant.rest('getUser', { identity: identities[0]! })).user).toMatchObject({
    name: 'First',
    status: 'away',
    presence: 'offline',
  });

  const first = await tenant.rest('listUsers', { query: 'PAGED', limit: 2 });
  const second = await tenant.rest('listUsers', { query: 'PAGED', limit: 2, cursor: first.next_cursor });
  expect([...first.users, ...second.users].map(({ identity }) => identity)).toEqual(identities.toReversed());
  expect(second.next_cursor).toBeNull();
});

test("keeps a channel's members", async () => {
  const [alice, bob] = await tenant.wires('alice', 'bob');
  const create = () =>
    tenant.route('createChannel', { name: 'Ops', members: [alice.identity] }, { 'idempotency-key': 'k1' });
  const { status, body } = await create();
  expect([status, (await create()).body]).toEqual([201, body]);
  const member = { channel_id: body.channel.id, identity: bob.identity };

  expect((await tenant.rest('addChannelMember', member)).channel.members).toHaveLength(2);
  expect((await bob.rpc('channels.list')).channels).toMatchObject([{ name: 'Ops' }]);
  await tenant.rest('removeChannelMember', member);
  expect(await bob.outcome('calls.call', member)).toBe('forbidden');
  expect((await tenant.rest('listChannels', { identity: alice.identity })).channels).toEqual([body.channel]);
});

test('starts a group call, invites, removes and ends', async () => {
  const [alice, bob] = await tenant.wires('alice', 'bob');
  const channel_id = (await tenant.rest('createChannel', { members: [alice.identity] })).channel.id;
  const call_id = (await tenant.rest('startCall', { channel_id })).call.id;
  expect((await tenant.rest('startCall', { channel_id })).call.id).toBe(call_id);
  await alice.event('call.started', call_id);
  await alice.rpc('calls.join', { call_id });
  await tenant.rest('inviteMember', { call_id, identity: bob.identity });
  await bob.rpc('calls.join', { call_id });
  await tenant.rest('removeMember', { call_id, identity: bob.identity });

  expect((await tenant.rest('listMembers', { call_id })).members.map(({ state }) => state)).toEqual([
    'joined',
    'removed',
  ]);
  expect((await tenant.rest('listCalls', { status: 'ongoing', identity: bob.identity })).calls).toMatchObject(
    [{ id: call_id }],
  );
  expect(await tenant.rest('endCall', { call_id })).toEqual(await tenant.rest('endCall', { call_id }));
  expect((await fleet.history(call_id)).map(({ data }) => brief(data))).toEqual([
    'started',
    'joined alice',
    'incoming bob',
    'joined bob',
    'hungup bob removed',
    'hungup alice ended',
    'finished ended',
  ]);
  expect((await tenant.route('inviteMember', { call_id, identity: bob.identity })).body.error.code).toBe(
    'call_finished',
  );
});

test('connects two users by ringing both', async () => {
  const wires = await tenant.wires('alice', 'bob');
  const { channel } = await tenant.rest('createChannel', {
    kind: 'direct',
    members: wires.map(({ identity }) => identity),
  });
  const call_id = (await tenant.rest('startCall', { channel_id: channel.id, type: 'voice' })).call.id;
  const statuses = [];
  for (const wire of wires) {
    await wire.event('call.incoming', call_id, wire.identity);
    statuses.push((await wire.rpc('calls.join', { call_id })).call.status);
  }
  expect(statuses).toEqual(['ringing', 'ongoing']);
});

describe('a body', () => {
  test.for([
    ['JSON labelled as a form, as curl sends it', '{"identity":"é"}', 'application/x-www-form-urlencoded'],
    ['a form', 'identity=%C3%A9', 'application/x-www-form-urlencoded'],
    ['JSON after a byte-order mark', '\uFEFF\r\n{"identity":"é"}\r\n', 'application/json; charset=UTF-8'],
  ] as const)('may be %s', async ([, body, type]) => {
    expect(
      (await tenant.http('POST', '/v1/users', { body, headers: { 'content-type': type } })).body.user
        .identity,
    ).toBe('é');
  });

  test.for([
    ['POST', '/v1/users', '{"identity":', 400, /not valid JSON/],
    ['POST', '/v1/users', '[]', 400, /JSON object/],
    ['POST', '/v1/users', '{}', 400, /^identity/],
    ['POST', '/v1/users', `"${'x'.repeat(LIMITS.bodyBytes)}"`, 413, /at most/],
    ['GET', '/v1/users?limit=1000', undefined, 400, /^limit/],
    ['GET', '/v1/users/%ff', undefined, 400, /decode/],
    ['GET', '/v1/users/a%00', undefined, 400, /NUL/],
    ['GET', '/v1/nothing', undefined, 404, /no such route/],
  ] as const)(
    'or an address that is wrong is refused with the cause (%#)',
    async ([method, path, body, status, message]) => {
      expect(await tenant.http(method, path, { body })).toMatchObject({
        status,
        body: { error: { message: expect.stringMatching(message) } },
      });
    },
  );
});

describe('a password', () => {
  const password = 'correct horse';

  test('signs a user in, in any letter case, until they sign out', async () => {
    const identity = someone('Ada');
    await tenant.rest('signUp', { identity, name: 'Ada L.', password });
    const { session, user } = await tenant.rest('signIn', {
      identity: ` ${identity.toUpperCase()} `,
      password,
    });
    expect(user).toMatchObject({ identity, name: 'Ada L.' });

    const wire = await tenant.socket();
    await wire.rpc('auth.hello', await tenant.rest('refreshToken', { session }));
    expect(await wire.outcome('channels.direct', { identity: someone('unheard-of') })).toBe('not_found');
    await tenant.rest('signOut', { session });
    expect((await tenant.route('refreshToken', { session })).status).toBe(401);

    const stored = JSON.stringify([
      await fleet.sql('SELECT * FROM passwords'),
      await fleet.sql('SELECT * FROM visitor_sessions'),
    ]);
    expect(stored).toContain('scrypt$');
    expect(stored + fleet.apis[0]!.stdout).not.toMatch(new RegExp(`${password}|${session}`));
  });

  test("cannot claim a name that is taken, an integrator's user included", async () => {
    const [theirs] = await tenant.wires('theirs');
    const identity = someone('taken');
    await tenant.rest('signUp', { identity, password });
    for (const name of [theirs.identity, identity.toUpperCase()]) {
      expect((await tenant.route('signUp', { identity: name, password })).body.error.code).toBe('conflict');
    }
    expect(
      (await tenant.route('signUp', { identity: someone('x'), password: 'short' })).body.error.message,
    ).toMatch(/at least 8/);
  });

  test('cannot be guessed for long, on any replica', async () => {
    await fleet.startApi(1, { CARILLON_SIGN_UP: 'No', CARILLON_GUEST_MEETINGS: 'off' });
    const replicas = [tenant, new Tenant(tenant.keys, fleet.origins[1]!)];
    const identity = someone('target');
    await tenant.rest('signUp', { identity, password });
    const statuses = [];
    for (let guess = 0; guess < 11; guess++)
      statuses.push((await replicas[guess % 2]!.route('signIn', { identity, password: `${guess}` })).status);
    expect(statuses).toEqual([...Array.from({ length: 10 }, () => 401), 429]);
    expect((await tenant.route('signIn', { identity, password })).status).toBe(429);
  });

  test('cannot be chosen by default on a deployment that has a public name', async () => {
    await fleet.startApi(2, { CARILLON_DOMAIN: 'calls.example.com' });
    expect(await new Tenant(tenant.keys, fleet.origins[2]!).rest('getConfig')).toEqual({
      sign_up: false,
      guest_meetings: true,
      guest_hosts: false,
      sso: null,
    });
    expect(
      (await new Tenant(tenant.keys, fleet.origins[2]!).route('createMeeting', { name: 'X' })).status,
    ).toBe(403);
  });

  test('and a guest meeting are both refused where the operator has closed them', async () => {
    const closed = new Tenant(tenant.keys, fleet.origins[1]!);
    const { meeting_code, session } = await tenant.rest('createMeeting', { name: 'Early' });
    expect(await closed.rest('getConfig')).toMatchObject({
      sign_up: false,
      guest_meetings: false,
      guest_hosts: false,
    });
    const input = { identity: someone('x'), password, name: 'X', meeting_code, session };
    for (const route of ['signUp', 'createMeeting', 'admitGuest', 'refreshToken'] as const) {
      expect((await closed.route(route, input)).status, route).toBe(403);
    }
  });
});
