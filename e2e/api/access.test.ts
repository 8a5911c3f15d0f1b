import { randomUUID } from 'node:crypto';
import { createAccount } from '@carillon/api/setup';
import { LIMITS, type RouteName, ROUTES, type RpcName, RPCS } from '@carillon/protocol';
import { SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone, Tenant } from '../support/tenant.ts';
import { twilioRoutes } from '../support/twilio-routes.ts';

let fleet: SharedFleet;
let tenant: Tenant;
let rival: Tenant;

beforeAll(async () => {
  fleet = await SharedFleet.join();
  tenant = fleet.tenant;
  rival = new Tenant(await createAccount(fleet.postgres.url, 'Rival'), tenant.origin);
});
afterAll(async () => {
  await rival?.close();
  await fleet.close();
});

describe('a token', () => {
  const now = () => Math.floor(Date.now() / 1000);
  const sign = (claims: object, secret = tenant.keys.api_secret, alg = 'HS256') =>
    new SignJWT({
      iss: tenant.keys.api_key,
      sub: tenant.keys.account_sid,
      exp: now() + 60,
      grants: { identity: 'x' },
      ...claims,
    })
      .setProtectedHeader({ alg })
      .sign(new TextEncoder().encode(secret));

  test.for([
    ['is not a JWT', () => 'hello', 'token_invalid', /not a JWT/],
    [
      'is unsigned',
      () => new UnsecuredJWT({ iss: tenant.keys.api_key }).encode(),
      'token_invalid',
      /algorithm/,
    ],
    ['names an unknown key', () => sign({ iss: `SK${'0'.repeat(32)}` }), 'token_invalid', /issuer/],
    ['is signed with the auth token', () => sign({}, tenant.keys.auth_token), 'token_invalid', /signature/],
    ['names another account', () => sign({ sub: rival.keys.account_sid }), 'token_invalid', /subject/],
    ['has expired', () => sign({ exp: now() - 1 }), 'token_expired', /expired at/],
    ['never expires', () => sign({ exp: undefined }), 'token_invalid', /exp/],
    ['lasts over a day', () => tenant.token('x', { ttl: 86_401 }), 'token_invalid', /24 hours/],
    [
      'claims to be minted in the future',
      () => sign({ iat: now() + 1e6, exp: now() + 1e6 + 60 }),
      'token_invalid',
      /24 hours/,
    ],
    [
      'is not valid yet',
      () => sign({ nbf: now() + 600, exp: now() + 900 }),
      'token_invalid',
      /not valid yet/,
    ],
    ['has no identity', () => sign({ grants: {} }), 'token_invalid', /grants.identity/],
    ['has too long an identity', () => tenant.token('x'.repeat(257)), 'token_invalid', /at most 256/],
    ['has NUL in its identity', () => tenant.token('a\0b'), 'token_invalid', /NUL/],
  ] as const)('is refused, with the cause, when it %s', async ([, mint, code, message]) => {
    const { error } = await (await tenant.socket()).send('auth.hello', { token: await mint() });
    expect(error).toEqual({ code, message: expect.stringMatching(message) });
  });

  test.for([
    ['lasts a whole day', () => tenant.token('x', { ttl: 86_400 })],
    ['uses HS512', () => sign({}, undefined, 'HS512')],
    ['has 256 characters of emoji as its identity', () => tenant.token('🔔'.repeat(256))],
    ['was pasted with a line end', () => ` ${tenant.token('x')}\r\n`],
  ] as const)('is accepted when it %s', async ([, mint]) => {
    expect(await (await tenant.socket()).outcome('auth.hello', { token: await mint() })).toBe('ok');
  });

  test('can be refreshed, but not swapped for another user', async () => {
    const wire = await tenant.wire('same');
    expect(await wire.outcome('auth.hello', { token: tenant.token('same') })).toBe('ok');
    expect(await wire.outcome('auth.hello', { token: tenant.token('other') })).toBe('forbidden');
    expect((await wire.rpc('users.update', {})).user.identity).toBe('same');
  });

  test('with a room joins those who hold the same one, and sends them its call.started', async () => {
    const [a, b] = [await tenant.wire('a', { room: 'Daily' }), await tenant.wire('b', { room: 'Daily' })];
    const { meeting_id } = await a.rpc('auth.hello', { token: tenant.token('a', { room: 'Daily' }) });
    const { call } = await a.rpc('calls.call', { channel_id: meeting_id! });
    await b.event('call.started', call.id);
    expect(await b.outcome('calls.join', { call_id: call.id })).toBe('ok');
    expect(
      await (await rival.wire('c', { room: meeting_id! })).outcome('calls.join', { call_id: call.id }),
    ).toBe('not_found');
  });

  test("with a room gets no events of its user's other calls", async () => {
    const [caller, callee] = await tenant.wires('caller', 'callee');
    const confined = await tenant.wire(callee.identity, { room: 'Elsewhere' });
    const callId = await caller.ring(callee.identity);
    await callee.event('call.incoming', callId);
    expect(await confined.outcome('calls.join', { call_id: callId })).toBe('forbidden');
    expect(confined.events).toEqual([]);
  });
});

describe('a frame', () => {
  test.for([
    'not json',
    '',
    'null',
    '[]',
    '{"ns":"calls","action":"get"}',
    '{"id":{},"ns":"calls","action":"get"}',
    '['.repeat(100_000),
    Buffer.from([0xff, 0xfe, 0]),
  ])('that is no request gets invalid_frame, and the socket goes on (%#)', async (frame) => {
    const wire = await tenant.wire('framer');
    wire.socket.send(frame);
    await expect.poll(() => wire.strays).toMatchObject([{ id: null, error: { code: 'invalid_frame' } }]);
    expect(await wire.outcome('session.ping')).toBe('ok');
  });

  test.for([
    ['calls.explode', {}, 'unknown_method', /calls.explode/],
    ['constructor.name', {}, 'unknown_method', /no RPC/],
    ['calls.get', {}, 'invalid_argument', /call_id/],
    ['calls.get', 7, 'invalid_argument', /expected object/],
    ['calls.get', { call_id: "' OR 1=1" }, 'invalid_argument', /call_id/],
    ['calls.get', { call_id: randomUUID() }, 'not_found', /no such call/],
    ['calls.call', { channel_id: randomUUID(), type: 'smell' }, 'invalid_argument', /type/],
    ['channels.create', { name: 'x', members: ['\ud800'] }, 'invalid_argument', /members.0/],
    ['channels.direct', { identity: 'framer' }, 'invalid_argument', /two different/],
    ['channels.direct', { identity: 'x', domain: 'other.example' }, 'unknown_peer', /other.example/],
    ['users.search', JSON.parse(`${'{"a":'.repeat(40)}1${'}'.repeat(40)}`), 'invalid_argument', /nest/],
  ] as const)('for %s with %j gets %s', async ([name, args, code, message]) => {
    const { error } = await (await tenant.wire('framer')).send(name, args);
    expect(error).toEqual({ code, message: expect.stringMatching(message) });
  });

  test('may carry fields that this version does not know, and may follow its hello at once', async () => {
    const wire = await tenant.socket();
    void wire.send('auth.hello', { token: tenant.token('eager'), colour: 'red' });
    expect(await wire.outcome('users.search', { query: '', future: true })).toBe('ok');
  });

  test('that is too large closes its socket alone', async () => {
    const [loud, bystander] = await tenant.wires('loud', 'bystander');
    loud.socket.send('x'.repeat(LIMITS.frameBytes + 1));
    expect(await loud.closed).toBe(1009);
    expect(await bystander.outcome('session.ping')).toBe('ok');
  });

  test('in a flood is refused, and others are still served', async () => {
    const [loud, bystander] = await tenant.wires('loud', 'bystander');
    const flood = Promise.all(
      Array.from({ length: LIMITS.requestsPer10Sec * 2 + 1 }, () => loud.outcome('session.ping')),
    );
    expect(await bystander.outcome('session.ping')).toBe('ok');
    expect(new Set(await flood)).toEqual(new Set(['ok', 'rate_limited']));
  });

  test('with media parameters that mediasoup refuses gets invalid_argument, and leaves no member behind', async () => {
    const [host, wire] = await tenant.wires('host', 'odd');
    const call = await host.meet([wire.identity]);
    const { rtp_capabilities } = await wire.rpc('media.capabilities');
    const { path } = await wire.rpc('calls.join', { call_id: call.id, media: { rtp_capabilities } });
    const path_id = path!.id;
    const track = { id: 't', source: 'microphone', muted: false };
    expect(await wire.outcome('media.connect', { path_id, direction: 'send', dtls_parameters: {} })).toBe(
      'invalid_argument',
    );
    for (const rtp_parameters of [undefined, {}, { codecs: [{}] }, { codecs: [], encodings: 'x' }]) {
      expect(await wire.outcome('media.publish', { path_id, tracks: [{ ...track, rtp_parameters }] })).toBe(
        'invalid_argument',
      );
    }
    expect((await host.rpc('calls.get', { call_id: call.id })).call.members[1]!.legs[0]!.tracks).toEqual([]);
  });
});

describe('a call', () => {
  async function scene() {
    const [host, member, removed, outsider] = await tenant.wires('host', 'member', 'removed', 'outsider');
    const { id, channel_id } = await host.meet([member.identity, removed.identity]);
    const { rtp_capabilities } = await host.rpc('media.capabilities');
    const { leg_id, path } = await member.rpc('calls.join', { call_id: id, media: { rtp_capabilities } });
    await removed.rpc('calls.join', { call_id: id });
    const { version } = await host.rpc('calls.remove', { call_id: id, identity: removed.identity });
    const question = { question: 'Lunch?', options: ['Yes', 'No'] };
    const { poll } = await host.rpc('polls.create', { call_id: id, ...question });
    const asked = await host.rpc('questions.ask', { call_id: id, text: 'When?' });
    const args = {
      call_id: id,
      channel_id,
      leg_id,
      path_id: path!.id,
      identity: member.identity,
      direction: 'send',
      dtls_parameters: {},
      rtp_capabilities,
      tracks: [],
      text: 'Hi',
      digits: '1',
      number: '+14155550100',
      reaction: '👍',
      rooms: [{}],
      duration_sec: 60,
      topic: 'form',
      payload: 1,
      ...question,
      poll_id: poll.id,
      choices: [0],
      question_id: asked.question.id,
      state: 'answered',
      identities: [member.identity],
    };
    return { host, member, removed, outsider, args, version };
  }

  const aboutACall = (Object.keys(RPCS) as RpcName[]).filter(
    (name) =>
      ['call_id', 'channel_id', 'leg_id', 'path_id'].some((key) => key in RPCS[name].args.shape) &&
      name !== 'media.close' &&
      // Someone who is removed from a call stays in its channel. channels.test.ts has the rights to those.
      !name.startsWith('channels.'),
  );

  test('refuses every RPC of those who are not in it, and stays as it was', async () => {
    const { host, member, removed, outsider, args, version } = await scene();
    const intruders = {
      outsider,
      removed,
      guest: await tenant.wire(someone('guest'), { room: 'Another' }),
      // The same identities, in another account.
      rival: await rival.wire(host.identity),
    };
    await rival.wire(member.identity);
    expect(aboutACall.length).toBeGreaterThan(14);
    for (const [who, wire] of Object.entries(intruders)) {
      for (const name of aboutACall) {
        expect(await wire.outcome(name, args), `${who} ${name}`).toMatch(
          /^(forbidden|removed|not_found|not_joined|path_gone)$/,
        );
      }
      await wire.rpc('media.close', args);
      expect((await wire.rpc('calls.get_calls')).calls).toEqual([]);
    }
    expect((await host.rpc('calls.get', args)).call.version).toBe(version);
    expect(await member.outcome('media.restart_ice', args)).toBe('ok');
    expect([outsider, intruders.guest, intruders.rival].flatMap(({ events }) => events)).toEqual([]);
  });

  test('and every RPC that is for users alone, is closed to a guest of its own meeting', async () => {
    const { args } = await scene();
    const guest = await tenant.wire(someone('guest'), { room: args.channel_id });
    await guest.rpc('calls.join', args);
    const names = (Object.keys(RPCS) as RpcName[]).filter((name) => RPCS[name].access === 'user');
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) expect(await guest.outcome(name, args), name).toBe('forbidden');
  });

  test("and every route of its account, is closed to a guest's token and a removed member's", async () => {
    const { args, removed } = await scene();
    const tokens = {
      guest: tenant.token(someone('guest'), { room: args.channel_id }),
      removed: tenant.token(removed.identity),
    };
    for (const [who, token] of Object.entries(tokens)) {
      // A user's own devices are theirs to register, whatever call they were removed from.
      const closed = (Object.keys(ROUTES) as RouteName[]).filter(
        (name) => ROUTES[name].access !== 'anyone' && (who === 'guest' || ROUTES[name].access !== 'user'),
      );
      for (const name of closed)
        expect(
          (await tenant.route(name, args, { authorization: `Bearer ${token}` })).status,
          `${who} ${name}`,
        ).toBeOneOf([401, 403]);
    }
  });

  test('and everything else, is closed to a socket that has not said hello', async () => {
    const wire = await tenant.socket();
    for (const name of Object.keys(RPCS).filter((rpc) => rpc !== 'auth.hello')) {
      expect(await wire.outcome(name), name).toBe('unauthenticated');
    }
  });

  test("is invisible to another account's REST credentials", async () => {
    const { host, args, version } = await scene();
    const { webhook } = await tenant.rest('createWebhook', {
      url: 'http://127.0.0.1:9/',
      events: ['call.held'],
    });
    const input = { ...args, webhook_id: webhook.id, device_id: randomUUID(), event_id: randomUUID() };
    const routes = (Object.keys(ROUTES) as RouteName[]).filter(
      (name) =>
        // A registration makes the rival's own user of that name.
        name !== 'registerDevice' &&
        ROUTES[name].access !== 'admin' &&
        /:(call_id|channel_id|identity)|deliveries/.test(ROUTES[name].path),
    );
    for (const name of [...routes, 'startCall' as const]) {
      const asked = {
        ...input,
        identity: /User|Device/.test(name) ? host.identity : input.identity,
        // A delivery's states are not a question's.
        state: /Question/.test(name) ? input.state : undefined,
      };
      const known = Object.entries(asked).filter(([field]) => field in ROUTES[name].input.shape);
      expect((await rival.route(name, Object.fromEntries(known))).status, name).toBe(404);
    }
    await rival.rest('deleteWebhook', input);
    expect((await rival.rest('listCalls', { channel_id: args.channel_id })).calls).toEqual([]);
    expect((await rival.rest('listUsers', { query: host.identity })).users).toEqual([]);
    expect((await rival.rest('listWebhooks')).webhooks).toEqual([]);
    expect((await tenant.rest('listWebhooks')).webhooks).toEqual([webhook]);
    expect((await tenant.rest('getCall', args)).call.version).toBe(version);
  });
});

test('every route but the public ones needs credentials', async () => {
  const names = Object.keys(ROUTES) as RouteName[];
  const open = names.filter((name) => ROUTES[name].access === 'anyone');
  expect(open.map((name) => ROUTES[name].path).join(' ')).toBe(
    '/v1/rings/check /v1/rings/decline /v1/config /v1/meetings /v1/meetings/:meeting_code /v1/meetings/:meeting_code/guests /v1/auth/sign-up /v1/auth/sign-in /v1/auth/sso /v1/auth/sso/finish /v1/auth/token /v1/auth/sign-out /v1/pictures/:picture /.well-known/carillon /healthz /readyz /v1/openapi.json',
  );
  const wrong = [
    '',
    'Bearer x',
    `Basic ${btoa(`${tenant.keys.account_sid}:${rival.keys.auth_token}`)}`,
    `Basic ${btoa('\0:')}`,
  ];
  for (const name of names.filter((route) => !open.includes(route))) {
    const misplaced =
      ROUTES[name].access === 'user' || ROUTES[name].access === 'admin'
        ? `Basic ${btoa(`${tenant.keys.api_key}:${tenant.keys.api_secret}`)}`
        : `Bearer ${tenant.token('x')}`;
    for (const authorization of [...wrong, misplaced])
      expect((await tenant.route(name, {}, { authorization })).status, name).toBe(401);
  }
  const authorization = `basic ${btoa(`${tenant.keys.account_sid}:${tenant.keys.auth_token}`)}`;
  expect((await tenant.route('getAccount', {}, { authorization })).body.account.sid).toBe(
    tenant.keys.account_sid,
  );
});

test('another account can neither see nor change anything that is named by a sid', async () => {
  const made = [
    (await tenant.rest('createSipTrunk', { name: 'Carrier' })).trunk.sid,
    (await tenant.rest('createSipCredential', { username: someone('desk') })).credential.sid,
    (await tenant.rest('setSipAddress', { name: 'support', meetings: true })).address.sid,
  ];
  const lists = ['listSipTrunks', 'listSipCredentials', 'listSipAddresses'] as const;
  const before = await Promise.all(lists.map((name) => tenant.rest(name)));
  for (const name of (Object.keys(ROUTES) as RouteName[]).filter((route) =>
    ROUTES[route].path.endsWith(':sid'),
  ))
    for (const sid of made)
      expect(JSON.stringify((await rival.route(name, { sid, name: 'Taken' })).body), name).not.toContain(
        'Carrier',
      );
  expect(await Promise.all(lists.map((name) => tenant.rest(name)))).toEqual(before);
  for (const name of lists) expect(Object.values(await rival.rest(name))).toEqual([[]]);
});

test("every route of Twilio's API needs the credentials of the account in its path", async () => {
  const routes = await twilioRoutes();
  expect(routes.length).toBeGreaterThan(50);
  const invalid = ['', `Bearer ${tenant.token('x')}`];
  const rivals = `Basic ${btoa(`${rival.keys.account_sid}:${rival.keys.auth_token}`)}`;
  for (const { method, path } of routes)
    for (const authorization of path.includes(':account') ? [...invalid, rivals] : invalid)
      expect(
        (
          await tenant.http(method, path.replace(':account', tenant.keys.account_sid), {
            headers: { authorization },
          })
        ).status,
        `${method} ${path}`,
      ).toBe(401);

  // Only the list of accounts names none, and it shows the caller's alone.
  for (const { method, path } of routes.filter((route) => !route.path.includes(':account'))) {
    const { body } = await tenant.http(method, path, { headers: { authorization: rivals } });
    expect(body.accounts, path).toMatchObject([{ sid: rival.keys.account_sid }]);
  }
});
