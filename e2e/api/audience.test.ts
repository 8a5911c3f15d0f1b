// What viewers and their hosts do in a live call. audience-records.test.ts has what is kept of it.
import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { publication, SignallingLeg } from '../support/signalling-leg.ts';
import { someone } from '../support/tenant.ts';
import { identitiesOf, lastTotals, reactionsAt, signalsOf, webinar } from '../support/webinar.ts';
import type { Wire } from '../support/wire.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

const ownEntry = (wire: Wire) => signalsOf(wire, 'viewer.updated').at(-1)?.member;
const eventsAfter = ({ events }: Wire, version: number) =>
  events.filter(({ call }) => call.version > version).map(({ event }) => event);

describe('a viewer', () => {
  test('comes and goes with no new version and no event, and sees the members and themselves', async () => {
    const { host, call_id, join, version } = await webinar(fleet);
    const before = await version();
    const [ada, ben] = [await join('ada'), await join('ben')];
    expect(ben.snapshot).toMatchObject({ version: before, viewer_count: 2 });
    expect(ben.snapshot.members).toMatchObject([
      { identity: host.identity, role: 'host' },
      { identity: ben.identity, role: 'viewer', state: 'joined', legs: [{ id: ben.legId }] },
    ]);
    expect(await host.states(call_id)).toEqual({ [host.identity]: 'joined' });
    await ada.rpc('calls.hangup', { call_id });

    await host.rpc('calls.say', { call_id, text: 'Welcome' });
    for (const wire of [host, ben]) {
      expect((await wire.event('call.message')).call).toMatchObject({ version: before + 1, viewer_count: 1 });
      expect(eventsAfter(wire, before)).toEqual(['call.message']);
    }
    expect(await ada.outcome('calls.audience', { call_id })).toBe('not_joined');
    expect(eventsAfter(ada, before)).toEqual([]);
  });

  test('is counted in totals, which members and viewers are sent', async () => {
    const { host, call_id, join, totals } = await webinar(fleet);
    const [ada, ben, cy] = await Promise.all([join('ada'), join('ben'), join('cy')]);
    expect(await totals()).toEqual({
      viewer_count: 3,
      hand_count: 0,
      question_count: 0,
      questions_revision: 0,
    });
    await cy.rpc('calls.hangup', { call_id });
    for (const wire of [host, ada, ben]) await expect.poll(() => lastTotals(wire)?.viewer_count).toBe(2);
  });

  test('raises a hand with no new version, and it falls when a host lowers it or they leave', async () => {
    const { host, call_id, join, version, totals } = await webinar(fleet);
    const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
    const before = await version();
    for (const wire of [ada, ben]) await wire.rpc('calls.raise_hand', { call_id });
    await expect.poll(() => lastTotals(host)?.hand_count).toBe(2);
    await expect.poll(() => ownEntry(ada)?.hand_raised_at).toEqual(expect.any(String));

    await host.rpc('calls.lower_hand', { call_id, identity: ada.identity });
    await expect.poll(() => ownEntry(ada)?.hand_raised_at).toBeNull();
    expect((await totals()).hand_count).toBe(1);
    await ben.rpc('calls.hangup', { call_id });
    await expect.poll(() => lastTotals(host)).toMatchObject({ viewer_count: 1, hand_count: 0 });
    expect(await version()).toBe(before);
  });

  test('moves a hand at a limited rate', async () => {
    const { call_id, join } = await webinar(fleet);
    const ada = await join('ada');
    const outcomes = await Promise.all(
      Array.from({ length: LIMITS.viewerHandsPer10Sec + 1 }, (_, index) =>
        ada.outcome('calls.raise_hand', { call_id, raised: index % 2 === 0 }),
      ),
    );
    expect(outcomes.filter((outcome) => outcome !== 'ok')).toEqual(['rate_limited']);
  });

  test("reacts in totals and at a limited rate, and gets a member's reaction by name", async () => {
    const { host, call_id, join } = await webinar(fleet);
    const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
    const most = LIMITS.messagesAndReactionsPer10Sec;
    const outcomes = await Promise.all(
      Array.from({ length: most + 2 }, () => ada.outcome('calls.react', { call_id, reaction: '👏' })),
    );
    expect(outcomes.filter((outcome) => outcome !== 'ok')).toEqual(['rate_limited', 'rate_limited']);
    await ben.rpc('calls.react', { call_id, reaction: '👍' });
    for (const wire of [host, ben])
      await expect.poll(() => reactionsAt(wire)).toEqual({ '👏': most, '👍': 1 });

    await host.rpc('calls.react', { call_id, reaction: '👍' });
    for (const wire of [host, ben])
      await expect
        .poll(() => signalsOf(wire, 'reaction.sent'))
        .toMatchObject([{ author: { identity: host.identity } }]);
  });

  test('votes in a poll, and is sent its totals', async () => {
    const { host, call_id, join } = await webinar(fleet);
    const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
    const { poll } = await host.rpc('polls.create', { call_id, question: 'Lunch?', options: ['Yes', 'No'] });
    const onPoll = { call_id, poll_id: poll.id };
    await ada.rpc('polls.vote', { ...onPoll, choices: [0] });
    for (const wire of [ada, ben]) await wire.rpc('polls.vote', { ...onPoll, choices: [1] });
    for (const wire of [host, ada])
      await expect
        .poll(() => signalsOf(wire, 'poll.updated').at(-1)?.poll)
        .toMatchObject({ voter_count: 2, options: [{ votes: 0 }, { votes: 2 }] });
    const { votes } = await host.rpc('polls.votes', onPoll);
    expect(identitiesOf(votes.map(({ voter }) => voter)).sort()).toEqual([ada.identity, ben.identity]);
  });

  test('who may chat is named as the author, within a rate that the whole audience shares', async () => {
    const { host, call_id, join } = await webinar(fleet);
    const carillon = { permissions: { chat: true } };
    const [ada, ben] = await Promise.all([join('ada', { carillon }), join('ben', { carillon })]);
    const outcomes = await Promise.all(
      Array.from({ length: LIMITS.audienceMessagesPer10Sec }, () =>
        ada.outcome('calls.say', { call_id, text: 'Hi' }),
      ),
    );
    expect(new Set(outcomes)).toEqual(new Set(['ok']));
    expect((await host.event('call.message')).author?.identity).toBe(ada.identity);
    expect(await ben.outcome('calls.say', { call_id, text: 'Hi' })).toBe('rate_limited');
    expect(await host.outcome('calls.say', { call_id, text: 'Hi' })).toBe('ok');
  });

  test('is on one device: a second takes over, and the first is told', async () => {
    const { channel_id, call_id, join, watching } = await webinar(fleet);
    const first = await join('ada');
    const second = await fleet.tenant.wire(first.identity, { room: channel_id, device: 'second' });
    const { leg_id, call } = await second.rpc('calls.join', { call_id });
    expect(leg_id).not.toBe(first.legId);
    expect([call.viewer_count, await watching()]).toEqual([1, [first.identity]]);
    await expect.poll(() => ownEntry(first)?.legs).toMatchObject([{ id: leg_id }]);
    expect(await first.outcome('calls.alive', { call_id })).toBe('not_joined');
    await first.rpc('calls.hangup', { call_id });
    expect(await second.outcome('calls.alive', { call_id })).toBe('ok');
  });
});

describe('a host', () => {
  test('pages through the audience and searches it, and nobody else can', async () => {
    const { host, call_id, join } = await webinar(fleet);
    const viewers = [];
    for (const name of ['Zoë Quill', 'Max Stone', 'Zoe Stone', '100% Sure', 'Last One'])
      viewers.push(await join('viewer', { carillon: { name } }));
    const speaker = await join('speaker', { carillon: { role: 'participant' } });

    const pageAfter = (cursor: string | null) => host.rpc('calls.viewers', { call_id, limit: 2, cursor });
    const pages = [await pageAfter(null)];
    while (pages.at(-1)!.next_cursor) pages.push(await pageAfter(pages.at(-1)!.next_cursor));
    expect(pages.map((page) => page.viewers.length)).toEqual([2, 2, 1]);
    expect(pages.flatMap((page) => identitiesOf(page.viewers))).toEqual(identitiesOf(viewers));

    const found = async (query: string) =>
      (await host.rpc('calls.viewers', { call_id, query })).viewers.map(({ name }) => name);
    expect(await Promise.all(['ZOE', 'stone zo', '%', viewers[4]!.identity, 'speaker'].map(found))).toEqual([
      ['Zoë Quill', 'Zoe Stone'],
      ['Zoe Stone'],
      ['100% Sure'],
      ['Last One'],
      [],
    ]);
    for (const wire of [speaker, viewers[0]!])
      expect(await wire.outcome('calls.viewers', { call_id })).toBe('forbidden');
    for (const bad of ['1', `1_${'-'.repeat(36)}`])
      expect(await host.outcome('calls.viewers', { call_id, cursor: bad })).toBe('invalid_argument');
  });

  test('lists raised hands in the order that they went up, as the backend does', async () => {
    const { host, call_id, join } = await webinar(fleet);
    const [ada, , cy] = [await join('ada'), await join('ben'), await join('cy')];
    for (const wire of [cy, ada]) await wire.rpc('calls.raise_hand', { call_id });
    const first = await host.rpc('calls.viewers', { call_id, hands: true, limit: 1 });
    const rest = await fleet.tenant.rest('listViewers', { call_id, hands: true, cursor: first.next_cursor });
    expect([first, rest].map(({ viewers }) => identitiesOf(viewers))).toEqual([
      [cy.identity],
      [ada.identity],
    ]);
    expect(rest.next_cursor).toBeNull();
  });

  test('brings a viewer on stage and back, with the same leg and the same path', async () => {
    const { host, channel_id, call_id, join, setRole, totals } = await webinar(fleet);
    const other = await join('other');
    const ada = await fleet.tenant.wire(someone('ada'), { room: channel_id });
    await (await new SignallingLeg(host).join(channel_id)).publish();
    const leg = await new SignallingLeg(ada).join(channel_id);
    const publish = () =>
      ada.outcome('media.publish', { path_id: leg.path.id, tracks: [publication('microphone')] });
    await leg.receivesAll(2);
    await ada.rpc('calls.raise_hand', { call_id });
    expect(await publish()).toBe('forbidden');

    await setRole(ada, 'participant');
    const own = { state: 'joined', legs: [{ id: leg.legId }] };
    for (const wire of [host, ada, other])
      expect((await wire.event('call.joined', call_id, ada.identity)).member).toMatchObject({
        ...own,
        role: 'participant',
        hand_raised_at: null,
      });
    expect(await totals()).toMatchObject({ viewer_count: 1, hand_count: 0 });
    expect(await publish()).toBe('ok');

    const { version } = await setRole(ada, 'viewer');
    for (const wire of [host, other])
      expect(await wire.event('call.hungup', call_id, ada.identity)).toMatchObject({
        to_audience: true,
        call: { viewer_count: 2 },
      });
    await expect
      .poll(() => ada.events.find(({ call }) => call.version === version))
      .toMatchObject({ event: 'call.member_updated', member: { ...own, role: 'viewer' } });
    expect(await publish()).toBe('forbidden');
    expect(await ada.outcome('calls.alive', { call_id, leg_id: leg.legId })).toBe('ok');
    await leg.receivesAll(2);

    await setRole(ada, 'participant');
    expect(await host.states(call_id)).toEqual({ [host.identity]: 'joined', [ada.identity]: 'joined' });
    expect((await totals()).viewer_count).toBe(1);
  });

  test('brings nobody on a stage that is full, however many may watch', async () => {
    const { host, call_id, join, watching } = await webinar(fleet, { max_members: 2 });
    const [ada, ben, cy] = [await join('ada'), await join('ben'), await join('cy')];
    const raise = ({ identity }: typeof ada) =>
      host.outcome('calls.update_member', { call_id, identity, role: 'participant' });
    expect([await raise(ada), await raise(ben)]).toEqual(['ok', 'limit_exceeded']);
    expect(await watching()).toEqual([ben.identity, cy.identity]);
  });

  test('removes a viewer, who is told and cannot come back', async () => {
    const { host, call_id, join, watching } = await webinar(fleet);
    const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
    expect(await ben.outcome('calls.remove', { call_id, identity: ada.identity })).toBe('forbidden');
    await host.rpc('calls.remove', { call_id, identity: ada.identity });
    expect((await ada.event('call.member_updated', call_id, ada.identity)).member?.state).toBe('removed');
    expect(await ada.outcome('calls.join', { call_id })).toBe('removed');
    expect(await ada.outcome('calls.react', { call_id, reaction: '👍' })).toBe('not_joined');
    expect(await watching()).toEqual([ben.identity]);
    await expect.poll(() => lastTotals(ben)?.viewer_count).toBe(1);
  });

  test('admits a viewer from the lobby to the audience, or turns them away', async () => {
    const { host, call_id, join, watching } = await webinar(fleet, { lobby: true });
    const [ada, ben] = [await join('ada'), await join('ben')];
    expect(ada.snapshot.members).toMatchObject([{ identity: ada.identity, state: 'waiting' }]);
    await host.event('call.knocked', call_id, ben.identity);
    expect(await watching()).toEqual([]);

    await host.rpc('calls.admit', { call_id, identity: ada.identity });
    await host.rpc('calls.deny', { call_id, identity: ben.identity });
    expect(await watching()).toEqual([ada.identity]);
    await host.rpc('calls.say', { call_id, text: 'Welcome' });
    await ada.event('call.message');
    expect(ada.events.findLast(({ member }) => member?.identity === ada.identity)?.member).toMatchObject({
      state: 'joined',
      role: 'viewer',
      legs: [{ id: ada.legId }],
    });
    expect(await ben.outcome('calls.audience', { call_id })).toBe('not_joined');
    expect(ben.events.map(({ event }) => event)).not.toContain('call.message');

    await ada.rpc('calls.hangup', { call_id });
    await ada.rpc('calls.join', { call_id });
    expect(await watching()).toEqual([ada.identity]);
  });

  test('locks newcomers out of the audience', async () => {
    const { host, call_id, join, watching } = await webinar(fleet);
    const ada = await join('ada');
    await host.rpc('calls.configure', { call_id, locked: true });
    await expect(join('ben')).rejects.toMatchObject({ code: 'locked' });
    expect(await watching()).toEqual([ada.identity]);
  });

  test.for([
    ['calls.end', 'ended'],
    ['calls.hangup', 'hangup'],
  ] as const)('ends it with %s: each viewer is told once, and their rows close', async ([rpc, reason]) => {
    const { host, call_id, join, watching } = await webinar(fleet);
    const viewers = await Promise.all(Array.from({ length: 5 }, () => join('viewer')));
    await viewers[0]!.rpc('calls.raise_hand', { call_id });
    await host.rpc(rpc, { call_id });
    expect(await watching()).toEqual([]);
    await expect
      .poll(() => fleet.sql('SELECT leg_id, hand_raised_at FROM viewers WHERE call_id = $1', [call_id]))
      .toEqual(viewers.map(() => ({ leg_id: null, hand_raised_at: null })));
    await fleet.history(call_id);
    for (const wire of viewers) {
      await wire.event('call.finished');
      expect(await wire.outcome('calls.alive', { call_id })).toBe('call_finished');
      expect(wire.events.filter(({ event }) => event === 'call.finished')).toMatchObject([
        { reason, call: { viewer_count: 0 }, member: { identity: wire.identity, state: 'left', legs: [] } },
      ]);
    }
  });
});

test('an audience can come before its host, and is told when the host joins', async () => {
  const [host, ada] = await fleet.tenant.wires('host', 'ada');
  const settings = { members: [ada.identity], hosts: [host.identity], default_role: 'viewer' as const };
  const channel_id = (await fleet.tenant.rest('createChannel', settings)).channel.id;
  const { call } = await ada.rpc('calls.call', { channel_id });
  expect(call).toMatchObject({ started_by: null, host: null, viewer_count: 1 });
  expect((await host.rpc('calls.call', { channel_id })).call.id).toBe(call.id);
  expect((await ada.event('call.joined', call.id)).call.host?.identity).toBe(host.identity);
});

test("a webinar's owner who hands the host role on stays on stage, and can be made a host again", async () => {
  const [owner, ada] = await fleet.tenant.wires('owner', 'ada');
  const channel_id = (await owner.rpc('channels.create', { name: 'Talk', members: [ada.identity] })).channel
    .id;
  await owner.rpc('channels.update', { channel_id, default_role: 'viewer' });
  const call_id = (await owner.rpc('calls.call', { channel_id })).call.id;
  await ada.rpc('calls.join', { call_id });
  await owner.rpc('calls.update_member', { call_id, identity: ada.identity, role: 'participant' });
  await owner.rpc('calls.hand_over', { call_id, identity: ada.identity });
  expect((await ada.rpc('calls.get', { call_id })).call.members).toMatchObject([
    { identity: owner.identity, state: 'joined', role: 'participant', permissions: { publish_audio: true } },
    { identity: ada.identity, role: 'host' },
  ]);
  await ada.rpc('calls.hand_over', { call_id, identity: owner.identity });
  expect((await owner.rpc('calls.get', { call_id })).call.host?.identity).toBe(owner.identity);
});
