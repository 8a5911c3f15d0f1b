import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { jetstreamManager } from '@nats-io/jetstream';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { TcpRelay } from '../support/relay.ts';
import { brief, storedEvents, withoutDuplicates } from '../support/stream.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

let fleet: Fleet;

beforeAll(async () => {
  const retention = { CARILLON_EVENTS_RETENTION_HOURS: '2', CARILLON_EVENTS_RETENTION_MB: '64' };
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: { ...LONG_LIFESPANS, ...retention } });
});
afterAll(() => fleet?.close());

test('the stream keeps what the settings say', async () => {
  const manager = await jetstreamManager(fleet.bus.nc);
  const { config } = await until('the stream exists', () => manager.streams.info('CARILLON_EVENTS'));
  expect(config).toMatchObject({ max_age: 2 * 3600 * 1e9, max_bytes: 64 * 2 ** 20 });
});

test('calls go on across replicas while NATS is down, and the backlog follows', async () => {
  const alice = await fleet.tenant.wire(someone('alice'));
  const bob = await fleet.tenant.wire(someone('bob'), { origin: fleet.origins[1] });
  await fleet.nats.kill();

  const call_id = await alice.ring(bob.identity);
  await bob.event('call.incoming', call_id);
  await bob.rpc('calls.join', { call_id });
  await alice.event('call.joined', call_id, bob.identity);
  await alice.rpc('calls.hangup', { call_id });
  await bob.event('call.finished', call_id);
  expect((await fetch(`${fleet.origins[0]}/readyz`)).status).toBe(503);

  await fleet.nats.revive();
  const stored = await fleet.history(call_id);
  expect(stored.map(({ data }) => data)).toEqual(bob.events);
  expect(alice.events.map(brief)).toEqual(bob.events.map(brief));
  await expect.poll(() => fleet.sql('SELECT 1 FROM outbox WHERE NOT stored')).toEqual([]);
});

test("revoking closes a user's sockets on every replica while NATS is down", async () => {
  const identity = someone('alice');
  const sockets = await Promise.all(fleet.origins.map((origin) => fleet.tenant.wire(identity, { origin })));
  await fleet.nats.kill();
  onTestFinished(() => fleet.nats.revive().then(() => {}));
  await fleet.tenant.rest('revokeUser', { identity });
  expect(await Promise.all(sockets.map(({ closed }) => closed))).toEqual([4403, 4403]);
});

test('a replica that alone is cut off from NATS still sends its sockets the events that other replicas commit', async () => {
  const nats = await TcpRelay.to(fleet.nats.urls[0]!);
  onTestFinished(() => nats.close());
  await fleet.startApi(2, {
    NATS_URL: Object.assign(new URL(fleet.nats.urls[0]!), { port: new URL(nats.origin).port }).href,
  });
  const alice = await fleet.tenant.wire(someone('alice'));
  const bob = await fleet.tenant.wire(someone('bob'), { origin: fleet.origins[2] });
  nats.open = false;
  nats.silence();
  await bob.event('call.incoming', await alice.ring(bob.identity));
  await fleet.apis[2]!.stop('SIGKILL');
});

test('a transaction that stalls in PostgreSQL is never committed in part', async () => {
  const database = await TcpRelay.to(fleet.postgres.url);
  onTestFinished(() => database.close());
  await fleet.startApi(3, {
    DATABASE_URL: Object.assign(new URL(fleet.postgres.url), { port: new URL(database.origin).port }).href,
  });
  const alice = await fleet.tenant.wire(someone('alice'), { origin: fleet.origins[3] });
  const { id: call_id } = await alice.meet([]);

  // The hang-up writes the call, waits at the members, and then its server falls silent.
  const blocker = new pg.Client(fleet.postgres.url);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK TABLE members IN SHARE MODE');
  const hangup = alice.outcome('calls.hangup', { call_id });
  await expect
    .poll(() => fleet.sql("SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'members'::regclass"))
    .toHaveLength(1);
  database.loseReplies();
  await blocker.end();
  expect(await hangup).toBe('unavailable');

  await until('the replica works again', () => alice.rpc('channels.create', { name: 'Next' }));
  expect(await alice.states(call_id)).toEqual({ [alice.identity]: 'joined' });
  await alice.rpc('calls.hangup', { call_id });
  expect(checkEventSequence((await fleet.history(call_id)).map(({ data }) => data)).version).toBe(4);
  await fleet.apis[3]!.stop('SIGKILL');
});

test('a request that shutdown interrupts is not logged as a fault', async () => {
  const others = (await fleet.sql('SELECT id FROM replicas')).map(({ id }) => id);
  await fleet.startApi(4);
  const api = fleet.apis[4]!;
  const ownRow = () => fleet.sql('SELECT 1 FROM replicas WHERE id <> ALL($1)', [others]);
  await expect.poll(ownRow).toHaveLength(1);

  // The sign-in waits to create its user, and sends its next query after the replica has closed its pool.
  const blocker = new pg.Client(fleet.postgres.url);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK TABLE users IN SHARE MODE');
  const socket = await fleet.tenant.socket(fleet.origins[4]);
  const hello = socket.outcome('auth.hello', { token: fleet.tenant.token(someone('alice')) });
  await expect
    .poll(() => fleet.sql("SELECT 1 FROM pg_locks WHERE NOT granted AND relation = 'users'::regclass"))
    .toHaveLength(1);
  const exitCode = api.stop();
  await expect.poll(ownRow).toEqual([]);
  await blocker.end();

  expect([await hello, await exitCode, fleet.errors()]).toEqual(['disconnected', 0, []]);
  expect(api.stdout).toContain('shutdown interrupted a request');
});

test('no acknowledged change loses its events, whatever is killed under load', async () => {
  const acknowledged = new Map<string, number>();
  let running = true;

  /** One user on a device that reconnects, and repeats each request until it is answered. */
  function device(identity: string) {
    let wire: Awaited<ReturnType<typeof fleet.tenant.wire>> | undefined;
    let turn = 0;
    return (name: string, args: object) =>
      until(`${name} is answered`, async () => {
        wire ??= await fleet.tenant.wire(identity, { device: 'phone', origin: fleet.origins[turn++ % 2] });
        const { result, error } = await wire.send(name, args);
        if (error?.code === 'disconnected') wire = undefined;
        if (error) throw new Error(`${error.code}: ${error.message}`);
        return result;
      });
  }

  async function traffic() {
    const names = [someone('alice'), someone('bob')] as const;
    const [alice, bob] = [device(names[0]), device(names[1])];
    const { channel } = await alice('channels.create', {
      name: 'Load',
      members: [names[1]],
      request_id: 'r',
    });
    while (running) {
      const call_id = (await alice('calls.call', { channel_id: channel.id, request_id: randomUUID() })).call
        .id;
      await bob('calls.join', { call_id });
      await bob('calls.hold', { call_id });
      await alice('calls.hangup', { call_id });
      acknowledged.set(call_id, (await bob('calls.hangup', { call_id })).version);
      await sleep(10);
    }
  }

  const faults = [
    () => fleet.apis[0]!.stop('SIGKILL').then(() => fleet.startApi(0)),
    () => fleet.nats.kill().then(() => fleet.nats.revive()),
    () => fleet.killPostgres().then(() => fleet.revivePostgres()),
    () => fleet.apis[1]!.stop('SIGKILL').then(() => fleet.startApi(1)),
  ];
  const load = Promise.all([traffic(), traffic(), traffic()]);
  try {
    for (const fault of [...faults, ...faults]) {
      const before = acknowledged.size;
      await until('more calls are made', () => acknowledged.size >= before + 5);
      await fault();
    }
  } finally {
    running = false;
    await load;
  }

  await expect.poll(() => fleet.sql('SELECT 1 FROM outbox WHERE NOT stored')).toEqual([]);
  const byCall = Map.groupBy(
    await until('the stream answers', () => storedEvents(fleet.bus.nc)),
    ({ subject }) => subject,
  );
  expect(byCall.size).toBe((await fleet.sql('SELECT 1 FROM calls')).length);
  for (const [callId, version] of acknowledged) {
    const once = withoutDuplicates(byCall.get(callId)!).map(({ data }) => data);
    expect(checkEventSequence(once)).toMatchObject({ status: 'finished', version });
    expect(version).toBe(7);
  }
  expect(fleet.errors()).toEqual([]);
});
