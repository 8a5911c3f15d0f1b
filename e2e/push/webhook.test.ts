import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { handleNotification } from '@carillon/client';
import { type RpcName, RPCS } from '@carillon/protocol';
import twilio from 'twilio';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Providers } from '../support/push/providers.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start({ sfus: { a: {} } });
});
afterAll(() => providers?.close());

/** The account's webhook. It answers with these statuses and then 200, and 403 where Twilio's library doubts a request. */
async function webhook(...statuses: number[]) {
  const bodies: Record<string, string>[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const signature = String(request.headers['x-twilio-signature']);
      const genuine = twilio.validateRequestWithBody(
        providers.tenant.keys.auth_token,
        signature,
        origin + request.url,
        body,
      );
      if (genuine) bodies.push(JSON.parse(body));
      response.writeHead(genuine ? (statuses.shift() ?? 200) : 403).end();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => server.close().closeAllConnections());
  await providers.tenant.rest('updateAccount', { call_notification_url: `${origin}/ring?team=7` });
  return { bodies, first: () => until('the webhook is called', () => bodies[0]).then((body) => body!) };
}

async function ring(args = {}) {
  const [alice] = await providers.tenant.wires('alice');
  const bob = someone('bob');
  return { alice, bob, call_id: await alice.ring(bob, args) };
}

test('the signed body has the twi fields, and the SDK answers with nothing else', async () => {
  const hook = await webhook();
  const { alice, bob, call_id } = await ring({ params: { ticket: '12 3' } });
  const body = await hook.first();
  expect(body).toMatchObject({
    twi_account_sid: providers.tenant.keys.account_sid,
    twi_call_sid: expect.stringMatching(/^CA[0-9a-f]{32}$/),
    twi_message_id: expect.stringMatching(/^[A-Z]{2}[0-9a-f]{32}$/),
    twi_message_type: 'twilio.voice.call',
    twi_from: `client:${alice.identity}`,
    twi_to: `client:${bob}`,
    twi_params: 'ticket=12+3',
    hasVideo: 'true',
  });

  const call = await handleNotification(body, { url: providers.tenant.origin })!.answer();
  expect([call.peer?.identity, call.customParameters]).toEqual([alice.identity, { ticket: '12 3' }]);
  await alice.event('call.joined', call_id, bob);
  await call.hangup();
  await providers.settled(call_id);
  expect(hook.bodies).toHaveLength(1);
});

test('404 means that the user has no device, and 200 that one may yet answer', async () => {
  await webhook(200, 404);
  const known = await ring();
  await providers.settled(known.call_id);
  const unknown = await ring();

  expect((await unknown.alice.event('call.finished', unknown.call_id)).reason).toBe('unreachable');
  expect((await providers.settled(unknown.call_id)).pushes).toMatchObject([
    { via: 'webhook', state: 'failed' },
  ]);
  expect((await known.alice.states(known.call_id))[known.bob]).toBe('ringing');
});

test('a fault is tried again with the same message id', async () => {
  const { bodies } = await webhook(503);
  expect((await providers.settled((await ring()).call_id)).pushes).toMatchObject([{ state: 'sent' }]);
  expect(bodies.map(({ twi_message_id }) => twi_message_id)).toEqual(
    Array(2).fill(bodies[0]!.twi_message_id),
  );
});

test('a bridge token shows nothing, cannot be altered, and reaches its own call alone', async () => {
  const hook = await webhook();
  const { bob, call_id } = await ring();
  const token = (await hook.first()).twi_bridge_token!;
  const parts = token.split('.');
  expect(parts.map((part) => Buffer.from(part, 'base64url').toString()).join()).not.toContain(call_id);
  const altered = parts.with(3, parts[3]!.split('').reverse().join('')).join('.');
  expect(await (await providers.tenant.socket()).outcome('auth.hello', { token: altered })).toBe(
    'token_invalid',
  );
  expect(
    (
      await providers.tenant.route('registerOwnDevice', providers.browser(), {
        authorization: `Bearer ${token}`,
      })
    ).status,
  ).toBe(401);

  const desk = await providers.tenant.wire(bob, { device: 'desk' });
  const { id, channel_id } = await desk.meet([]);
  const media = await desk.rpc('media.capabilities');
  const { leg_id, path } = await desk.rpc('calls.join', { call_id: id, media });
  const bridged = await providers.tenant.socket();
  await bridged.rpc('auth.hello', { token, device_id: 'desk'.padEnd(16, '-') });
  const args = {
    ...media,
    call_id: id,
    channel_id,
    leg_id,
    path_id: path!.id,
    identity: bob,
    direction: 'send',
    dtls_parameters: {},
    tracks: [],
    text: 'Hi',
    reaction: '👍',
  };
  const harmless = ['auth.hello', 'session.ping', 'calls.get_calls', 'media.capabilities', 'media.close'];
  for (const name of (Object.keys(RPCS) as RpcName[]).filter((rpc) => !harmless.includes(rpc))) {
    expect(await bridged.outcome(name, args), name).toMatch(/^(forbidden|not_joined|path_gone)$/);
  }
  await bridged.send('media.close', args);
  expect(await desk.outcome('media.restart_ice', args)).toBe('ok');
  expect((await bridged.rpc('calls.get_calls')).calls.map((call) => call.id)).toEqual([call_id]);

  const { expires_in_sec } = await bridged.rpc('auth.hello', { token });
  expect(expires_in_sec).toBeLessThanOrEqual(90);
  expect(await bridged.outcome('calls.join', { call_id })).toBe('ok');
  expect(bridged.events.filter(({ call }) => call.id !== call_id)).toEqual([]);
});

test('a bridge token has no say in a call that another device has answered', async () => {
  const hook = await webhook();
  const { alice, bob, call_id } = await ring();
  const bridged = await providers.tenant.socket();
  await bridged.rpc('auth.hello', { token: (await hook.first()).twi_bridge_token! });
  const desk = await providers.tenant.wire(bob);
  const { leg_id } = await desk.rpc('calls.join', { call_id });
  const args = { ...(await desk.rpc('media.capabilities')), call_id, leg_id, move: true, text: 'Hi' };

  const outcomes = ['calls.join', 'media.open', 'calls.messages', 'calls.say', 'calls.hangup'].map((name) =>
    bridged.outcome(name, args),
  );
  expect(await Promise.all(outcomes)).toEqual([
    'answered_elsewhere',
    'forbidden',
    'forbidden',
    'forbidden',
    'ok',
  ]);
  expect((await alice.rpc('calls.get', { call_id })).call.members[1]!.legs).toMatchObject([{ id: leg_id }]);
});
