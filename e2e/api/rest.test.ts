import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { createAccount } from '@carillon/api/setup';
import { LIMITS, type RouteName, ROUTES } from '@carillon/protocol';
import { openApiDocument } from '@carillon/protocol/internal';
import { validate } from '@readme/openapi-parser';
import { createConfig, lintFromString } from '@redocly/openapi-core';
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

// Unlike Redocly's CLI, its library has no telemetry and no update check.
test("the description passes Redocly's lint with no warning, as served and as in the docs", async () => {
  const config = await createConfig({ extends: ['recommended'] });
  const lint = async (document: object) =>
    (await lintFromString({ source: JSON.stringify(document), config })).map(
      ({ ruleId, location }) => `${ruleId} ${location[0]?.pointer}`,
    );
  expect(await lint((await tenant.route('getOpenApi')).body)).toEqual([]);
  expect(await lint(openApiDocument())).toEqual([]);
  expect(await lint({ ...openApiDocument(), servers: [] })).toEqual(['no-empty-servers #/servers']);
});

test("serves Twilio's preset to pages of any origin, and no other file", async () => {
  const policyOf = async (path: string) => {
    const { status, headers } = await fetch(tenant.origin + path, { method: 'HEAD' });
    return [status, headers.get('cross-origin-resource-policy'), headers.get('access-control-allow-origin')];
  };
  expect(await policyOf('/twilio-preset.js')).toEqual([200, 'cross-origin', '*']);
  expect(await policyOf('/service-worker.js')).toEqual([200, 'same-origin', null]);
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
    ['JSON labelled as text, as fetch sends it', '{"identity":"é"}', 'text/plain'],
    ['JSON labelled as multipart', '{"identity":"é"}', 'multipart/form-data'],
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

test('a multipart body gets a 415 that says what to send', async () => {
  const post = async (path: string) => {
    const body = new FormData();
    body.set('FriendlyName', 'Support');
    const authorization = `Basic ${btoa(`${tenant.keys.api_key}:${tenant.keys.api_secret}`)}`;
    const response = await fetch(tenant.origin + path, { method: 'POST', body, headers: { authorization } });
    return [response.status, await response.json()];
  };
  expect(await post('/v1/users')).toEqual([
    415,
    { error: { code: 'unsupported_media_type', message: expect.stringContaining('application/json') } },
  ]);
  expect(await post(`/2010-04-01/Accounts/${tenant.keys.account_sid}/Queues.json`)).toMatchObject([
    415,
    { code: 20_001, status: 415, message: expect.stringContaining('application/x-www-form-urlencoded') },
  ]);
});

describe('an unknown field', () => {
  test.for([
    ['POST', '/v1/users', '{"identity":"u","nmae":"U"}', 201, 'nmae', /^nmae: .* Did you mean name\?$/],
    ['POST', '/v1/users', 'identity=u&colour=red', 201, 'colour', /^colour: is not a known field.$/],
    ['POST', '/v1/users', '{"identiy":"u"}', 400, 'identiy', /Did you mean identity/],
    ['POST', '/v1/users?name=U', '{"identity":"u"}', 201, 'name', /^name: belongs in the body/],
    ['PATCH', '/v1/users/u', '{"identity":"v"}', 200, 'identity', /^identity: belongs in the path/],
    ['GET', '/v1/calls?channelId=1&x', undefined, 200, 'channelId, x', /Did you mean channel_id\? x: /],
    ['POST', '/v1/users/u/devices', '{"keys":{"p256":""}}', 400, 'keys.p256', /^keys.p256: .* p256dh/],
    ['POST', '/v1/users', '{"identity":"u","\\r\\n李":1}', 201, '%0D%0A%E6%9D%8E', /李: is not/],
    ['DELETE', `/v1/webhooks/${randomUUID()}`, '{"force":true}', 200, 'force', /^force: is not/],
  ] as const)(
    'is named by a released route, and refused if the client prefers (%#)',
    async ([method, path, body, status, ignored, message]) => {
      await tenant.rest('createUser', { identity: 'u' });
      const headers = { 'content-type': 'application/x-www-form-urlencoded' };
      const lenient = await tenant.http(method, path, { body, headers });
      expect([lenient.status, lenient.headers.get('carillon-ignored')]).toEqual([status, ignored]);
      expect(lenient.headers.get('preference-applied')).toBeNull();

      const prefer = 'wait=5, handling="strict"';
      const strict = await tenant.http(method, path, { body, headers: { ...headers, prefer } });
      expect(strict.body.error).toEqual({
        code: 'invalid_argument',
        message: expect.stringMatching(message),
      });
      expect(strict.headers.get('preference-applied')).toBe('handling=strict');
    },
  );

  test('is refused or reported by each route of the account API, as the description says', async () => {
    const { paths } = (await tenant.route('getOpenApi')).body;
    const policies: Record<string, string> = {};
    for (const name of Object.keys(ROUTES) as RouteName[]) {
      const { access, path, method } = ROUTES[name];
      if (access !== 'account') continue;
      const { headers, body } = await tenant.route(name, { surprise: 1 }, { prefer: 'handling=lenient' });
      const refused = body.error?.message.startsWith('surprise: ');
      policies[name] = refused ? 'refused' : 'reported';
      const operation = paths[path.replace(/:(\w+)/g, '{$1}')][method.toLowerCase()];
      expect(
        [operation['x-unknown-fields'], headers.get('carillon-ignored'), headers.get('preference-applied')],
        name,
      ).toEqual(refused ? ['refused', null, null] : ['reported', 'surprise', 'handling=lenient']);
    }
    expect(policies).toMatchObject({
      createChannel: 'reported',
      updateChannel: 'refused',
      getWebhook: 'refused',
    });
  });

  test('is not found in metadata, or in the request_id that Idempotency-Key sets', async () => {
    const headers = { prefer: 'handling=strict', 'idempotency-key': randomUUID() };
    const metadata = { any: { thing: 1 } };
    const made = await tenant.route('createChannel', { metadata }, headers);
    const changed = await tenant.route(
      'updateChannel',
      { channel_id: made.body.channel.id, metadata },
      headers,
    );
    expect([made.status, changed.status]).toEqual([201, 200]);
  });

  test('is named to a page of another origin, which may ask for a refusal', async () => {
    const { headers } = await fetch(`${tenant.origin}/v1/devices`, { method: 'OPTIONS' });
    expect(headers.get('access-control-allow-headers')).toContain('prefer');
    const reply = await tenant.route('checkRing', { bridge_token: 'x', extra: 1 });
    expect(reply.headers.get('carillon-ignored')).toBe('extra');
    expect(reply.headers.get('access-control-expose-headers')).toContain('carillon-ignored');
  });

  test('cannot make a response large', async () => {
    const names = Array.from({ length: 2000 }, (_, index) => `${index}${'é'.repeat(100)}`);
    const input = { identity: 'u', ...Object.fromEntries(names.map((name) => [name, 1])) };
    const ignored = (await tenant.route('createUser', input)).headers.get('carillon-ignored')!;
    expect(ignored).toMatch(/^0%C3%A9.*, \.\.\.$/);
    expect(ignored.length).toBeLessThanOrEqual(LIMITS.ignoredHeaderLength);
    const { body } = await tenant.route('createUser', input, { prefer: 'handling=strict' });
    expect(body.error.message).toMatch(/^.{1,500} There are more\.$/);
  });
});

describe('an Idempotency-Key', () => {
  /** Of the greatest length, and with characters that a `request_id` cannot have. */
  const newKey = () => ({
    'idempotency-key': `${randomUUID()}: é/"`.padEnd(LIMITS.idempotencyKeyLength, '='),
  });

  test('gets the first response again, for the same input in the same account, for a day', async () => {
    const key = newKey();
    const first = await tenant.route('createSipTrunk', { name: 'Once', priority: 1 }, key);
    const again = await tenant.route('createSipTrunk', { priority: 1, name: 'Once' }, key);
    expect([again.status, again.body]).toEqual([201, first.body]);
    expect([first, again].map(({ headers }) => headers.get('idempotent-replayed'))).toEqual([null, 'true']);
    expect((await tenant.route('createSipTrunk', { name: 'Other' }, key)).body.error).toEqual({
      code: 'conflict',
      message: expect.stringMatching(/Idempotency-Key .* different input/),
    });
    expect((await tenant.rest('listSipTrunks')).trunks).toHaveLength(1);

    const rival = new Tenant(await createAccount(fleet.postgres.url, 'Rival'), tenant.origin);
    await rival.route('createSipTrunk', { name: 'Once', priority: 1 }, key);
    expect((await rival.rest('listSipTrunks')).trunks).toHaveLength(1);

    await fleet.sql("UPDATE idempotent_requests SET created_at = created_at - interval '24 h 1 s'");
    expect((await tenant.route('createSipTrunk', { name: 'Other' }, key)).body.trunk.name).toBe('Other');
  });

  test('is free again after a refusal, and is refused if it is too long', async () => {
    const key = newKey();
    expect((await tenant.route('createSipCredential', { username: 'anonymous' }, key)).status).toBe(400);
    expect((await tenant.route('createSipCredential', { username: 'desk' }, key)).status).toBe(201);
    const long = { 'idempotency-key': 'k'.repeat(LIMITS.idempotencyKeyLength + 1) };
    for (const name of ['createUser', 'createChannel'] as const)
      expect((await tenant.route(name, { identity: 'u' }, long)).body.error.message).toMatch(
        /^Idempotency-Key: .* 255/,
      );
  });

  test('keeps a password sealed and an identity readable, and copes with the erasure of its row', async () => {
    const [key, identity] = [newKey(), someone('phone')];
    const create = async () =>
      (await tenant.route('createSipCredential', { username: 'hall', identity }, key)).body;
    const first = await create();
    expect(await create()).toEqual(first);
    const rows = await fleet.sql(
      'DELETE FROM idempotent_requests WHERE strpos(response, $1) > 0 RETURNING *',
      [identity],
    );
    expect(rows).toHaveLength(1);
    expect(JSON.stringify(rows)).not.toContain(first.password);
    expect(await create()).toEqual({ ...first, password: expect.not.stringContaining(first.password) });
  });

  test('sends data once to each call', async () => {
    const [alice] = await tenant.wires('alice');
    const [key, payloads] = [newKey(), [] as unknown[]];
    alice.socket.on('message', (frame: Buffer) => {
      const { event, payload } = JSON.parse(frame.toString());
      if (event === 'data.received') payloads.push(payload);
    });
    for (const round of [1, 2]) {
      const { id: call_id } = await alice.meet([]);
      const send = (payload: object) => tenant.route('sendData', { call_id, topic: 'form', payload }, key);
      const replies = await Promise.all([send({ round, a: 1 }), send({ a: 1, round })]);
      expect(replies.map(({ status }) => status)).toEqual([200, 200]);
      await tenant.rest('sendData', { call_id, topic: 'form', payload: round });
      await expect.poll(() => payloads).toContain(round);
      await tenant.rest('endCall', { call_id });
    }
    expect(payloads).toEqual([{ round: 1, a: 1 }, 1, { round: 2, a: 1 }, 2]);
  });

  test('is still a request_id where it was one in release 0.1.0, whatever the other input', async () => {
    const key = newKey();
    const made = await Promise.all(['A', 'B'].map((name) => tenant.route('createChannel', { name }, key)));
    expect(made.map(({ status }) => status)).toEqual([201, 201]);
    expect(made[1]!.body).toEqual(made[0]!.body);
    const plain = await tenant.route('createChannel', {}, { 'idempotency-key': 'plain' });
    expect(await tenant.rest('createChannel', { request_id: 'plain' })).toEqual(plain.body);

    const start = async ({ body }: typeof plain) =>
      (await tenant.route('startCall', { channel_id: body.channel.id }, key)).body.call;
    const call = await start(plain);
    await tenant.rest('endCall', { call_id: call.id });
    expect(await start(plain)).toMatchObject({ id: call.id, status: 'finished' });
    expect((await start(made[0]!)).id).not.toBe(call.id);
  });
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
