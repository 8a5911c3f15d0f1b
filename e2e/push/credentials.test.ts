import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createAccount } from '@carillon/api/setup';
import type { RouteInput } from '@carillon/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Authority } from '../support/certificates.ts';
import { BUNDLE } from '../support/push/apns.ts';
import { Providers } from '../support/push/providers.ts';
import { someone, Tenant } from '../support/tenant.ts';

let providers: Providers;

beforeAll(async () => {
  providers = await Providers.start();
});
afterAll(() => providers?.close());

async function save(credential: RouteInput<'createPushCredential'>) {
  return (await providers.tenant.rest('createPushCredential', credential)).push_credential;
}

/** Registers with a token that names the credential, rings, and gives the first push's record. */
async function ringWith(pushCredentialSid: string, device: { platform: string; token: string }) {
  const bob = await providers.tenant.wire(someone('bob'), { pushCredentialSid });
  await bob.rpc('devices.register', device);
  const [alice] = await providers.tenant.wires('alice');
  return (await providers.settled(await alice.ring(bob.identity))).pushes[0]!;
}

test("the token's push_credential_sid chooses among keys, certificates and environments", async () => {
  const certificate = await save(await providers.apns.certificate());
  const development = await save({ ...providers.sandbox.key(), sandbox: 'true' });
  expect(certificate).toMatchObject({
    app: BUNDLE,
    sandbox: false,
    expires_at: expect.any(String),
    warning: null,
  });

  const [released, testing] = [providers.apns.phone(), providers.sandbox.phone()];
  await ringWith(certificate.sid, released);
  await ringWith(development.sid, testing);
  expect(providers.apns.to(released.token).map(({ headers }) => headers.authorization)).toEqual([undefined]);
  expect(providers.sandbox.to(testing.token)).toHaveLength(1);

  const refusal = async (pushCredentialSid?: string, device: object = released) =>
    (await (await providers.tenant.wire('bob', { pushCredentialSid })).send('devices.register', device)).error
      .message;
  expect(await refusal()).toMatch(/several apns credentials/);
  expect(await refusal(certificate.sid, providers.fcm.phone())).toMatch(/for apns, not fcm/);
});

test('a key is the same credential however it was pasted', async () => {
  const key = providers.apns.key();
  const { sid } = await save(key);
  const pem = key.private_key;
  for (const private_key of [
    pem.replaceAll('\n', '\r\n'),
    `\ufeff  ${pem}\n\n`,
    pem.replaceAll('\n', '\\n'),
    pem.replaceAll('\n', ' '),
    pem.replaceAll('\n', ''),
  ]) {
    const spelling = {
      type: 'APNS',
      private_key,
      key_id: key.key_id.toLowerCase(),
      bundle_id: ` ${BUNDLE}.voip`,
    };
    expect((await save({ ...key, ...spelling })).sid).toBe(sid);
  }

  const { certificate, private_key } = await providers.apns.certificate();
  const exported = `Bag Attributes\n    friendlyName: x\n${private_key}Key Attributes: <No Attributes>\n${certificate}`;
  expect((await save({ type: 'apns', certificate: exported })).sid).toBe(
    (await save({ type: 'apns', certificate, private_key })).sid,
  );

  const google = providers.fcm.key();
  expect(
    (
      await save({
        type: 'fcm',
        service_account: `\ufeff${JSON.stringify(google.service_account, null, 2)}\r\n`,
      })
    ).sid,
  ).toBe((await save(google)).sid);
});

const account = (change: object) => ({
  type: 'fcm',
  service_account: { ...providers.fcm.key().service_account, ...change },
});

test.for([
  ['no key', () => ({ type: 'apns' }), /private_key: APNs needs/],
  [
    'half a key',
    () => ({
      ...providers.apns.key(),
      private_key: providers.apns.key().private_key.replace(/\n.*\n/, '\n'),
    }),
    /damaged/,
  ],
  ['no team id', () => ({ ...providers.apns.key(), team_id: undefined }), /team_id/],
  [
    "another key's id",
    () => ({ ...providers.apns.key(), key_id: providers.apns.key().key_id }),
    /403 InvalidProviderToken/,
  ],
  ['the wrong environment', () => ({ ...providers.apns.key(), sandbox: true }), /403/],
  ["another team's app", () => ({ ...providers.apns.key(), bundle_id: 'com.other.app' }), /TopicDisallowed/],
  ['an expired certificate', () => providers.apns.certificate({ days: -1 }), /expired at/],
  [
    "another certificate's key",
    async () => ({ ...(await providers.apns.certificate()), private_key: providers.apns.key().private_key }),
    /not this certificate's key/,
  ],
  [
    'a certificate that Apple did not issue',
    async () => providers.apns.certificate({ issuer: await Authority.create('Self') }),
    /BadCertificate/,
  ],
  ['a legacy server key', () => ({ type: 'fcm', service_account: 'AAAA1234:APA91b' }), /legacy server key/],
  [
    "the app's own file",
    () => ({ type: 'fcm', service_account: { project_info: {} } }),
    /google-services.json/,
  ],
  ['a deleted service account', () => account({ client_email: 'gone@example.com' }), /invalid_grant/],
  ["another's project", () => account({ project_id: 'other' }), /PERMISSION_DENIED/],
] as const)('a credential with %s is refused when it is saved', async ([, make, message]) => {
  const { body } = await providers.tenant.route('createPushCredential', await make());
  expect(body.error).toEqual({ code: 'invalid_argument', message: expect.stringMatching(message) });
});

test('a renewed certificate keeps its devices, and a deleted one takes them along', async () => {
  const { sid } = await save(await providers.apns.certificate());
  const identity = await providers.offlineUser({ ...providers.apns.phone(), push_credential_sid: sid });
  await providers.tenant.rest('replacePushCredential', {
    sid,
    ...(await providers.apns.certificate({ days: 365 })),
  });
  const [alice] = await providers.tenant.wires('alice');
  expect((await providers.settled(await alice.ring(identity))).pushes).toMatchObject([{ state: 'sent' }]);

  await providers.tenant.rest('deletePushCredential', { sid });
  expect((await providers.tenant.rest('listDevices', { identity })).devices).toEqual([]);
});

test('another account can neither see, change nor use a credential', async () => {
  const { sid } = await save(providers.apns.key());
  const rival = new Tenant(
    await createAccount(providers.fleet.postgres.url, 'Rival'),
    providers.tenant.origin,
  );

  expect((await rival.rest('listPushCredentials')).push_credentials).toEqual([]);
  expect((await rival.route('replacePushCredential', { sid, ...providers.apns.key() })).status).toBe(404);
  expect(
    (
      await rival.route('registerDevice', {
        identity: 'x',
        push_credential_sid: sid,
        ...providers.apns.phone(),
      })
    ).status,
  ).toBe(400);
  await rival.rest('deletePushCredential', { sid });
  expect(await ringWith(sid, providers.apns.phone())).toMatchObject({ state: 'sent' });
});

test('a secret is in no reply, row or log, and opens again under a new key', async () => {
  const { fleet } = providers;
  const key = providers.apns.key();
  const { sid } = await save(key);
  const rows = await fleet.sql('SELECT * FROM push_credentials');
  const decoded = rows.flatMap(({ sealed }) =>
    sealed.split('.').map((part: string) => Buffer.from(part, 'base64url').toString()),
  );
  const everything = JSON.stringify([
    rows,
    decoded,
    await providers.tenant.rest('listPushCredentials'),
    fleet.apis[0]!.stdout,
  ]);
  expect(everything).not.toContain(key.private_key.split('\n')[2]);
  expect(everything).not.toContain('PRIVATE KEY');

  const file = join(fleet.dir, 'data', 'secret.key');
  const [old, fresh] = [readFileSync(file, 'utf8').trim(), 'n'.repeat(32)];
  rmSync(file);
  const restart = async (CARILLON_SECRET_KEYS: string) => {
    await fleet.apis[0]!.stop();
    await fleet.startApi(0, { CARILLON_SECRET_KEYS });
  };
  await restart(fresh);
  await fleet.apis[0]!.printed('a key that is not in CARILLON_SECRET_KEYS');
  await restart(`${fresh}, ${old}`);
  await expect
    .poll(() => fleet.sql('SELECT sid FROM push_credentials WHERE key_id = $1', [rows[0].key_id]))
    .toEqual([]);
  await restart(fresh);
  expect(await ringWith(sid, providers.apns.phone())).toMatchObject({ state: 'sent' });
});
