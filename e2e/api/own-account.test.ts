import { createECDH, randomBytes } from 'node:crypto';
import { resetUser, setAdmin } from '@carillon/api/setup';
import { AccountApi, type Admission, VisitorApi } from '@carillon/client';
import { CLOSE_CODES, LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { png } from '../support/png.ts';
import { someone } from '../support/tenant.ts';

const password = 'correct horse';
const FIREFOX = 'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0';
let fleet: Fleet;
let visitors: VisitorApi;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: LONG_LIFESPANS });
  visitors = new VisitorApi(fleet.origins[0]);
});
afterAll(async () => {
  const errors = fleet.errors();
  await fleet.close();
  expect(errors).toEqual([]);
});

/** A session whose socket is on the second replica, and whose HTTP requests go to the first. */
async function open({ session, token, user }: Admission) {
  const wire = await fleet.tenant.socket(fleet.origins[1]);
  await wire.rpc('auth.hello', { token });
  return {
    session,
    token,
    wire,
    identity: user.identity,
    api: new AccountApi({ url: fleet.origins[0], token }),
  };
}
type Opened = Awaited<ReturnType<typeof open>>;

const signUp = async (name: string) => open(await visitors.signUp({ identity: someone(name), password }));
const signInAgain = async ({ identity }: Opened) => open(await visitors.signIn({ identity, password }));
const idOf = async ({ api }: Opened) => (await api.details()).sessions.find(({ current }) => current)!.id;

function registerPush({ wire }: Opened) {
  const keys = {
    p256dh: createECDH('prime256v1').generateKeys('base64url'),
    auth: randomBytes(16).toString('base64url'),
  };
  return wire.rpc('devices.register', {
    platform: 'web',
    token: `http://127.0.0.1:9/${someone('push')}`,
    keys,
  });
}

async function expectEnded({ wire, token, session, api }: Opened, reason: string) {
  expect(await (await fleet.tenant.socket()).outcome('auth.hello', { token })).toBe('token_invalid');
  await expect(api.details()).rejects.toMatchObject({ code: 'token_invalid' });
  await expect(visitors.token(session)).rejects.toMatchObject({
    code: 'unauthenticated',
    details: { reason },
  });
  expect(await wire.closed).toBe(CLOSE_CODES.revoked);
}

describe('a session', () => {
  let keeper: Opened;
  beforeAll(async () => {
    keeper = await signUp('ada');
    await registerPush(keeper);
  });

  test.for<[string, (ended: Opened) => Promise<unknown>]>([
    ['signed_out', ({ session }) => visitors.signOut(session)],
    ['ended_elsewhere', async (ended) => keeper.api.endSession(await idOf(ended))],
    ['ended_elsewhere', () => keeper.api.endOtherSessions()],
    ['password_changed', () => keeper.api.changePassword(password, password)],
  ])('that is %s loses its tokens, socket, call and pushes, and the others do not', async ([reason, end]) => {
    const [ended, [ben]] = await Promise.all([signInAgain(keeper), fleet.tenant.wires('ben')]);
    await registerPush(ended);
    const call = await ben.meet([ended.identity]);
    await ended.wire.rpc('calls.join', { call_id: call.id });

    await end(ended);
    await expectEnded(ended, reason);
    expect(ended.wire.signals).toContainEqual({ event: 'session.ended', reason });
    await ben.event('call.hungup', call.id, ended.identity);
    expect((await keeper.wire.rpc('devices.list')).devices).toHaveLength(1);
    expect((await keeper.api.details()).sessions).toMatchObject([{ current: true, rings: true }]);
  });

  test('is listed by its browser, and cannot be ended by another user or with a token from a backend', async () => {
    await fleet.tenant.route('signIn', { identity: keeper.identity, password }, { 'user-agent': FIREFOX });
    const { sessions } = await keeper.api.details();
    expect(sessions).toMatchObject([
      { browser: 'Firefox', system: 'Linux', current: false, rings: false },
      { current: true },
    ]);

    await (await signUp('eve')).api.endSession(sessions[0]!.id);
    const minted = new AccountApi({ url: fleet.origins[0], token: fleet.tenant.token(keeper.identity) });
    for (const attempt of [() => minted.endOtherSessions(), () => minted.deleteAccount(password)])
      await expect(attempt()).rejects.toMatchObject({ code: 'forbidden' });
    expect((await keeper.api.details()).sessions).toEqual(sessions);
  });

  test('ends with `users reset`, for the console too', async () => {
    await setAdmin(fleet.postgres.url, keeper.identity, true);
    const nodes = () => fleet.tenant.route('listNodes', {}, { authorization: `Bearer ${keeper.token}` });
    expect((await nodes()).status).toBe(200);
    await resetUser(fleet.postgres.url, keeper.identity, undefined);
    expect((await nodes()).status).toBe(401);
    await expectEnded(keeper, 'reset');
    expect((await fleet.tenant.rest('listDevices', { identity: keeper.identity })).devices).toEqual([]);
  });
});

test('a new password needs the current one, which cannot be guessed for long', async () => {
  const { api, identity } = await signUp('cy');
  await expect(api.changePassword(password, 'short')).rejects.toThrow(/at least 8/);
  await api.changePassword(password, 'another horse');
  await expect(visitors.signIn({ identity, password })).rejects.toMatchObject({ code: 'unauthenticated' });
  await visitors.signIn({ identity, password: 'another horse' });

  const guesses = Array.from({ length: 10 }, () =>
    api.changePassword('wrong', password).catch(({ code }) => code),
  );
  expect((await Promise.all(guesses)).map(String).sort()).toEqual([
    ...Array.from({ length: 9 }, () => 'forbidden'),
    'rate_limited',
  ]);
});

describe('a profile', () => {
  let dee: Opened;
  const file = png(64, 64);
  const fetchPicture = (id: string | undefined) => fetch(`${fleet.origins[0]}/v1/pictures/${id}`);
  beforeAll(async () => void (dee = await signUp('dee')));

  test("follows on the user's other devices, which then call under it", async () => {
    const [client, [ben]] = await Promise.all([fleet.tenant.sdk(dee.identity), fleet.tenant.wires('ben')]);
    await dee.wire.rpc('users.update', { status: 'away' });
    await expect.poll(() => client.user.status).toBe('away');
    await client.updateProfile({ name: 'Dee D.' });
    const { picture } = await dee.api.setPicture(file);
    const profile = { name: 'Dee D.', picture: picture! };
    await expect.poll(() => dee.wire.signals.at(-1)).toMatchObject({ event: 'user.updated', user: profile });
    expect((await ben.event('call.incoming', await dee.wire.ring(ben.identity))).author).toMatchObject(
      profile,
    );
  });

  test('has one picture, which is served so that it cannot run as a page', async () => {
    const [old, { picture }] = [await dee.api.setPicture(file), await dee.api.setPicture(file)];
    const response = await fetchPicture(picture);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(file);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'image/png',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
      'cache-control': 'private, max-age=86400, immutable',
    });
    expect((await dee.api.deletePicture()).picture).toBeUndefined();
    for (const id of [old.picture, picture]) expect((await fetchPicture(id)).status).toBe(404);
  });

  test.for<[string, Buffer, RegExp]>([
    ['SVG', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'), /not a JPEG/],
    ['a file that is cut short', file.subarray(0, 10), /not a JPEG/],
    ['an empty file', Buffer.alloc(0), /not a JPEG/],
    ['too many pixels', png(LIMITS.picturePixels + 1, 1), /512 pixels/],
    ['too many bytes', Buffer.concat([file, Buffer.alloc(LIMITS.pictureBytes)]), /131072 bytes/],
  ])('refuses %s as a picture', async ([, data, message]) => {
    await expect(dee.api.setPicture(data)).rejects.toThrow(message);
  });

  test('is erased with the account, which needs the password and another administrator', async () => {
    const { picture } = await dee.api.setPicture(file);
    await expect(dee.api.deleteAccount()).rejects.toMatchObject({ details: { reason: 'wrong_password' } });
    await setAdmin(fleet.postgres.url, dee.identity, true);
    await expect(dee.api.deleteAccount(password)).rejects.toMatchObject({
      details: { reason: 'last_admin' },
    });
    await setAdmin(fleet.postgres.url, (await signUp('heir')).identity, true);
    await dee.api.deleteAccount(password);

    await expectEnded(dee, 'deleted');
    expect((await fetchPicture(picture)).status).toBe(404);
    const stored = JSON.stringify([
      await fleet.sql('SELECT * FROM users'),
      await fleet.sql('SELECT * FROM outbox'),
    ]);
    expect(stored).toContain('Erased user');
    expect(stored).not.toMatch(/"picture":"|Dee D\./);
  });
});

test('a search takes words in any order, letter case and spelling of accents', async () => {
  for (const [identity, name] of [
    ['cc', 'Carol Chen'],
    ['cd', 'Carol Díaz'],
    ['sl', 'Søren Weiß'],
  ] as const)
    await fleet.tenant.rest('createUser', { identity, name });
  const [wire] = await fleet.tenant.wires('searcher');
  const found = async (query: string) =>
    (await wire.rpc('users.search', { query })).users.map(({ identity }) => identity).join();
  const expected = {
    'chen carol': 'cc',
    'CHEN,  Caról': 'cc',
    'diaz car': 'cd',
    carol: 'cc,cd',
    'weiss soren': 'sl',
    'weiß søren': 'sl',
    'chen diaz': '',
    'carol %': '',
  };
  for (const [query, identities] of Object.entries(expected))
    expect(await found(query), query).toBe(identities);
});
