import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from '@asyncapi/parser';
import { readCredentials } from '@carillon/infra';
import { AckPolicy, jetstream, jetstreamManager } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Site } from '../support/command.ts';
import { Tenant } from '../support/tenant.ts';

let site: Site;
let tenant: Tenant;

beforeAll(async () => {
  site = await Site.create();
  await site.withDatabase().start();
  tenant = new Tenant(readCredentials(site.dataDir), `http://127.0.0.1:${site.port}`);
});
afterAll(async () => {
  await tenant?.close();
  await site.close();
});

test('a plain NATS client reads a group call in order, through a durable consumer', async () => {
  const { account_sid, events } = readCredentials(site.dataDir);
  const nc = await connect({ servers: events.url, user: events.user!, pass: events.password! });
  onTestFinished(() => nc.close());
  await (
    await jetstreamManager(nc)
  ).consumers.add('CARILLON_EVENTS', { durable_name: 'crm', ack_policy: AckPolicy.Explicit });
  const consumer = await jetstream(nc).consumers.get('CARILLON_EVENTS', 'crm');

  const [alice, bob] = [await tenant.wire('alice@example.com'), await tenant.wire('Bob B.*>')];
  const call = await alice.meet([bob.identity]);
  expect(call).toMatchObject({
    status: 'ongoing',
    end_reason: null,
    members: [{ identity: alice.identity, state: 'joined' }],
  });
  await bob.event('call.started', call.id);
  await bob.rpc('calls.call', { channel_id: call.channel_id });
  await alice.rpc('calls.hangup', { call_id: call.id });
  await bob.rpc('calls.hangup', { call_id: call.id });

  const read = [];
  for await (const message of await consumer.fetch({ max_messages: 6, expires: 20_000 })) {
    const body = message.json<{
      id: string;
      type: string;
      sequence: number;
      data: { affected_user?: { identity: string } };
    }>();
    expect(message.subject).toBe(`carillon.events.${account_sid}.${call.id}.${body.type}`);
    expect(message.headers?.get('Nats-Msg-Id')).toBe(body.id);
    expect(body).toMatchObject({
      specversion: '1.0',
      data: { event: body.type, id: body.id, call: { id: call.id } },
    });
    read.push([body.sequence, body.type, body.data.affected_user?.identity]);
    message.ack();
  }
  expect(read).toEqual([
    [1, 'call.started', undefined],
    [2, 'call.joined', alice.identity],
    [3, 'call.joined', bob.identity],
    [4, 'call.hungup', alice.identity],
    [5, 'call.hungup', bob.identity],
    [6, 'call.finished', undefined],
  ]);
});

test('a guest reaches the meeting whose link they hold, and nothing else', async () => {
  const [mine, other] = [
    await tenant.rest('createMeeting', { name: 'Host' }),
    await tenant.rest('createMeeting', { name: 'Other' }),
  ];
  const enter = async (token: string) => {
    const wire = await tenant.socket();
    const { meeting_id } = await wire.rpc('auth.hello', { token });
    return { wire, ...(await wire.rpc('calls.call', { channel_id: meeting_id! })) };
  };
  const elsewhere = await enter(other.token);
  const host = await enter(mine.token);
  const admitted = await tenant.rest('admitGuest', {
    meeting_code: mine.meeting_code.toUpperCase(),
    name: '  Gus ',
  });
  const guest = await enter(admitted.token);

  expect(guest.call.id).toBe(host.call.id);
  expect(guest.call.members.map(({ name, guest }) => [name, guest])).toEqual([
    ['Host', true],
    ['Gus', true],
  ]);
  expect(await guest.wire.outcome('calls.call', { channel_id: elsewhere.call.channel_id })).toBe('forbidden');
  expect(await guest.wire.outcome('calls.join', { call_id: elsewhere.call.id })).toBe('forbidden');
  expect(
    await guest.wire.outcome('calls.remove', { call_id: host.call.id, identity: mine.user.identity }),
  ).toBe('forbidden');
  expect((await guest.wire.rpc('calls.get_calls')).calls.map(({ id }) => id)).toEqual([host.call.id]);
  expect((await tenant.route('admitGuest', { meeting_code: '0'.repeat(32), name: 'Eve' })).status).toBe(404);
  expect((await (await tenant.wire('searcher')).rpc('users.search', { query: 'Gus' })).users).toEqual([]);
});

test('the web app comes with a policy that allows no outside host', async () => {
  const response = await fetch(`${tenant.origin}/m/abc`);
  expect(await response.text()).toContain('<title>Carillon</title>');
  expect(response.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(response.headers.get('content-security-policy')).not.toMatch(/https?:|'unsafe/);
  const elsewhere = await fetch(`${tenant.origin}/service-worker.js`);
  expect(elsewhere.headers.get('content-security-policy')).not.toContain('unsafe');
  expect(response.headers.get('referrer-policy')).toBe('no-referrer');
});

test('the example consumer reads each event once, across its own restart', async () => {
  const [carol] = await tenant.wires('carol');
  const { id: call_id } = await carol.meet([]);
  async function readUntil(event: string) {
    const example = spawn(
      process.execPath,
      ['examples/durable-consumer.mjs', join(site.dataDir, 'credentials.json')],
      { stdio: ['ignore', 'pipe', 'inherit'] },
    );
    onTestFinished(() => void example.kill('SIGKILL'));
    let printed = '';
    example.stdout.on('data', (text) => (printed += text));
    const lines = () => printed.split('\n').filter((line) => line.startsWith(call_id));
    await expect.poll(() => lines().join()).toContain(event);
    example.kill('SIGTERM');
    expect(await once(example, 'exit')).toEqual([0, null]);
    return lines().map((line) => line.split(' ').slice(1, 3).join(' '));
  }

  expect(await readUntil('call.joined')).toEqual(['1 call.started', '2 call.joined']);
  await carol.rpc('calls.hangup', { call_id });
  expect(await readUntil('call.finished')).toEqual(['3 call.hungup', '4 call.finished']);
});

test('the AsyncAPI description is valid', async () => {
  const diagnostics = await new Parser().validate(readFileSync('docs/reference/asyncapi.json', 'utf8'));
  expect(diagnostics.filter(({ severity }) => Number(severity) === 0)).toEqual([]);
});
