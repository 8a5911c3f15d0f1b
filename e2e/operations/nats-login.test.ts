import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { connectNats, parseSettings } from '@carillon/service';
import { expect, onTestFinished, test } from 'vitest';
import { type Command, Site } from '../support/command.ts';
import { NatsCluster } from '../support/nats-cluster.ts';
import { credsLogin, type KeyLogin, nkeyLogin } from '../support/nats-keys.ts';
import { Tenant } from '../support/tenant.ts';

const CREDS = 'CARILLON_NATS_CREDS_FILE';
const NKEY = 'CARILLON_NATS_NKEY_FILE';
const KINDS = [
  [CREDS, credsLogin],
  [NKEY, nkeyLogin],
] as const;

/** A server that knows one user, and the settings to log in as that user. */
async function serve(setting: string, login: KeyLogin) {
  const site = await Site.create();
  const nats = await NatsCluster.start(site.root, 1, '127.0.0.1', login.config);
  onTestFinished(async () => {
    await site.close();
    await nats.close();
  });
  const file = join(site.root, 'login');
  writeFileSync(file, login.file);
  return { site, nats, file, env: { NATS_URL: nats.urls[0]!, [setting]: file } };
}

function expectNoSecrets({ secrets }: KeyLogin, commands: Command[], ...texts: string[]) {
  const printed = [...commands.flatMap(({ stdout, stderr }) => [stdout, stderr]), ...texts].join('');
  expect(secrets.filter((secret) => printed.includes(secret))).toEqual([]);
}

test.for(KINDS)('with %s, every server and command logs in', async ([setting, makeLogin]) => {
  const login = makeLogin();
  const { site, env } = await serve(setting, login);
  const launcher = await site.withDatabase().start({ ...env, CARILLON_LOG_LEVEL: 'debug' });
  const tenant = Tenant.at(site.dataDir, site.origin);
  const [ada, ben] = await tenant.wires('ada', 'ben');
  const call_id = await ada.ring(ben.identity);
  await ben.event('call.incoming', call_id);
  await tenant.close();

  const events = await site.run(['events', '--all', '--json'], env).printed(call_id);
  const roles = async () =>
    (await site.run(['nodes', '--json'], env).json()).map(({ role }: { role: string }) => role).sort();
  await expect.poll(roles).toEqual(['api', 'sfu', 'voice']);
  const doctor = site.run(['doctor', '--json'], env);
  await doctor.done;
  expect(JSON.parse(doctor.stdout)).toContainEqual(expect.objectContaining({ check: 'nats', status: 'ok' }));
  const backup = site.run(['backup', 'backup.gz'], env);
  await backup.output();
  expect(String(gunzipSync(readFileSync(join(site.root, 'backup.gz'))))).toContain(
    '"subject":"carillon.events.',
  );
  expectNoSecrets(
    login,
    [launcher, events, doctor, backup],
    readFileSync(join(site.dataDir, 'credentials.json'), 'utf8'),
  );
});

test.for(KINDS)('a user in %s whom NATS does not know ends a start', async ([setting, makeLogin]) => {
  const { site, file, env } = await serve(setting, makeLogin());
  const unknownUser = makeLogin();
  writeFileSync(file, unknownUser.file);
  const [voice, nodes] = [site.run(['voice'], env), site.run(['nodes'], env)];
  expect([await voice.done, voice.stderr]).toEqual([78, `NATS refused the credentials in ${setting}.\n`]);
  expect(await nodes.refusal()).toMatch(new RegExp(`Authorization Violation.*${setting}`));
  expectNoSecrets(unknownUser, [voice, nodes]);
});

test('a file saved on Windows works, and a renewed one is used at the next reconnection', async () => {
  const [first, second] = [credsLogin(), credsLogin()];
  const { nats, file, env } = await serve(CREDS, first);
  writeFileSync(file, `\uFEFF${first.file.replaceAll('\n', '\r\n').trim()}`);
  const nc = await connectNats(nats.urls, 'test', { keyFiles: parseSettings(env) });
  onTestFinished(() => nc.close());
  const status = nc.status()[Symbol.asyncIterator]();
  const next = async (type: string) => {
    while ((await status.next()).value.type !== type);
  };

  writeFileSync(file, '');
  await nats.kill();
  nats.reconfigure(first.config, second.config);
  await nats.revive();
  await next('error');
  writeFileSync(file, second.file);
  await next('reconnect');
  expect(await nc.rtt()).toBeGreaterThanOrEqual(0);
});

test('an unusable file is explained, with none of its secrets', async () => {
  const login = nkeyLogin();
  const { nats, file, env } = await serve(NKEY, login);
  const seed = login.secrets[0]!;
  const connect = (files: object) =>
    connectNats(nats.urls, 'test', { keyFiles: parseSettings({ NATS_URL: env.NATS_URL, ...files }) });

  await expect(connect({ [NKEY]: seed })).rejects.toThrow(
    /^\w+ must be the path of a file that can be read \(ENOENT\)\.$/,
  );
  await expect(connect({ [CREDS]: file })).rejects.toThrow(
    /holds no JWT. For a seed alone, set CARILLON_NATS_NKEY_FILE\.$/,
  );
  writeFileSync(file, `${seed.slice(0, 10)}${seed[10] === 'A' ? 'B' : 'A'}${seed.slice(11)}`);
  await expect(connect({ [NKEY]: file })).rejects.toThrow(
    /holds no valid seed of a user, which starts with SU\.$/,
  );
});
