import { registerDevice, unregisterDevice } from '@carillon/client';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Providers } from '../support/push/providers.ts';
import { someone } from '../support/tenant.ts';

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start();
});
afterEach(() => expect([...providers.takeRefusals(), ...providers.fleet.errors()]).toEqual([]));
afterAll(() => providers?.close());

async function ring(identity: string) {
  const [alice] = await providers.tenant.wires('alice');
  const call_id = await alice.ring(identity);
  const { pushes } = await providers.settled(call_id);
  await alice.rpc('calls.cancel', { call_id });
  await providers.settled(call_id);
  return pushes;
}

const rings = (token: string) =>
  providers.web.to(token).filter(({ payload }) => payload.ringState === 'ringing').length;

test('the SDK registers and unregisters, over its socket and over HTTP', async () => {
  const identity = someone('bob');
  const [client, access] = [
    await providers.tenant.sdk(identity),
    { url: providers.tenant.origin, token: providers.tenant.token(identity) },
  ];
  const iphone = providers.apns.phone();
  const android = { platform: 'fcm' as const, token: providers.fcm.phone().token };

  await client.devices.register({
    platform: 'apns',
    token: iphone.token,
    alertToken: iphone.alert_token,
    name: 'iPhone',
  });
  expect(await registerDevice(access, android)).toMatchObject({
    platform: 'fcm',
    tokenEnd: android.token.slice(-6),
  });
  expect((await client.devices.list()).map(({ platform, name }) => [platform, name])).toEqual([
    ['fcm', null],
    ['apns', 'iPhone'],
  ]);
  expect((await ring(identity)).map(({ state }) => state)).toEqual(['sent', 'sent']);
  expect(providers.apns.to(iphone.alert_token)).toHaveLength(1);

  await client.devices.unregister(android);
  await unregisterDevice(access, { platform: 'apns', token: iphone.token.toUpperCase() });
  expect(await ring(identity)).toEqual([]);
});

test('an iOS token is the same device in each way that apps write it', async () => {
  const { token } = providers.apns.phone();
  const spaced = token.replace(/.{8}(?!$)/g, '$& ');
  const identity = someone('bob');
  for (const spelling of [
    token,
    token.toUpperCase(),
    spaced,
    `<${spaced}>`,
    ` <${token.toUpperCase()}>\r\n`,
  ]) {
    await providers.register(identity, { platform: 'APNs', token: spelling });
  }
  expect(await ring(identity)).toMatchObject([{ state: 'sent' }]);
});

test.for([
  [
    { platform: 'apns', token: '{length = 32, bytes = 0x0102 ... 0304}' },
    /token: must be the token's bytes in hex/,
  ],
  [{ platform: 'apns', token: `${'a'.repeat(64)}/../x` }, /token/],
  [{ platform: 'fcm', token: 'two words' }, /token/],
  [{ platform: 'pager', token: 'x' }, /platform/],
  [{ platform: 'web', token: 'http://push.example/1' }, /https/],
  [{ platform: 'web', token: 'https://push.example/1' }, /keys/],
  [
    {
      platform: 'web',
      token: 'https://push.example/1',
      keys: { p256dh: 'B'.repeat(87), auth: 'A'.repeat(22) },
    },
    /P-256/,
  ],
  [{ platform: 'web', token: 'https://10.0.0.1/1' }, /CARILLON_OUTBOUND_ALLOW/],
] as const)('a registration of %j is refused with its cause', async ([device, message]) => {
  const { error } = await (await providers.tenant.wire('careless')).send('devices.register', device);
  expect(error).toEqual({ code: 'invalid_argument', message: expect.stringMatching(message) });
});

test('a token that may not take calls cannot register a device', async () => {
  for (const options of [{ incomingAllow: false }, { room: 'Daily' }]) {
    expect(
      await (
        await providers.tenant.wire('limited', options)
      ).outcome('devices.register', providers.browser()),
    ).toBe('forbidden');
    const authorization = `Bearer ${providers.tenant.token('limited', options)}`;
    expect(
      (await providers.tenant.route('registerOwnDevice', providers.browser(), { authorization })).status,
    ).toBe(403);
  }
});

test('the ten most recently registered are rung', async () => {
  const browsers = Array.from({ length: 12 }, () => providers.browser());
  const identity = await providers.offlineUser(...browsers, browsers[0]!);
  const skipped = (await ring(identity)).filter(({ state }) => state === 'skipped');

  expect(browsers.map(({ token }) => rings(token)).join('')).toBe('100111111111');
  expect(skipped.map(({ history }) => history[0]!.outcome)).toEqual(
    Array(2).fill(expect.stringContaining('10 most recently')),
  );
});

test('a token that moves to another user stops ringing for the first, who cannot unregister it', async () => {
  const browser = providers.browser();
  const [first, second] = [await providers.offlineUser(browser), await providers.offlineUser(browser)];
  await (await providers.tenant.wire(first)).rpc('devices.unregister', browser);

  expect(await ring(first)).toEqual([]);
  await ring(second);
  expect(new Set(providers.web.to(browser.token).map(({ payload }) => payload.twi_to))).toEqual(
    new Set([`client:${second}`]),
  );
});

test('a registration lapses after a year without use, and a push is a use', async () => {
  const [old, used] = [providers.browser(), providers.browser()];
  const identity = await providers.offlineUser(old, used);
  const age = (token: string, days: number) =>
    providers.fleet.sql(
      'UPDATE devices SET lapses_at = lapses_at - make_interval(days => $2) WHERE token = $1',
      [token, days],
    );
  await Promise.all([age(old.token, 366), age(used.token, 364)]);

  expect(await ring(identity)).toMatchObject([
    { state: 'sent' },
    { state: 'skipped', history: [{ outcome: expect.stringContaining('lapsed') }] },
  ]);
  const { devices } = await providers.tenant.rest('listDevices', { identity });
  expect(
    devices.map(({ lapses_at }) => Math.round((Date.parse(lapses_at) - Date.now()) / 86_400_000)),
  ).toEqual([365]);
  expect([rings(old.token), rings(used.token)]).toEqual([0, 1]);
});
