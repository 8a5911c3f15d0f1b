import { randomUUID } from 'node:crypto';
import { ensureNatsServer, internalNatsUrls, readCredentials, startNats } from '@carillon/infra';
import { eventSubject } from '@carillon/protocol';
import { connectNats, parseSettings } from '@carillon/service';
import { jetstream } from '@nats-io/jetstream';
import { jwtVerify } from 'jose';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { type Command, Site } from '../support/command.ts';
import { startMigratedPostgres } from '../support/database-template.ts';
import { tempDir } from '../../infra/src/system/temp-dir.fixture.js';

let site: Site;
beforeAll(async () => {
  site = await Site.create();
  await site.withDatabase().start({ CARILLON_VOICE_NODES: '0' });
});
afterAll(() => site.close());

const natsUrls = () => internalNatsUrls(parseSettings({ CARILLON_DATA_DIR: site.dataDir }));
const follow = (...flags: string[]) => site.run(['events', ...flags]).printed('following events');

async function publish(call: string, sequence: number) {
  const data = { author: { identity: 'alice' }, affected_user: null, reason: null };
  const event = { id: randomUUID(), time: '2030-01-01T00:00:00Z', type: 'call.joined', subject: call };
  const subject = eventSubject(readCredentials(site.dataDir).account_sid, call, event.type);
  const nc = await connectNats(natsUrls(), 'test');
  await jetstream(nc).publish(subject, JSON.stringify({ ...event, sequence, data }));
  await nc.close();
}

function sequences({ stdout }: Command): number[] {
  const lines = stdout.split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line).sequence);
}

test('token prints a token signed with the API key, and nothing else', async () => {
  const command = site.run([
    'token',
    'zoë@example.com',
    '--ttl',
    '15m',
    '--room',
    'standup',
    '--name',
    'Zoë',
    '--kind',
    'agent',
    '--role',
    'Viewer',
    '--no-directory',
    '--permissions',
    'chat, share-screen=false',
    '--permissions',
    'send_data=TRUE',
  ]);
  expect(await command.done).toBe(0);
  const { account_sid, api_key, api_secret } = readCredentials(site.dataDir);
  const { payload } = await jwtVerify(command.stdout.trim(), new TextEncoder().encode(api_secret));
  const permissions = { chat: true, share_screen: false, send_data: true };
  const carillon = { name: 'Zoë', kind: 'agent', role: 'viewer', permissions, directory: false };
  expect(payload).toMatchObject({
    sub: account_sid,
    iss: api_key,
    exp: payload.iat! + 900,
    grants: { identity: 'zoë@example.com', video: { room: 'standup' }, carillon },
  });
  expect(await site.run(['token', 'zoë', '--permissions', 'caht=false']).refusal()).toContain('"caht"');
});

test('events follows new events through a restart of NATS', async () => {
  await publish('one', 1);
  const history = await follow('--all', '--call', 'one');
  await history.printed('2030-01-01T00:00:00Z  one  #1  call.joined  "alice"\n');
  const tail = await follow('--json');
  await publish('two', 2);
  await expect.poll(() => sequences(tail)).toEqual([2]);

  const { nats } = site.pids();
  process.kill(nats!, 'SIGKILL');
  await expect.poll(() => site.pids().nats ?? nats).not.toBe(nats);
  await publish('one', 3);
  await expect.poll(() => sequences(tail)).toEqual([2, 3]);
  await history.printed('#3');
  expect(history.stdout).not.toContain('two');
  expect(await tail.stop('SIGINT')).toBe(0);
});

test('api and sfu run on their own against external services', async () => {
  const postgres = await startMigratedPostgres();
  onTestFinished(postgres.close);
  const settings = parseSettings(process.env);
  const nats = await startNats({
    dir: tempDir(),
    bin: await ensureNatsServer(settings),
    accountSids: [],
    settings,
  });
  onTestFinished(nats.stop);
  const other = await Site.create();
  onTestFinished(() => other.close());
  const NATS_URL = nats.url;

  await other.run(['api'], { NATS_URL, DATABASE_URL: postgres.url }).printed('the API is listening');
  await expect.poll(() => other.readiness()).toBe(503);
  const sfu = other.run(['sfu'], { NATS_URL });
  await expect.poll(() => other.readiness()).toBe(200);

  const url = `nats://${new URL(NATS_URL).host}`;
  expect(readCredentials(other.dataDir).events).toEqual({ url, user: null, password: null });
  expect(await (await fetch(`http://127.0.0.1:${other.port}/`)).text()).toContain('<html');
  expect(await sfu.stop()).toBe(0);
});
