import { randomUUID } from 'node:crypto';
import type { CallSession } from '@carillon/client';
import { LIMITS, type Poll, type RpcInput } from '@carillon/protocol';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { TcpRelay } from '../support/relay.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { addMembersWithoutMedia } from '../support/web-app.ts';
import type { Wire } from '../support/wire.ts';

let fleet: SharedFleet;
beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

const LUNCH = { question: 'Lunch?', options: ['Soup', 'Salad', 'Pie'] };

const totals = ({ options }: { options: readonly { votes: number | null }[] }) =>
  options.map(({ votes }) => votes);
const updates = (wire: Wire): Poll[] =>
  wire.signals.flatMap(({ event, poll }) => (event === 'poll.updated' ? poll : []));
const told = (wire: Wire, matches: (poll: Poll) => unknown) =>
  until('the poll arrives', () => updates(wire).find(matches)) as Promise<Poll>;

/** Ada hosts Ben and Cy, and has asked them a question. */
async function meeting(settings: Partial<RpcInput<'polls.create'>> = {}) {
  const [ada, ben, cy] = await fleet.tenant.wires('ada', 'ben', 'cy');
  const { id: call_id, channel_id } = await ada.meet([ben.identity, cy.identity]);
  for (const wire of [ben, cy]) await wire.rpc('calls.join', { call_id });
  const { poll } = await ada.rpc('polls.create', { call_id, ...LUNCH, ...settings });
  const ref = { call_id, poll_id: poll.id };
  const vote = (wire: Wire, ...choices: number[]) => wire.outcome('polls.vote', { ...ref, choices });
  const listed = async () => (await fleet.tenant.rest('listPolls', { call_id })).polls;
  const stored = () => fleet.sql('SELECT user_id FROM poll_votes WHERE poll_id = $1', [poll.id]);
  return { ada, ben, cy, call_id, channel_id, poll, ref, vote, listed, stored };
}

describe.concurrent('a poll', () => {
  test('counts the latest vote of each member, in every room, and is final once closed', async () => {
    const { ada, ben, cy, call_id, ref, vote } = await meeting();
    await ada.rpc('calls.open_breakouts', { call_id, rooms: [{ members: [cy.identity] }] });
    for (const [wire, ...choices] of [[ada, 2], [ada], [ben, 0], [ben, 1], [ben, 1], [cy, 1]] as const)
      expect(await vote(wire, ...choices)).toBe('ok');
    await told(cy, (poll) => totals(poll).join() === '0,2,0');
    expect((await ben.rpc('polls.list', { call_id })).polls).toMatchObject([
      { voter_count: 2, own_choices: [1], closed_at: null },
    ]);

    await vote(cy, 2);
    const { poll } = await ada.rpc('polls.close', ref);
    expect(totals(poll)).toEqual([0, 1, 1]);
    expect(await told(cy, ({ revision }) => revision === poll.revision)).toEqual(poll);
    expect(await vote(ada, 0)).toBe('conflict');

    const first = await ada.rpc('polls.votes', { ...ref, limit: 1 });
    const second = await fleet.tenant.rest('listPollVotes', { ...ref, limit: 1, cursor: first.next_cursor });
    const votes = [...first.votes, ...second.votes].map(({ voter, choices }) => [voter.identity, choices]);
    expect(Object.fromEntries(votes)).toEqual({ [ben.identity]: [1], [cy.identity]: [2] });
    expect(second.next_cursor).toBeNull();
  });

  test('lists a voter under the name that they have in the call', async () => {
    const { ada, ben, call_id, ref, vote } = await meeting();
    await ben.rpc('calls.join', { call_id, name: 'Dr B' });
    await vote(ben, 0);
    expect((await ada.rpc('polls.votes', ref)).votes).toMatchObject([{ voter: { name: 'Dr B' } }]);
  });

  test('hides its results from hosts and the backend until it closes', async () => {
    const { ada, ben, call_id, ref, vote, listed } = await meeting({ live_results: false, multiple: true });
    await vote(ben, 2, 0);
    await told(ada, ({ voter_count }) => voter_count === 1);
    const seen = [...updates(ada), ...(await listed()), ...(await ada.rpc('polls.list', { call_id })).polls];
    expect(new Set(seen.flatMap(totals))).toEqual(new Set([null]));
    expect(await ada.outcome('polls.votes', ref)).toBe('forbidden');
    expect((await fleet.tenant.route('listPollVotes', ref)).status).toBe(403);

    expect(totals((await fleet.tenant.rest('closePoll', ref)).poll)).toEqual([1, 0, 1]);
    expect((await ada.rpc('polls.votes', ref)).votes).toMatchObject([{ choices: [0, 2] }]);
  });

  test('that is anonymous names no voter, and keeps only its totals after the call', async () => {
    const { ada, ben, call_id, ref, vote, listed, stored } = await meeting({ anonymous: true });
    await vote(ben, 1);
    expect(await ada.outcome('polls.votes', ref)).toBe('forbidden');
    expect(await stored()).toHaveLength(1);

    const { call } = await fleet.tenant.rest('endCall', { call_id });
    expect(await listed()).toMatchObject([{ voter_count: 1, closed_at: call.finished_at }]);
    expect(await stored()).toEqual([]);
    expect(totals((await fleet.tenant.rest('closePoll', ref)).poll)).toEqual([0, 1, 0]);
    expect((await fleet.tenant.route('listPollVotes', ref)).status).toBe(403);
    expect((await fleet.tenant.route('createPoll', { call_id, ...LUNCH })).body.error.code).toBe(
      'call_finished',
    );
  });

  test('is made once for a request id, and not again after it is deleted', async () => {
    const { ada, ben, call_id, poll, ref, vote, listed, stored } = await meeting({ request_id: 'once' });
    const again = { call_id, ...LUNCH, request_id: 'once' };
    expect((await ada.rpc('polls.create', again)).poll.id).toBe(poll.id);
    const made = await Promise.all([1, 2, 3].map(() => fleet.tenant.rest('createPoll', again)));
    expect(new Set(made.map((reply) => reply.poll.id)).size).toBe(1);

    await vote(ben, 0);
    await fleet.tenant.rest('deletePoll', ref);
    await ada.rpc('polls.delete', ref);
    await until('Ben is told', () => ben.signals.some(({ event }) => event === 'poll.deleted'));
    expect([await vote(ben, 0), await ada.outcome('polls.create', again)]).toEqual([
      'not_found',
      'not_found',
    ]);
    expect((await listed()).map(({ id }) => id)).toEqual([made[0]!.poll.id]);
    expect(await stored()).toEqual([]);
  });

  test('refuses bad input, naming the field, and cannot be reached through another call', async () => {
    const [{ ada, call_id, ref, vote, listed }, other] = await Promise.all([meeting(), meeting()]);
    for (const [change, field] of [
      [{ question: '  ' }, 'question'],
      [{ question: 'x'.repeat(LIMITS.pollQuestionLength + 1) }, 'question'],
      [{ options: ['Only'] }, 'options'],
      [{ options: ['Caf\u00e9', ' Cafe\u0301 '] }, 'options'],
      [{ options: ['Yes', 'N\0'] }, 'options.1'],
      [{ options: Array.from({ length: LIMITS.optionsPerPoll + 1 }, (_, index) => `${index}`) }, 'options'],
    ] as const) {
      const { error } = await ada.send('polls.create', { call_id, ...LUNCH, ...change });
      expect(error.message.split(':')[0]).toBe(field);
    }
    for (const choices of [[3], [-1], [0, 1], [1, 1]])
      expect(await vote(ada, ...choices)).toBe('invalid_argument');
    for (const poll_id of [other.poll.id, randomUUID()])
      for (const name of ['polls.vote', 'polls.votes', 'polls.close', 'polls.delete'])
        expect(await ada.outcome(name, { ...ref, poll_id, choices: [0] }), name).toBe('not_found');
    expect([await listed(), await other.listed()]).toMatchObject([
      [{ voter_count: 0 }],
      [{ closed_at: null }],
    ]);
  });

  test('has limits on its number and on requests', async () => {
    const { ada, ben, call_id, ref, vote } = await meeting();
    await fleet.sql(
      `INSERT INTO polls (id, call_id, question, options, multiple, anonymous, live_results, due_at)
       SELECT gen_random_uuid(), $1, 'Again?', '{Yes,No}', false, false, true, NULL FROM generate_series(3, $2)`,
      [call_id, LIMITS.pollsPerCall],
    );
    const ask = () => ada.outcome('polls.create', { call_id, ...LUNCH });
    expect((await Promise.all([ask(), ask()])).sort()).toEqual(['limit_exceeded', 'ok']);
    await ada.rpc('polls.delete', ref);
    expect(await ask()).toBe('ok');
    const outcomes = await Promise.all(
      Array.from({ length: LIMITS.pollRequestsPer10Sec + 1 }, () => vote(ben, 0)),
    );
    expect(outcomes.filter((outcome) => outcome === 'rate_limited')).toHaveLength(1);
  });

  test("takes votes while the call is locked, leaves its version alone, and tells the voter's other device", async () => {
    const { ada, ben, call_id, ref, vote } = await meeting();
    const phone = await fleet.tenant.wire(ben.identity, { device: 'phone' });
    const { call } = await phone.rpc('calls.join', { call_id });
    const holder = new pg.Client({ connectionString: fleet.postgres.url });
    await holder.connect();
    try {
      await holder.query('BEGIN');
      await holder.query('SELECT FROM calls WHERE id = $1 FOR NO KEY UPDATE', [call_id]);
      expect(await vote(ben, 2)).toBe('ok');
      expect(totals((await ada.rpc('polls.close', ref)).poll)).toEqual([0, 0, 1]);
    } finally {
      await holder.end();
    }
    expect((await ada.rpc('calls.get', { call_id })).call.version).toBe(call.version);
    await told(ada, ({ closed_at }) => closed_at);
    const voted = (wire: Wire) => wire.signals.filter(({ event }) => event === 'poll.voted');
    await until('the phone is told', () => voted(phone).length > 0);
    expect([phone, ada].map(voted)).toEqual([[{ event: 'poll.voted', ...ref, choices: [2] }], []]);
  });

  test('sends many votes as few totals, and closes on exactly the votes that it accepted', async () => {
    const { ada, channel_id, ref, vote } = await meeting();
    const crowd = await addMembersWithoutMedia(fleet, channel_id, Array(12).fill('Voter'));
    const since = performance.now();
    for (const choice of [0, 1, 0]) await Promise.all(crowd.map((wire) => vote(wire, choice)));
    await told(ada, (poll) => totals(poll).join() === '12,0,0');
    // The first is the poll's opening.
    expect(updates(ada).length - 1).toBeLessThanOrEqual(1 + (performance.now() - since) / 500);

    const early = crowd.slice(0, 6).map((wire) => vote(wire, 2));
    const closing = ada.rpc('polls.close', ref);
    const outcomes = await Promise.all([...early, ...crowd.slice(6).map((wire) => vote(wire, 2))]);
    const count = (wanted: string) => outcomes.filter((outcome) => outcome === wanted).length;
    expect(totals((await closing).poll)).toEqual([count('conflict'), 0, count('ok')]);
  });

  test("keeps an erased voter's vote without them, and goes with its erased author", async () => {
    const { ada, ben, cy, call_id, poll, ref, vote, listed, stored } = await meeting();
    await Promise.all([vote(ben, 0), vote(cy, 0)]);
    await fleet.tenant.rest('deleteUser', { identity: ben.identity });
    const linked = 'SELECT FROM poll_votes JOIN users ON id = user_id WHERE poll_id = $1';
    expect(await fleet.sql(linked, [poll.id])).toHaveLength(1);
    expect(totals((await ada.rpc('polls.close', ref)).poll)).toEqual([2, 0, 0]);
    expect((await ada.rpc('polls.votes', ref)).votes).toMatchObject([{ voter: { identity: cy.identity } }]);

    await fleet.tenant.rest('deleteUser', { identity: ada.identity });
    await until('Cy is told', () => cy.signals.some(({ event }) => event === 'poll.deleted'));
    expect([await listed(), await stored()]).toEqual([[], []]);
    expect(
      await fleet.sql('SELECT question, options, author_id FROM polls WHERE call_id = $1', [call_id]),
    ).toEqual([{ question: '', options: [], author_id: null }]);
  });
});

test('the SDK has the polls and its own vote after the lobby, a reconnect and a reload', async () => {
  const { tenant } = fleet;
  const relay = await TcpRelay.to(tenant.origin);
  onTestFinished(() => relay.close());
  const [host, guest] = [someone('ada'), someone('ben')];
  const { channel } = await tenant.rest('createChannel', { members: [guest], hosts: [host], lobby: true });
  const ada = await (await tenant.sdk(host)).createGroupCall(channel.id);
  const ben = await (await tenant.sdk(guest, { url: relay.origin })).createGroupCall(channel.id);
  const heard: string[] = [];
  for (const name of ['opened', 'closed', 'deleted'] as const)
    ben.polls.on(name, ({ question }) => heard.push(`${name} ${question}`));
  const summary = ({ polls }: CallSession) => polls.all.map((poll) => [totals(poll), poll.ownChoices]);

  const lunch = await ada.polls.create(LUNCH);
  const mistake = await ada.polls.create({ ...LUNCH, question: 'Lnuch?' });
  await expect(ben.polls.vote(lunch.id, [0])).rejects.toMatchObject({ code: 'not_joined' });
  expect(ben.polls.all).toEqual([]);
  await ada.host.admit(guest);
  await until('Ben has both', () => ben.polls.all.length === 2);
  await Promise.all([0, 2, 1].map((choice) => ben.polls.vote(lunch.id, [choice])));

  relay.open = false;
  relay.drop();
  await ada.polls.delete(mistake.id);
  await ada.polls.close(lunch.id);
  relay.open = true;
  await expect
    .poll(() => heard)
    .toEqual(['opened Lunch?', 'opened Lnuch?', 'deleted Lnuch?', 'closed Lunch?']);
  const reloaded = await (await tenant.sdk(guest)).createGroupCall(channel.id);
  await expect.poll(() => [ben, reloaded].map(summary)).toEqual(Array(2).fill([[[0, 1, 0], [1]]]));
  expect(await Array.fromAsync(ada.polls.votes(lunch.id))).toMatchObject([{ voter: { identity: guest } }]);

  await ada.polls.create({ ...LUNCH, question: 'Dinner?' });
  await expect.poll(() => heard.at(-1)).toBe('opened Dinner?');
});

test("retention deletes a finished call's polls, and not a live call's", async () => {
  const [over, live] = await Promise.all([meeting(), meeting()]);
  await over.vote(over.ben, 0);
  await fleet.tenant.rest('endCall', { call_id: over.call_id });
  expect((await fleet.tenant.rest('listPollVotes', over.ref)).votes).toHaveLength(1);
  await until('the poll is deleted', async () => {
    await fleet.tenant.rest('updateAccount', { retention_days: { polls: 0 } });
    return (await over.listed()).length === 0;
  });
  expect(await over.stored()).toEqual([]);
  expect(await live.listed()).toHaveLength(1);
});
