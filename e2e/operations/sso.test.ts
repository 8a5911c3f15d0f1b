import { addUser, listUsers, resetUser } from '@carillon/api/setup';
import { AccountApi, VisitorApi } from '@carillon/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.ts';
import { type Claims, IdentityProvider } from '../support/identity-provider.ts';
import { freePort } from '../support/ports.ts';

let fleet: Fleet;
let provider: IdentityProvider;
let visitors: VisitorApi;

beforeAll(async () => {
  const port = await freePort();
  provider = await IdentityProvider.start(`http://localhost:${port}`);
  const env = { ...provider.settings, CARILLON_OIDC_EMAIL_DOMAINS: ' Example.com, @example.org' };
  fleet = await Fleet.start({ origins: [`http://127.0.0.1:${port}`], sfus: {}, env });
  visitors = new VisitorApi(fleet.origins[0]);
});
afterAll(async () => {
  provider?.close();
  const [log, errors] = [fleet.apis[0]!.stdout, fleet.errors()];
  await fleet.close();
  expect(errors).toEqual([]);
  expect(log).not.toContain(provider.settings.CARILLON_OIDC_CLIENT_SECRET);
});

const person = (name: string, more = {}) => ({
  sub: `sub-${name}`,
  email: `${name}@example.com`,
  email_verified: true,
  ...more,
});

async function signIn(claims: Claims | undefined) {
  const { url, ticket } = await visitors.startSso();
  return visitors.finishSso(ticket, await provider.visit(url, claims));
}

async function userOf({ token }: { token: string }) {
  return (await (await fleet.tenant.socket()).rpc('auth.hello', { token })).user;
}

test('makes a user from the claims, and knows them again when their address has changed', async () => {
  expect((await visitors.config()).sso).toBe('Example ID');
  const first = await userOf(await signIn(person('zoe', { email: 'Zoe@Example.com', name: 'Zoë <b>' })));
  expect(first).toMatchObject({ identity: 'zoe@example.com', name: 'Zoë <b>', admin: false });
  expect((await userOf(await signIn(person('zoe', { email: 'z@example.org' })))).identity).toBe(
    first.identity,
  );
});

test.for([
  ['cancels', undefined, /did not let you in/],
  [
    'has an unverified address',
    person('eve', { email_verified: false }),
    /verified address at example.com or example.org/,
  ],
  ['is from another domain', person('eve', { email: 'eve@notexample.com' }), /verified address/],
] as const)('refuses someone who %s', async ([, claims, message]) => {
  await expect(signIn(claims)).rejects.toThrow(message);
});

test('a code works once, and only with the ticket of the browser that asked for it', async () => {
  const [own, other] = [await visitors.startSso(), await visitors.startSso()];
  const query = await provider.visit(own.url, person('once'));
  await expect(visitors.finishSso(other.ticket, query)).rejects.toThrow(/could not be completed/);
  await visitors.finishSso(own.ticket, query);
  await expect(visitors.finishSso(own.ticket, query)).rejects.toThrow(/could not be completed/);
});

test('takes a user whom the operator has named, but never one who signs in another way', async () => {
  const { url } = fleet.postgres;
  await addUser(url, { identity: 'boss@example.com', admin: true }, undefined);
  await addUser(url, { identity: 'old@example.com', admin: true }, 'correct horse');
  expect((await userOf(await signIn(person('boss')))).admin).toBe(true);
  await expect(signIn(person('boss', { sub: 'impostor' }))).rejects.toThrow(/another way/);
  await expect(signIn(person('old'))).rejects.toThrow(/another way/);

  await resetUser(url, 'old@example.com', undefined);
  await signIn(person('old'));
  expect(await listUsers(url)).toContainEqual({
    identity: 'old@example.com',
    name: null,
    admin: true,
    sign_in: 'sso',
  });
});

test('keeps its addresses from those who sign up or rename themselves, but not from those who have one', async () => {
  const password = 'correct horse';
  for (const [user, reason] of [
    [{ identity: 'New@Example.com' }, 'identity_reserved'],
    [{ identity: 'new@ex\u0430mple.org' }, 'identity_reserved'],
    [{ identity: 'mallory', name: 'new@example.com' }, 'name_reserved'],
  ] as const)
    await expect(visitors.signUp({ ...user, password })).rejects.toMatchObject({
      code: 'conflict',
      details: { reason },
    });
  const rename = async ({ token }: { token: string }) => {
    const wire = await fleet.tenant.socket();
    await wire.rpc('auth.hello', { token });
    return wire.outcome('users.update', { name: 'new@example.com' });
  };
  expect(await rename(await visitors.signUp({ identity: 'mallory@example.net', password }))).toBe('conflict');
  expect(await rename(await signIn(person('new')))).toBe('ok');

  await addUser(fleet.postgres.url, { identity: 'early@example.com', admin: false }, password);
  await visitors.signIn({ identity: 'early@example.com', password });
  await expect(signIn(person('early'))).rejects.toMatchObject({ details: { reason: 'other_sign_in' } });
});

test('its user has no password to change, and deletes their account without one', async () => {
  const { token, session } = await signIn(person('leaver'));
  const api = new AccountApi({ url: fleet.origins[0], token });
  expect((await api.details()).hasPassword).toBe(false);
  await expect(api.changePassword('', 'correct horse')).rejects.toMatchObject({ code: 'conflict' });
  await api.deleteAccount();
  await expect(visitors.token(session)).rejects.toMatchObject({ details: { reason: 'deleted' } });
});

test('a session ends on time, however much it is used', async () => {
  const { session } = await signIn(person('brief'));
  const ends = () =>
    fleet.sql(
      "SELECT s.expires_at FROM visitor_sessions s JOIN users u ON u.id = user_id WHERE identity LIKE 'brief@%'",
    );
  await fleet.sql("UPDATE visitor_sessions SET expires_at = now() + interval '1 hour'");
  const before = await ends();
  await visitors.token(session);
  expect(await ends()).toEqual(before);
  await fleet.sql('UPDATE visitor_sessions SET expires_at = now()');
  await expect(visitors.token(session)).rejects.toMatchObject({ code: 'unauthenticated' });
});
