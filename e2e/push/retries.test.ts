import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { fcmError } from '../support/push/fcm.ts';
import { Providers } from '../support/push/providers.ts';
import type { Scripted } from '../support/push/stand-in.ts';

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start();
});
afterEach(() => expect(providers.fleet.errors()).toEqual([]));
afterAll(() => providers?.close());

/** Rings a device whose service gives these answers first, and says what came of it. */
async function ring(via: 'apns' | 'fcm' | 'web', ...answers: Scripted[]) {
  const device = via === 'web' ? providers.browser() : { ...providers[via].phone(), alert_token: undefined };
  providers[via].script(device.token, ...answers);
  const identity = await providers.offlineUser(device);
  const [alice] = await providers.tenant.wires('alice');
  const { state, history } = (await providers.settled(await alice.ring(identity))).pushes[0]!;
  const [first, second] = providers[via].asked.get(device.token)!;
  const { devices } = await providers.tenant.rest('listDevices', { identity });
  return {
    state,
    attempts: history.length,
    kept: devices.length === 1,
    said: history[0]!.outcome,
    waitedSec: (second! - first!) / 1000,
  };
}

const apns = (status: number, reason: string, more = {}) => ({ status, body: { reason, ...more } });

const FINAL = {
  400: 'BadDeviceToken DeviceTokenNotForTopic BadTopic MissingTopic TopicDisallowed InvalidPushType BadPriority BadExpirationDate BadMessageId BadCollapseId DuplicateHeaders MissingDeviceToken PayloadEmpty',
  403: 'InvalidProviderToken MissingProviderToken UnrelatedKeyIdInToken BadEnvironmentKeyIdInToken BadCertificate BadCertificateEnvironment Forbidden',
  404: 'BadPath',
  405: 'MethodNotAllowed',
  413: 'PayloadTooLarge',
};
const finalErrors = Object.entries(FINAL).flatMap(([status, reasons]) =>
  reasons.split(' ').map((reason) => [Number(status), reason] as const),
);

describe('APNs', () => {
  test.for(finalErrors)('is not asked again after %i %s, and the device stays', async ([status, reason]) => {
    expect(await ring('apns', apns(status, reason))).toMatchObject({
      state: 'failed',
      attempts: 1,
      kept: true,
      said: expect.stringContaining(`${status} ${reason}`),
    });
  });

  test.for(['Unregistered', 'ExpiredToken'])(
    'has the device dropped with 410 %s, unless it was registered since',
    async (reason) => {
      expect(await ring('apns', apns(410, reason, { timestamp: Date.now() + 60_000 }))).toMatchObject({
        state: 'failed',
        attempts: 1,
        kept: false,
      });
      expect(await ring('apns', apns(410, reason, { timestamp: Date.now() - 60_000 }))).toMatchObject({
        state: 'failed',
        kept: true,
      });
    },
  );

  test.for([
    apns(403, 'ExpiredProviderToken'),
    apns(400, 'IdleTimeout'),
    apns(503, 'Shutdown'),
    'reset' as const,
  ])('is asked again after %j', async (answer) => {
    expect(await ring('apns', answer)).toMatchObject({ state: 'sent', attempts: 2 });
  });

  test('is given time after TooManyRequests', async () => {
    const { state, waitedSec } = await ring('apns', apns(429, 'TooManyRequests'));
    expect([state, waitedSec >= 2]).toEqual(['sent', true]);
  });

  test.for([
    apns(500, 'InternalServerError'),
    apns(503, 'ServiceUnavailable'),
    apns(429, 'TooManyProviderTokenUpdates'),
  ])('wants a wait that outlasts the ring after %j', async (answer) => {
    expect(await ring('apns', answer)).toMatchObject({
      state: 'expired',
      attempts: 1,
      kept: true,
      said: expect.stringContaining('out of date'),
    });
  });
});

describe('FCM', () => {
  test.for([
    [404, 'UNREGISTERED', 'failed', false],
    [404, 'NOT_FOUND', 'failed', true],
    [400, 'INVALID_ARGUMENT', 'failed', true],
    [403, 'SENDER_ID_MISMATCH', 'failed', true],
    [401, 'THIRD_PARTY_AUTH_ERROR', 'failed', true],
    [429, 'QUOTA_EXCEEDED', 'expired', true],
  ] as const)('is not asked again after %i %s', async ([status, code, state, kept]) => {
    expect(await ring('fcm', fcmError(status, code))).toMatchObject({
      state,
      kept,
      attempts: 1,
      said: expect.stringContaining(code),
    });
  });

  test('is left for ten seconds after a fault of its own, or for as long as it says', async () => {
    const [internal, unavailable] = await Promise.all([
      ring('fcm', fcmError(500, 'INTERNAL')),
      ring('fcm', fcmError(503, 'UNAVAILABLE', { 'retry-after': '120' })),
    ]);
    expect([internal.state, internal.waitedSec >= 10]).toEqual(['sent', true]);
    expect(unavailable).toMatchObject({ state: 'expired', said: expect.stringContaining('in 120 s') });
  });

  test('has had one sign-in for all of that, and gets another when its token is refused', async () => {
    expect([providers.fcm.access.size, providers.takeRefusals()]).toEqual([1, []]);
    providers.fcm.access.clear();
    expect(await ring('fcm')).toMatchObject({ state: 'sent', attempts: 2 });
    expect(providers.takeRefusals()).toEqual(['UNAUTHENTICATED']);
  });
});

describe('a Web Push service', () => {
  test.for([
    [404, false],
    [410, false],
    [400, true],
    [403, true],
    [413, true],
    [301, true],
  ] as const)('is not asked again after %i', async ([status, kept]) => {
    expect(await ring('web', { status })).toMatchObject({ state: 'failed', attempts: 1, kept });
  });

  test('is asked again after a fault, and no sooner than it says', async () => {
    const [broken, reset, slow] = await Promise.all([
      ring('web', { status: 500 }, { status: 503 }),
      ring('web', 'reset'),
      ring('web', { status: 429, headers: { 'retry-after': '3' } }),
    ]);
    expect([broken, reset, slow].map(({ state, attempts }) => `${state} ${attempts}`)).toEqual([
      'sent 3',
      'sent 2',
      'sent 2',
    ]);
    expect(slow.waitedSec).toBeGreaterThanOrEqual(3);
  });
});
