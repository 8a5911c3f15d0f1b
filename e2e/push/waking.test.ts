// The SDK in an app that a push has just woken.
import { CarillonClient, type ClientOptions, handleNotification, readNotification } from '@carillon/client';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Providers } from '../support/push/providers.ts';
import { TcpRelay } from '../support/relay.ts';

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start();
});
afterAll(() => providers?.close());

async function ring() {
  const [iphone, android, browser] = [providers.apns.phone(), providers.fcm.phone(), providers.browser()];
  const bob = await providers.offlineUser(iphone, android, browser);
  const [alice] = await providers.tenant.wires('alice');
  const call_id = await alice.ring(bob, { type: 'voice', params: { a: 'b' } });
  const [apns, fcm, web] = await Promise.all([
    providers.apns.nth(iphone.token),
    providers.fcm.nth(android.token),
    providers.web.nth(browser.token),
  ]);
  return { alice, bob, call_id, android, apns: apns.payload, fcm: fcm.payload, web: web.payload };
}

/** An app that has not connected yet. */
function app(identity: string, options: Partial<ClientOptions> = {}) {
  const delegate = { playRingtone: vi.fn(), stopRingtone: vi.fn() };
  const client = new CarillonClient({
    url: providers.tenant.origin,
    token: () => providers.tenant.token(identity),
    delegate,
    ...options,
  });
  onTestFinished(() => client.close());
  return { client, ...delegate };
}

test("every platform's push is the same ring, and another sender's push is none", async () => {
  const { alice, bob, call_id, apns, fcm, web } = await ring();
  const { client, playRingtone } = app(bob);
  const payloads = [apns, fcm, fcm.data, JSON.stringify(web)];
  for (const payload of payloads) {
    expect(readNotification(payload)).toMatchObject({
      callId: call_id,
      caller: { identity: alice.identity },
      hasVideo: false,
      customParameters: { a: 'b' },
    });
  }
  const [invite, ...others] = new Set(payloads.map((payload) => client.handleNotification(payload)));
  await expect.poll(() => invite!.state).toBe('ringing');
  expect([others, client.calls, playRingtone.mock.calls.length]).toEqual([[], [invite!.call], 1]);

  for (const foreign of [undefined, null, 7, 'hello', '{}', [], { aps: {} }, { data: { twi_call_sid: 1 } }]) {
    expect(client.handleNotification(foreign)).toBeUndefined();
  }
});

test('a call that ended before the woken app connected is a missed call, and does not ring', async () => {
  const { alice, bob, call_id, apns } = await ring();
  await alice.rpc('calls.cancel', { call_id });
  const { client, playRingtone } = app(bob);
  const invite = client.handleNotification(apns)!;
  const states: string[] = [invite.state];
  invite.on('state', (state) => states.push(state));

  await expect(invite.answer()).rejects.toMatchObject({ code: 'call_finished' });
  expect([states, client.calls, playRingtone.mock.calls]).toEqual([['pending', 'missed'], [], []]);
  expect((await client.directory.history({ missed: true })).calls).toMatchObject([{ id: call_id }]);
  await expect.poll(() => handleNotification(apns, { url: providers.tenant.origin })!.state).toBe('missed');
});

test('an answer given before the app has a token is kept and applied', async () => {
  const { alice, bob, call_id, apns } = await ring();
  const token = Promise.withResolvers<string>();
  const invite = app(bob, { token: () => token.promise }).client.handleNotification(apns)!;
  const answering = invite.answer();
  expect((await alice.states(call_id))[bob]).toBe('ringing');

  token.resolve(providers.tenant.token(bob));
  expect((await answering).id).toBe(call_id);
  expect([invite.state, (await alice.states(call_id))[bob]]).toEqual(['answered', 'joined']);
});

test('an answer and a decline both wait for a network that is still waking', async () => {
  const relay = await TcpRelay.to(providers.tenant.origin);
  onTestFinished(() => relay.close());
  const [wanted, unwanted] = [await ring(), await ring()];
  relay.open = false;
  const choices = Promise.all([
    handleNotification(wanted.apns, { url: relay.origin })!.answer(),
    handleNotification(unwanted.apns, { url: relay.origin })!.reject(),
  ]);
  setTimeout(() => (relay.open = true), 700);

  const [call] = await choices;
  expect((await wanted.alice.states(wanted.call_id))[wanted.bob]).toBe('joined');
  expect((await unwanted.alice.states(unwanted.call_id))[unwanted.bob]).toBe('rejected');
  await call.hangup();
});

test('a decline needs no token', async () => {
  const { alice, bob, call_id, fcm } = await ring();
  await app(bob, { token: () => new Promise(() => {}) })
    .client.handleNotification(fcm)!
    .reject();
  expect((await alice.event('call.finished', call_id)).reason).toBe('rejected');
});

test('an iPhone learns of a cancel and of an answer elsewhere over its socket', async () => {
  const [cancelled, answered] = [await ring(), await ring()];
  const invites = [cancelled, answered].map(({ bob, apns }) => app(bob).client.handleNotification(apns)!);
  await expect.poll(() => invites.map(({ state }) => state)).toEqual(['ringing', 'ringing']);

  await cancelled.alice.rpc('calls.cancel', { call_id: cancelled.call_id });
  await (await providers.tenant.wire(answered.bob)).rpc('calls.join', { call_id: answered.call_id });
  await expect.poll(() => invites.map(({ state }) => state)).toEqual(['missed', 'answered_elsewhere']);
});

test('a cancel by push stops the ring of an app whose socket has died', async () => {
  const { alice, bob, call_id, android, fcm } = await ring();
  const relay = await TcpRelay.to(providers.tenant.origin);
  onTestFinished(() => relay.close());
  const { client, stopRingtone } = app(bob, { url: relay.origin });
  const invite = client.handleNotification(fcm)!;
  await expect.poll(() => invite.state).toBe('ringing');

  relay.open = false;
  relay.silence();
  await alice.rpc('calls.cancel', { call_id });
  client.handleNotification((await providers.fcm.nth(android.token, 1)).payload);
  expect([invite.state, stopRingtone.mock.calls.length]).toEqual(['missed', 1]);
});

test('an answer outlasts the time for which a first connection is usually tried', async () => {
  const { alice, bob, call_id, apns } = await ring();
  const relay = await TcpRelay.to(providers.tenant.origin);
  onTestFinished(() => relay.close());
  relay.open = false;
  setTimeout(() => (relay.open = true), 10_500);
  await app(bob, { url: relay.origin }).client.handleNotification(apns)!.answer();
  expect((await alice.states(call_id))[bob]).toBe('joined');
});

test('with no network, a ring ends at its deadline or at the push that ends it', async () => {
  const { bob, call_id, android, fcm } = await ring();
  const offline = () => app(bob, { token: () => new Promise(() => {}) }).client;
  const [told, untold] = [offline(), offline()];
  const ringUntil = new Date(Date.now() + 500).toISOString();
  const invites = [told.handleNotification(fcm)!, untold.handleNotification({ ...fcm.data, ringUntil })!];
  await expect.poll(() => invites.map(({ state }) => state)).toEqual(['pending', 'missed']);

  await (await providers.tenant.wire(bob)).rpc('calls.join', { call_id });
  told.handleNotification((await providers.fcm.nth(android.token, 1)).payload);
  await expect.poll(() => invites[0]!.state).toBe('answered_elsewhere');
});
