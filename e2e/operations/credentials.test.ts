import { VisitorApi } from '@carillon/client';
import { OperatorApi } from '@carillon/client/operator';
import { createProgram, type Credentials, readCredentials } from '@carillon/infra';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Site } from '../support/command.ts';
import { storedEvents } from '../support/stream.ts';
import { type Keys, Tenant } from '../support/tenant.ts';

let site: Site;
beforeAll(async () => {
  site = await Site.create();
  await site.withDatabase().start({ CARILLON_VOICE_NODES: '0' });
});
afterAll(() => site.close());

const json = (...args: string[]) => site.run([...args, '--json']).json();
const status = async (keys: Keys) => (await new Tenant(keys, site.origin).route('getAccount')).status;

async function reader({ events }: Credentials) {
  const nc = await connect({
    servers: events.url,
    user: events.user!,
    pass: events.password!,
    reconnect: false,
  });
  onTestFinished(() => nc.close());
  return nc;
}

test('every command and option is described, and every list has --json', () => {
  const all = (command = createProgram()): ReturnType<typeof createProgram>[] => [
    command,
    ...command.commands.flatMap((one) => all(one)),
  ];
  const lists = all().filter((command) => /^(list|nodes|events|doctor)$/.test(command.name()));
  expect(
    all().flatMap((command) => [
      command.description(),
      ...command.options.map(({ description }) => description),
    ]),
  ).not.toContain('');
  expect(lists.map((command) => command.helpInformation().includes('--json'))).toEqual(Array(6).fill(true));
});

test('a new account works at once, reads its own events alone, and has its secrets replaced', async () => {
  const second: Credentials = await json('accounts', 'create', 'Zoë & Co');
  expect((await json('accounts', 'list')).map(({ name }: { name: string }) => name)).toEqual([
    'Carillon',
    'Zoë & Co',
  ]);
  const tenant = new Tenant(second, site.origin);
  onTestFinished(() => tenant.close());
  const [ada, ben] = await tenant.wires('ada', 'ben');
  const callId = await ada.ring(ben.identity);
  const [own, first] = [await reader(second), await reader(readCredentials(site.dataDir))];
  await expect.poll(async () => (await storedEvents(own))[0]?.subject).toBe(callId);
  expect(await storedEvents(first)).toEqual([]);

  const renewed: Credentials = await json('accounts', 'rotate', second.account_sid, '--events');
  await own.closed();
  await expect(reader(second)).rejects.toThrow(/Authorization/);
  expect((await storedEvents(await reader(renewed)))[0]?.subject).toBe(callId);
  expect(first.isClosed()).toBe(false);

  const { auth_token } = await json('accounts', 'rotate', second.account_sid);
  const withToken = (api_secret: string) => status({ ...second, api_key: second.account_sid, api_secret });
  await expect
    .poll(() => Promise.all([withToken(second.auth_token), withToken(auth_token)]))
    .toEqual([401, 200]);
});

test('a rotated key works for its grace, and a deleted one stops', async () => {
  const old = readCredentials(site.dataDir);
  const { sid, secret } = await json('keys', 'rotate', old.api_key, '--grace', '1h');
  const fresh = readCredentials(site.dataDir);
  expect(fresh).toMatchObject({ api_key: sid, api_secret: secret });
  expect([await status(old), await status(fresh)]).toEqual([200, 200]);
  const listed = await site.run(['keys', 'list']).output();
  expect([listed.includes(old.api_key), listed.includes(secret)]).toEqual([true, false]);

  await json('keys', 'rotate', old.api_key, '--grace', '1');
  await expect.poll(() => status(old)).toBe(401);
  const tenant = new Tenant(old, site.origin);
  expect(await (await tenant.socket()).outcome('auth.hello', { token: tenant.token('late') })).toBe(
    'token_invalid',
  );
  await tenant.close();

  const made = await json('keys', 'create', '--name', 'billing');
  const keys = { ...old, api_key: made.sid, api_secret: made.secret };
  expect(await status(keys)).toBe(200);
  await site.run(['keys', 'delete', made.sid]).output();
  await expect.poll(() => status(keys)).toBe(401);
  expect(await site.run(['keys', 'delete', made.sid]).refusal()).toMatch(
    /There is no key SK\w+\. `carillon keys list`/,
  );
});

test('an administrator is one only by signing in, and only until that is revoked', async () => {
  const visitors = new VisitorApi(site.origin);
  const { password } = await json('users', 'add', 'Root', '--admin');
  const { token, session } = await visitors.signIn({ identity: 'root', password });
  const operator = (held: string) => new OperatorApi({ url: site.origin, token: async () => held });
  const { account_sid } = readCredentials(site.dataDir);
  await expect
    .poll(async () => (await operator(token).nodes()).nodes.map(({ role }) => role))
    .toEqual(['api', 'sfu']);
  await operator(token).telephony(account_sid);

  // An integrator can mint a token with any identity.
  const tenant = Tenant.at(site.dataDir, site.origin);
  const minted = operator(tenant.token('Root'));
  await expect(minted.nodes()).rejects.toMatchObject({ code: 'forbidden' });
  await expect(minted.saveTrunk(account_sid, undefined, { name: 'Mine' })).rejects.toMatchObject({
    code: 'forbidden',
  });
  const headers = { authorization: `Bearer ${token}`, 'carillon-account': account_sid };
  for (const path of ['/v1/users', `/2010-04-01/Accounts/${account_sid}/Keys`, '/v1/sip/credentials'])
    expect((await tenant.http('GET', path, { headers })).status, path).toBe(401);

  await site.run(['users', 'admin', 'root', '--revoke']).output();
  await expect(operator(token).nodes()).rejects.toMatchObject({ code: 'forbidden' });

  const reset = site.run(['users', 'reset', 'root', '--password-stdin']);
  reset.child.stdin.end('a new password\r\n');
  await reset.output();
  await expect(visitors.token(session)).rejects.toMatchObject({ code: 'unauthenticated' });
  await visitors.signIn({ identity: 'root', password: 'a new password' });
  expect(await site.run(['users', 'add', 'ROOT']).refusal()).toMatch(/exists/);
});
