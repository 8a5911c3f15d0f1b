// Commands for different calls share a transaction when they reach a replica together.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ sfus: {}, env: LONG_LIFESPANS });
});
afterAll(() => fleet?.close());

async function pair(identity = someone('callee')) {
  const [caller, callee] = await Promise.all([
    fleet.tenant.wire(someone('caller')),
    fleet.tenant.wire(identity),
  ]);
  const channel_id = (await caller.rpc('channels.direct', { identity })).channel.id;
  return { caller, callee, channel_id, ring: () => caller.rpc('calls.call', { channel_id }) };
}

async function pairs(count: number, identity?: string) {
  const all = [];
  while (all.length < count) all.push(await pair(identity));
  return all;
}

/** The replica is stopped while the requests are sent, so that it reads them all in one turn. */
async function together<T>(requests: (() => Promise<T>)[]) {
  const { child } = fleet.apis[0]!;
  child.kill('SIGSTOP');
  const replies = requests.map((request) => request());
  await sleep(50);
  child.kill('SIGCONT');
  return replies;
}

const codeOf = (reply: Promise<unknown>) =>
  reply.then(
    () => 'ok',
    ({ code }) => code,
  );

async function transactionsOf(callIds: string[]) {
  return (await fleet.sql('SELECT DISTINCT xmin::text FROM calls WHERE id = ANY($1)', [callIds])).length;
}

async function ringAll(all: Awaited<ReturnType<typeof pairs>>) {
  return (await Promise.all(await together(all.map(({ ring }) => ring)))).map(({ call }) => call.id);
}

test('calls that start, are answered and end together each have their own events and stays', async () => {
  const all = await pairs(8);
  const ids = await ringAll(all);
  expect(await transactionsOf(ids)).toBeLessThan(8);
  for (const [side, method] of [
    ['callee', 'calls.join'],
    ['caller', 'calls.hangup'],
  ] as const) {
    await Promise.all(
      await together(all.map((one, index) => () => one[side].rpc(method, { call_id: ids[index] }))),
    );
    expect(await transactionsOf(ids)).toBeLessThan(8);
  }

  for (const [index, id] of ids.entries()) {
    await all[index]!.callee.event('call.finished', id);
    expect(await fleet.sql('SELECT reason FROM stays WHERE call_id = $1', [id])).toHaveLength(2);
    await expect
      .poll(async () => (await fleet.history(id)).map(({ type }) => type.slice(5)).join(' '))
      .toBe('started joined incoming joined hungup hungup finished');
  }
  expect(await fleet.sql('SELECT FROM stays WHERE call_id = ANY($1) AND left_at IS NULL', [ids])).toEqual([]);
});

test('of several who call one user together, one rings and the others find them busy', async () => {
  const [first, rivals] = [await pair(), await pairs(5, someone('wanted'))];
  await fleet.sql('UPDATE users SET call_waiting = false');
  const [, ...ids] = await ringAll([first, ...rivals]);
  const reasons = await fleet.sql('SELECT end_reason FROM calls WHERE id = ANY($1) ORDER BY 1', [ids]);
  expect(reasons.map(({ end_reason }) => end_reason)).toEqual(['busy', 'busy', 'busy', 'busy', null]);
});

test("a command by a call's id and one by its channel are not both applied to one version", async () => {
  const [first, ...all] = await pairs(5);
  const ids = await ringAll(all);
  const requests = all.flatMap(({ caller, callee, channel_id }, index) => [
    () => callee.rpc('calls.call', { channel_id }),
    () => caller.rpc('calls.hold', { call_id: ids[index], on_hold: true }),
  ]);
  await Promise.all(await together<unknown>([first!.ring, ...requests]));
  for (const [index, { caller }] of all.entries()) {
    const { call } = await caller.rpc('calls.get', { call_id: ids[index]! });
    expect(call).toMatchObject({ status: 'ongoing', version: 5 });
  }
});

test('a command that is refused, or that PostgreSQL fails, fails alone', async () => {
  const [a, b, c, faulty, d] = await pairs(5);
  await fleet.sql(`ALTER TABLE calls ADD CONSTRAINT fault CHECK (channel_id <> '${faulty!.channel_id}')`);
  const intrude = () => faulty!.caller.rpc('calls.call', { channel_id: d!.channel_id });

  const outcomes = async (requests: (() => Promise<unknown>)[]) =>
    Promise.all((await together(requests)).map(codeOf));
  expect(await outcomes([a!.ring, intrude, b!.ring])).toEqual(['ok', 'forbidden', 'ok']);
  expect(await outcomes([a!.ring, c!.ring, faulty!.ring, d!.ring])).toEqual(['ok', 'ok', 'internal', 'ok']);
});

test('a call that something else has locked holds up no other', async () => {
  const all = await pairs(6);
  const ids = await ringAll(all);
  const locker = new pg.Client(fleet.postgres.url);
  await locker.connect();
  onTestFinished(() => locker.end());
  await locker.query('BEGIN');
  await locker.query('SELECT FROM calls WHERE id = ANY($1) FOR UPDATE', [[ids[0], ids[3]]]);

  const replies = await together(
    all.map(
      ({ callee }, index) =>
        () =>
          callee.rpc('calls.join', { call_id: ids[index]! }),
    ),
  );
  await Promise.all(replies.filter((_, index) => index % 3 !== 0));
  const answered = `SELECT FROM calls WHERE id = ANY($1) AND status = 'ongoing'`;
  expect(await fleet.sql(answered, [ids])).toHaveLength(4);
  await locker.query('COMMIT');
  await Promise.all(replies);
  expect(await fleet.sql(answered, [ids])).toHaveLength(6);
});
