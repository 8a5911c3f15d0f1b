import { LIMITS, type RouteInput } from '@carillon/protocol';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import {
  closeFederated,
  cutOff,
  enterMeeting,
  federate,
  type FederatedFleet,
} from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { brief, storedEvents } from '../support/stream.ts';
import { tablesWith } from '../support/tables.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import type { Wire } from '../support/wire.ts';

let a: FederatedFleet, b: FederatedFleet, c: FederatedFleet;

beforeAll(async () => {
  const options = { sfus: {}, env: LONG_LIFESPANS };
  [a, b, c] = await federate(options, options, options);
});
afterEach(() => expect([a, b, c].flatMap((site) => site.errors())).toEqual([]));
afterAll(() => closeFederated(a, b, c));

/** Ada hosts a meeting at the first deployment. Ben and Cy are users of the other two. */
async function meeting() {
  const [[ada], [ben], [cy]] = await Promise.all([
    a.tenant.wires('ada'),
    b.tenant.wires('ben'),
    c.tenant.wires('cy'),
  ]);
  const { channel } = await ada.rpc('channels.create', { name: 'Summit', guests: true });
  const { call } = await ada.rpc('calls.call', { channel_id: channel.id });
  const enter = (wire: Wire) => enterMeeting(wire, channel.meeting_code!, a);
  const at = (wire: { identity: string }, { domain }: FederatedFleet) => ({
    call_id: call.id,
    identity: wire.identity,
    domain,
  });
  return { ada, ben, cy, call_id: call.id, enter, at };
}

async function roster(wire: Wire, call_id: string) {
  const { call } = await wire.rpc('calls.get', { call_id });
  return call.members.map(({ identity, state }) => `${identity.split('-')[0]} ${state}`).sort();
}

const chat = async (wire: Wire, call_id: string) =>
  (await wire.rpc('calls.messages', { call_id })).messages.map(
    ({ author, text }) => `${author.identity.split('-')[0]}: ${text}`,
  );

test('a name for one call is shown at every deployment, and renames nobody there', async () => {
  const { ada, ben, cy, call_id, enter } = await meeting();
  const { call } = await enter(ben);
  await ben.rpc('calls.hangup', { call_id });
  await ben.rpc('calls.call', { channel_id: call.channel_id, name: 'Dr B' });
  await enter(cy);
  await ada.rpc('calls.join', { call_id, name: 'Dr A' });
  const mirrorOf = async (wire: Wire) => (await wire.rpc('calls.get_calls')).calls[0]!;
  await ben.rpc('calls.say', { call_id: (await mirrorOf(ben)).id, text: 'Hello' });
  for (const wire of [ada, ben, cy]) {
    await expect
      .poll(async () => (await mirrorOf(wire)).members.map(({ name }) => name).sort())
      .toEqual(['Dr A', 'Dr B', cy.identity]);
    expect((await wire.event('call.message')).author?.name).toBe('Dr B');
  }
  for (const site of [a, b, c])
    expect(await site.sql("SELECT FROM users WHERE name LIKE 'Dr %'")).toEqual([]);
  await ada.rpc('calls.end', { call_id });
});

test("polls are kept at the home, and its peers' users vote in them and ask them", async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  const ask = { call_id, question: 'Where do we meet next?', options: ['Here', 'There'], request_id: 'once' };
  const pollsOf = (wire: Wire) => wire.signals.filter(({ event }) => event.startsWith('poll.'));
  await enter(ben);
  await ada.rpc('calls.configure', { call_id, lobby: true });
  await enter(cy);
  expect(await ben.outcome('polls.create', ask)).toBe('forbidden');
  await ada.rpc('calls.update_member', { ...at(ben, b), role: 'host' });
  await ben.rpc('polls.create', ask);
  const ref = { call_id, poll_id: (await ben.rpc('polls.create', ask)).poll.id };
  await expect.poll(() => pollsOf(ben).length).toBeGreaterThan(0);
  expect([await cy.outcome('polls.list', ref), pollsOf(cy)]).toEqual(['not_joined', []]);

  await ada.rpc('calls.admit', at(cy, c));
  await cy.event('call.joined', call_id, cy.identity);
  for (const wire of [ada, ben, cy]) await wire.rpc('polls.vote', { ...ref, choices: [wire === cy ? 1 : 0] });
  expect((await cy.rpc('polls.list', ref)).polls).toMatchObject([{ own_choices: [1] }]);
  expect(await cy.outcome('polls.votes', ref)).toBe('forbidden');
  const { votes } = await ben.rpc('polls.votes', ref);
  expect(Object.fromEntries(votes.map(({ voter }) => [voter.identity, voter.domain]))).toEqual({
    [ada.identity]: a.domain,
    [ben.identity]: null,
    [cy.identity]: c.domain,
  });

  // The home sends the results again to a peer that it could not reach.
  const reconnect = cutOff(c);
  onTestFinished(reconnect);
  await ben.rpc('polls.close', ref);
  await until(
    'the home will try again',
    async () => (await a.sql('SELECT FROM polls WHERE id = $1 AND due_at > now()', [ref.poll_id])).length,
  );
  reconnect();
  const final = { closed_at: expect.any(String), options: [{ votes: 2 }, { votes: 1 }] };
  await expect.poll(() => pollsOf(cy).at(-1)?.poll).toMatchObject(final);
  expect(await cy.outcome('polls.vote', { ...ref, choices: [0] })).toBe('conflict');
  expect((await b.tenant.route('listPolls', { call_id })).status).toBe(403);
  expect(await tablesWith(b, [ask.question])).toEqual([]);
  await ben.rpc('polls.delete', ref);
  await expect.poll(() => pollsOf(cy).at(-1)?.event).toBe('poll.deleted');
});

test('three deployments share a meeting, with its chat, hands and reactions', async () => {
  const { ada, ben, cy, call_id, enter } = await meeting();
  await ada.rpc('calls.say', { call_id, text: 'Early <b>bird</b> 🐦' });
  const { call } = await enter(ben);
  expect(call).toMatchObject({
    id: call_id,
    home: { domain: a.domain, call_id },
    host: { identity: ada.identity, domain: a.domain },
  });
  await ben.rpc('calls.say', { call_id, text: 'Hello', request_id: 'once' });
  await ben.rpc('calls.say', { call_id, text: 'Hello', request_id: 'once' });
  await enter(cy);
  await Promise.all([ada, ben, cy].map((wire) => wire.rpc('calls.say', { call_id, text: 'Now' })));
  await cy.rpc('calls.raise_hand', { call_id });
  await cy.rpc('calls.react', { call_id, reaction: '👍' });

  const said = await chat(ada, call_id);
  expect(said).toEqual([
    'ada: Early <b>bird</b> 🐦',
    'ben: Hello',
    ...Array(3).fill(expect.stringContaining('Now')),
  ]);
  for (const wire of [ada, ben, cy]) {
    await expect.poll(() => chat(wire, call_id)).toEqual(said);
    await expect.poll(() => roster(wire, call_id)).toEqual(['ada joined', 'ben joined', 'cy joined']);
    await expect.poll(() => wire.events.filter(({ member }) => member?.hand_raised_at)).toHaveLength(1);
    await expect
      .poll(() => wire.signals.filter(({ event }) => event === 'reaction.sent'))
      .toMatchObject([{ author: { domain: wire === cy ? null : c.domain } }]);
  }

  await ada.rpc('calls.end', { call_id });
  for (const site of [a, b, c])
    expect(checkEventSequence((await site.history(call_id)).map(({ data }) => data)).end_reason).toBe(
      'ended',
    );
});

test("a private message is kept only at its author's and its recipient's deployments", async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  await enter(ben);
  await enter(cy);
  const history = async (wire: Wire) =>
    (await wire.rpc('calls.open_private_chat', { call_id })).messages.map(({ text }) => text);
  await expect.poll(() => roster(ben, call_id)).toHaveLength(3);
  await Promise.all([ada, ben].map(history));
  const toCy = { ...at(cy, c), text: someone('across'), request_id: 'once' };
  // Cy's client has not opened its private chat. Which of the two it is depends on how long ago she joined.
  expect(await ben.outcome('calls.say_privately', toCy)).toMatch(/^(unavailable|conflict)$/);
  await history(cy);

  for (let times = 0; times < 2; times++) await ben.rpc('calls.say_privately', toCy);
  await cy.rpc('calls.say_privately', { ...at(ada, a), text: 'To the home' });
  await ada.rpc('calls.say_privately', { ...at(ben, b), text: 'From the home' });
  expect(await Promise.all([ada, ben, cy].map(history))).toEqual([
    ['To the home', 'From the home'],
    [toCy.text, 'From the home'],
    [toCy.text, 'To the home'],
  ]);
  expect(cy.signals.find(({ message }) => message)?.message).toMatchObject({
    author: { identity: ben.identity, domain: b.domain },
    recipient: { identity: cy.identity, domain: null },
  });
  const holding = () => Promise.all([a, b, c].map((site) => tablesWith(site, [toCy.text])));
  expect(await holding()).toEqual([[], ['private_messages'], ['private_messages']]);
  await ada.rpc('calls.end', { call_id });
  await expect.poll(holding).toEqual([[], [], []]);
});

test('a deployment whose user is in the lobby learns nothing of the others', async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  await enter(cy);
  await ada.rpc('calls.configure', { call_id, lobby: true });
  expect((await enter(ben)).call.members).toMatchObject([{ state: 'waiting' }]);
  await ada.rpc('calls.say', { call_id, text: 'Shall we let him in?' });
  expect(await ben.outcome('calls.say', { call_id, text: 'Please' })).toBe('not_joined');
  await ada.rpc('calls.deny', at(ben, b));

  const stored = await b.history(call_id);
  expect(stored.map(({ data }) => brief(data))).toEqual([
    'started',
    'knocked ben',
    'turned_away ben denied',
    'finished denied',
  ]);
  const known = JSON.stringify([stored, await b.sql('SELECT * FROM users')]);
  for (const secret of [ada.identity, cy.identity, 'Shall we']) expect(known).not.toContain(secret);

  const again = (await enter(ben)).call;
  expect([again.id === call_id, again.home!.call_id]).toEqual([false, call_id]);
  await ada.rpc('calls.admit', at(ben, b));
  await expect.poll(() => roster(ben, again.id)).toEqual(['ada joined', 'ben joined', 'cy joined']);
  await expect.poll(() => chat(ben, again.id)).toEqual(['ada: Shall we let him in?']);
});

test("a host at any deployment has the host's powers, and nobody else has", async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  await enter(ben);
  await enter(cy);
  await ben.event('call.joined', call_id, cy.identity);
  for (const name of ['calls.remove', 'calls.mute', 'calls.end', 'calls.configure'])
    expect(await ben.outcome(name, at(cy, c)), name).toBe('forbidden');

  await ada.rpc('calls.hand_over', at(ben, b));
  await ben.rpc('calls.mute', at(cy, c));
  await expect
    .poll(() => cy.events.at(-1)!.member)
    .toMatchObject({ identity: cy.identity, muted_by_host: true });
  await cy.rpc('calls.unmute', { call_id });
  await expect
    .poll(() => ada.events.at(-1)!.member)
    .toMatchObject({ identity: cy.identity, muted_by_host: false });

  await ben.rpc('calls.remove', at(cy, c));
  expect((await cy.event('call.hungup', call_id, cy.identity)).reason).toBe('removed');
  await expect(enter(cy)).rejects.toMatchObject({ code: 'removed' });
  await ben.rpc('calls.configure', { call_id, locked: true });
  await expect(enter((await c.tenant.wires('late'))[0])).rejects.toMatchObject({ code: 'locked' });

  await ada.rpc('calls.say', { call_id, text: 'Good riddance' });
  await ben.rpc('calls.end', { call_id });
  await a.history(call_id);
  expect(JSON.stringify(await storedEvents(c.bus.nc))).not.toContain('riddance');
});

test('a direct call grows by invitations from either side, and goes on when the home has nobody in it', async () => {
  const [[ada, ann], [ben, bea], [cy]] = await Promise.all([
    a.tenant.wires('ada', 'ann'),
    b.tenant.wires('ben', 'bea'),
    c.tenant.wires('cy'),
  ]);
  const call_id = await ada.ring(ben.identity, { domain: b.domain });
  await ben.event('call.incoming', call_id);
  await ben.rpc('calls.join', { call_id });

  await ben.rpc('calls.invite', { call_id, identity: bea.identity });
  await ben.rpc('calls.invite', { call_id, identity: ann.identity, domain: a.domain });
  await ben.rpc('calls.invite', {
    call_id,
    identity: cy.identity,
    domain: c.domain,
    params: { secret: 'for Cy' },
  });
  expect((await bea.event('call.incoming', call_id, bea.identity)).author).toMatchObject({
    identity: ben.identity,
    domain: null,
  });
  expect((await ann.event('call.incoming', call_id, ann.identity)).author).toMatchObject({
    identity: ben.identity,
    domain: b.domain,
  });
  // The home cannot prove that a third deployment's user is calling.
  expect(await cy.event('call.incoming', call_id, cy.identity)).toMatchObject({
    author: null,
    call: { kind: 'group', home: { domain: a.domain } },
  });
  expect((await cy.rpc('calls.get_calls')).params[call_id]).toEqual({ secret: 'for Cy' });

  await cy.rpc('calls.join', { call_id });
  await bea.rpc('calls.reject', { call_id });
  await ben.rpc('calls.cancel_invitation', { call_id, identity: ann.identity, domain: a.domain });
  await ada.rpc('calls.hangup', { call_id });
  await expect
    .poll(() => roster(ben, call_id))
    .toEqual(['ada left', 'ann missed', 'bea rejected', 'ben joined', 'cy joined']);
  await cy.rpc('calls.say', { call_id, text: 'Just us' });
  await ben.event('call.message', call_id);
  expect(await ada.ring(ben.identity, { domain: b.domain })).not.toBe(call_id);

  await Promise.all([ben, cy].map((wire) => wire.rpc('calls.hangup', { call_id })));
  for (const site of [a, b, c]) checkEventSequence((await site.history(call_id)).map(({ data }) => data));
});

test("a peer's user can be the first at a meeting, and a wrong link is refused", async () => {
  const { channel } = await b.tenant.rest('createChannel', { name: 'Open house', guests: true });
  const [ada, ann] = await a.tenant.wires('ada', 'ann');
  const link = { meeting_code: channel.meeting_code!.toUpperCase(), domain: b.domain };
  const [here] = await Promise.all([ada, ann].map((wire) => wire.rpc('channels.enter', link)));
  expect(here!.channel).toMatchObject({
    name: 'Open house',
    domain: b.domain,
    meeting_code: channel.meeting_code,
  });

  const { call } = await ada.rpc('calls.call', { channel_id: here!.channel.id });
  expect(call).toMatchObject({
    channel_id: here!.channel.id,
    started_by: { identity: ada.identity },
    host: { identity: ada.identity },
  });
  await ann.event('call.started', call.id);
  expect((await ann.rpc('calls.join', { call_id: call.id })).call.members).toHaveLength(2);
  expect(await ada.outcome('channels.enter', { ...link, meeting_code: 'f'.repeat(32) })).toBe('not_found');
});

test('an integrator at a mirror has a say over its own users alone', async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  await enter(ben);
  expect((await b.tenant.route('removeMember', at(ada, a))).status).toBe(403);
  await a.tenant.rest('inviteMember', at(cy, c));
  await cy.event('call.incoming', call_id);

  const [bea] = await b.tenant.wires('bea');
  await enter(bea);
  await b.tenant.rest('removeMember', at(bea, b));
  await b.tenant.rest('endCall', { call_id });
  await expect
    .poll(() => roster(ada, call_id))
    .toEqual(['ada joined', 'bea removed', 'ben left', 'cy ringing']);
  await expect(enter(bea)).rejects.toMatchObject({ code: 'removed' });
});

test('a meeting whose roster and chat fill many requests is mirrored whole', async () => {
  const { ada, ben, call_id, enter } = await meeting();
  const { channel_id } = (await ada.rpc('calls.get', { call_id })).call;
  for (let index = 0; index < 30; index++) {
    const wire = await a.tenant.wire(`crowd${index}`, { room: channel_id });
    await wire.rpc('calls.join', { call_id });
    await wire.rpc('calls.say', { call_id, text: `${index} ${'\u0001'.repeat(3990)}` });
    await wire.close();
  }
  const { call, leg_id } = await enter(ben);
  expect([call.members.length, leg_id]).toEqual([32, expect.any(String)]);
  const [here, there] = await Promise.all(
    [ben, ada].map(async (wire) =>
      (await wire.rpc('calls.messages', { call_id })).messages.map(({ time, text }) => [time, text]),
    ),
  );
  expect(here).toEqual(there);
});

test("a mirror's user is revoked and returns, and is then erased at both deployments while the call goes on", async () => {
  const { ada, ben, call_id, enter } = await meeting();
  const [bea] = await b.tenant.wires('bea');
  await enter(bea);
  await enter(ben);
  const remote = { identity: ben.identity, domain: b.domain };
  expect((await a.tenant.route('deleteUser', remote)).body.error.code).toBe('conflict');

  await b.tenant.rest('revokeUser', { identity: ben.identity });
  await ada.event('call.hungup', call_id, ben.identity);
  const back = await b.tenant.wire(ben.identity);
  await enter(back);
  await back.rpc('calls.say', { call_id, text: 'My secret' });
  await expect.poll(() => chat(bea, call_id)).toEqual(['ben: My secret']);

  await b.tenant.rest('deleteUser', { identity: ben.identity });
  await expect.poll(() => roster(ada, call_id)).toContain('ben left');
  await a.tenant.rest('deleteUser', remote);
  await ada.rpc('calls.say', { call_id, text: 'Still here' });
  await expect.poll(() => chat(bea, call_id)).toEqual(['ada: Still here']);
  for (const site of [a, b])
    await expect.poll(() => tablesWith(site, [ben.identity, 'My secret'])).toEqual([]);
});

type Named = Wire & { identity: string };

async function seenBy(wire: Wire, call_id: string, { identity }: Named) {
  const { call } = await wire.rpc('calls.get', { call_id });
  return call.members.find((member) => member.identity === identity);
}

const withToken = (site: FederatedFleet, carillon: object, identity = someone('tok')) =>
  site.tenant.wire(identity, { carillon, device: 'laptop' });

describe('roles and permissions', () => {
  test('that a host at a mirror sets are shown and enforced everywhere, and metadata stays where it was set', async () => {
    const { ada, ben, cy, call_id, enter, at } = await meeting();
    await enter(ben);
    await enter(cy);
    await ben.event('call.joined', call_id, cy.identity);
    expect(await ben.outcome('calls.update_member', { ...at(ben, b), role: 'host' })).toBe('forbidden');
    await ada.rpc('calls.update_member', { ...at(ben, b), role: 'host', metadata: { at: 'home' } });
    const change = { role: 'viewer', permissions: { send_data: true }, metadata: { at: 'mirror' } } as const;
    await ben.rpc('calls.update_member', { ...at(cy, c), ...change });

    for (const wire of [ada, ben, cy]) {
      await expect
        .poll(() => seenBy(wire, call_id, cy))
        .toMatchObject({ kind: 'user', role: 'viewer', permissions: { chat: false, send_data: true } });
      expect((await seenBy(wire, call_id, cy))!.metadata).toEqual(wire === ben ? change.metadata : {});
      const { role, metadata } = (await seenBy(wire, call_id, ben))!;
      expect([role, metadata]).toEqual(['host', wire === ada ? { at: 'home' } : {}]);
    }
    expect(await cy.outcome('calls.say', { call_id, text: 'Hi' })).toBe('forbidden');
    expect(await ben.outcome('calls.update_member', { ...at(ada, a), role: 'viewer' })).toBe('forbidden');
    await ben.rpc('calls.update_member', {
      ...at(cy, c),
      role: 'participant',
      permissions: { send_data: false },
    });
    await cy.rpc('calls.say', { call_id, text: 'Hi' });
    expect(await cy.outcome('calls.send_data', { call_id, topic: 't', payload: 1 })).toBe('forbidden');
  });

  test("in a mirror's token narrow for good, and widen nothing", async () => {
    const { ada, call_id, enter, at } = await meeting();
    const [boss, watcher, bot] = await Promise.all([
      withToken(b, { role: 'host', permissions: { share_screen: true, chat: false } }),
      withToken(b, { role: 'viewer', permissions: { chat: true } }),
      withToken(b, { kind: 'agent' }),
    ]);
    for (const wire of [boss, watcher, bot]) await enter(wire);
    for (const wire of [ada, boss])
      expect((await wire.rpc('calls.get', { call_id })).call.members.slice(1)).toMatchObject([
        { role: 'participant', permissions: { chat: false, publish_audio: true } },
        { role: 'viewer', permissions: { chat: true, publish_audio: false } },
        { kind: 'agent' },
      ]);
    expect([
      await boss.outcome('calls.end', { call_id }),
      await boss.outcome('calls.say', { call_id, text: 'Hi' }),
      await watcher.outcome('calls.say', { call_id, text: 'Hi' }),
      await ada.outcome('calls.update_member', { ...at(boss, b), permissions: { chat: true } }),
      await ada.outcome('calls.update_member', { ...at(watcher, b), role: 'participant' }),
      await ada.outcome('calls.hand_over', at(watcher, b)),
      await ada.outcome('calls.hand_over', at(bot, b)),
    ]).toEqual(['forbidden', 'forbidden', 'ok', 'conflict', 'conflict', 'conflict', 'conflict']);

    // The same device joins again with another token, which cannot undo what the host did.
    await ada.rpc('calls.update_member', {
      ...at(boss, b),
      role: 'viewer',
      permissions: { send_data: true, publish_audio: true },
    });
    const again = await withToken(
      b,
      { role: 'host', permissions: { chat: true, send_data: false } },
      boss.identity,
    );
    await again.rpc('calls.join', { call_id });
    const permissions = { chat: false, send_data: false, publish_audio: true };
    for (const wire of [ada, again])
      expect(await seenBy(wire, call_id, boss)).toMatchObject({ role: 'viewer', permissions, legs: [{}] });
    await ada.rpc('calls.update_member', { ...at(boss, b), role: 'participant' });
    await again.rpc('calls.say', { call_id, text: 'At last' });
  });

  test("are not a mirror's backend's to give, though it can restrict its own users", async () => {
    const { ada, ben, call_id, enter, at } = await meeting();
    const { channel_id } = (await enter(ben)).call;
    for (const [name, input] of [
      ['updateCall', { call_id, locked: true }],
      ['updateChannel', { channel_id, max_members: 1 }],
      ['openBreakouts', { call_id, rooms: [{}] }],
      ['timeBreakouts', { call_id, duration_sec: 5 }],
      ['closeBreakouts', { call_id }],
      ['updateMember', { ...at(ada, a), muted: true }],
      ['updateMember', { ...at(ben, b), role: 'host' }],
      ['updateMember', { ...at(ben, b), admitted: true }],
      ['updateMember', { ...at(ben, b), breakout_id: null }],
      ['updateMember', { ...at(ben, b), permissions: { chat: true } }],
      ['updateMember', { ...at(ben, b), permissions: { chat: null } }],
      ['sendData', { call_id, topic: 't', payload: 1, to: [{ identity: ada.identity, domain: a.domain }] }],
    ] as const)
      expect((await b.tenant.route(name, input)).body.error, name).toEqual({
        code: 'forbidden',
        message: expect.stringContaining(`is ${a.domain}'s`),
      });

    const change = { permissions: { chat: false }, muted: true, metadata: { seat: 7 } };
    const restricted = { permissions: { chat: false, send_data: true }, muted_by_host: true };
    const { member } = await b.tenant.rest('updateMember', { ...at(ben, b), ...change });
    expect(member).toMatchObject({ ...restricted, metadata: change.metadata });
    expect(await seenBy(ada, call_id, ben)).toMatchObject(restricted);
    // It outlasts the mirror, which ends with its last user.
    await ben.rpc('calls.hangup', { call_id });
    expect(await ben.outcome('calls.say', { call_id: (await enter(ben)).call.id, text: 'Hi' })).toBe(
      'forbidden',
    );
  });
});

describe("a channel's settings", () => {
  async function room(settings: Partial<RouteInput<'createChannel'>>) {
    const { channel } = await a.tenant.rest('createChannel', { guests: true, ...settings });
    return { channel_id: channel.id, enter: (wire: Wire) => enterMeeting(wire, channel.meeting_code!, a) };
  }
  const inSeconds = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString();

  test('keep a remote user who comes first in the lobby, until an invitation admits them', async () => {
    const [[doc], [ben], [cy]] = await Promise.all([
      a.tenant.wires('doc'),
      b.tenant.wires('ben'),
      c.tenant.wires('cy'),
    ]);
    const labels = { external_id: 'visit-7', metadata: { ward: 'oncology' } };
    const { enter } = await room({ hosts: [doc.identity], lobby: true, ...labels });
    const { call } = await enter(ben);
    const call_id = call.id;
    expect(call).toMatchObject({
      host: null,
      lobby: true,
      members: [{ state: 'waiting', role: 'participant' }],
    });
    await enter(cy);
    await enter(doc);
    // Nobody can ring a guest, and an invitation still lets one in.
    await c.sql('UPDATE users SET guest = true WHERE identity = $1', [cy.identity]);
    await doc.rpc('calls.update_member', { call_id, identity: ben.identity, domain: b.domain, role: 'host' });
    await expect.poll(() => roster(ben, call_id)).toEqual(['ben joined', 'cy waiting', 'doc joined']);
    await ben.rpc('calls.invite', { call_id, identity: cy.identity, domain: c.domain });
    expect(await roster(doc, call_id)).toEqual(['ben joined', 'cy joined', 'doc joined']);

    await doc.rpc('calls.end', { call_id });
    const events = (await b.history(call_id)).map(({ data }) => data);
    checkEventSequence(events);
    expect(JSON.stringify(events)).not.toMatch(/visit-7|oncology/);
  });

  test('refuse a remote user with the reason', async () => {
    const [ben, bea] = await b.tenant.wires('ben', 'bea');
    const refused = (code: string, text: string) => ({ code, message: expect.stringContaining(text) });
    await expect((await room({ opens_at: inSeconds(60) })).enter(ben)).rejects.toMatchObject(
      refused('not_open', 'opens at'),
    );
    await expect((await room({ closes_at: inSeconds(-60) })).enter(ben)).rejects.toMatchObject(
      refused('not_open', 'closed at'),
    );

    const { channel_id, enter } = await room({ max_members: 1 });
    const { call } = await enter(ben);
    for (const wire of [bea, await withToken(c, { kind: 'agent' }), await withToken(c, { role: 'viewer' })])
      await expect(enter(wire)).rejects.toMatchObject(refused('limit_exceeded', 'full'));
    await a.tenant.rest('deleteChannel', { channel_id });
    expect((await ben.event('call.finished', call.id)).reason).toBe('ended');
    expect(await ben.outcome('calls.call', { channel_id: call.channel_id })).toBe('not_found');
  });

  test('give the call an end, of which a mirror warns, and which only the home enforces', async () => {
    const [ben] = await b.tenant.wires('ben');
    const { channel_id, enter } = await room({ max_duration_sec: 3600 });
    const { call } = await enter(ben);
    expect(call.ends_at).toBe((await a.tenant.rest('getCall', { call_id: call.id })).call.ends_at!);
    // At the mirror alone, the hour passes.
    const anHourOn = "ends_at = ends_at - interval '1 hour', warn_at = warn_at - interval '1 hour'";
    await b.sql(`UPDATE calls SET ${anHourOn} WHERE id = $1`, [call.id]);
    await ben.event('call.ending', call.id);
    expect((await ben.rpc('calls.get', { call_id: call.id })).call.status).toBe('ongoing');
    await a.tenant.rest('updateChannel', { channel_id, closes_at: inSeconds(0) });
    expect((await ben.event('call.finished', call.id)).reason).toBe('expired');
  });
});

const dataAt = (wire: Wire) => wire.signals.filter(({ event }) => event === 'data.received');
const topicsAt = (wire: Wire) => dataAt(wire).map(({ topic }) => topic);

test("a host at a mirror runs breakout rooms, and a deployment gets a room's chat only while it has a user there", async () => {
  const { ada, ben, cy, call_id, enter, at } = await meeting();
  await enter(ben);
  await enter(cy);
  await ben.event('call.joined', call_id, cy.identity);
  expect(await ben.outcome('calls.open_breakouts', { call_id, rooms: [{}] })).toBe('forbidden');
  await ada.rpc('calls.hand_over', at(ben, b));
  await expect.poll(() => seenBy(ben, call_id, ben)).toMatchObject({ role: 'host' });
  const say = (wire: Wire, text: string, broadcast?: boolean) =>
    wire.rpc('calls.say', { call_id, text, broadcast });
  await say(ada, 'Before');

  const rooms = [{ name: 'Red', members: [{ identity: ada.identity, domain: a.domain }] }, {}];
  await ben.rpc('calls.open_breakouts', { call_id, rooms, random: true, duration_sec: 600 });
  const { breakouts, breakouts_end_at } = (await ada.rpc('calls.get', { call_id })).call;
  const [red, second] = breakouts.map(({ id }) => id);
  await expect.poll(() => seenBy(cy, call_id, cy)).toMatchObject({ breakout_id: second });
  expect((await cy.rpc('calls.get', { call_id })).call).toMatchObject({
    breakouts: [{ name: 'Red' }, { name: '2' }],
    breakouts_end_at,
  });

  await say(ada, 'Red secret');
  await ada.rpc('calls.react', { call_id, reaction: '👍' });
  await ada.rpc('calls.send_data', { call_id, topic: 'red only', payload: 1 });
  await say(ben, 'Main');
  await say(cy, 'Second');
  expect(await cy.outcome('calls.say', { call_id, text: 'All', broadcast: true })).toBe('forbidden');
  await say(ben, 'All', true);
  await expect.poll(() => chat(cy, call_id)).toEqual(['cy: Second', 'ben: All']);
  for (const site of [b, c])
    expect(JSON.stringify(await site.sql('SELECT body FROM messages'))).not.toContain('secret');

  const visit = (breakout_id: string | null) =>
    ben.rpc('calls.update_member', { ...at(ben, b), breakout_id });
  await visit(red!);
  await ada.rpc('calls.send_data', { call_id, topic: 'welcome', payload: 1 });
  await ada.rpc('calls.react', { call_id, reaction: '👏' });
  await expect
    .poll(() => ben.signals.map(({ topic, reaction }) => String(topic ?? reaction)).sort())
    .toEqual(['welcome', '👏']);
  await visit(null);
  await say(ada, 'Meanwhile');
  await visit(red!);
  expect(await chat(ben, call_id)).toEqual(['ben: All', 'ada: Red secret', 'ada: Meanwhile']);

  await ben.rpc('calls.time_breakouts', { call_id, duration_sec: null });
  expect((await ada.rpc('calls.get', { call_id })).call.breakouts_end_at).toBeNull();
  await ben.rpc('calls.close_breakouts', { call_id });
  await expect.poll(() => chat(cy, call_id)).toEqual(['ada: Before', 'ben: All', 'ben: Main']);
  expect(await chat(ben, call_id)).toEqual(['ada: Before', 'ben: Main', 'ben: All']);
  await ben.rpc('calls.end', { call_id });
  const stored = (await c.history(call_id)).map(({ data }) => data);
  checkEventSequence(stored);
  expect([JSON.stringify(stored).match(/Red secret|Meanwhile/), cy.signals]).toEqual([null, []]);
});

test('data messages cross every link in order, to all or to some, and are not stored', async () => {
  const { ada, ben, cy, call_id, enter } = await meeting();
  await enter(ben);
  await enter(cy);
  await ben.event('call.joined', call_id, cy.identity);
  const everyone = [
    [ada, a],
    [ben, b],
    [cy, c],
  ] as const;
  const numbers = Array.from({ length: 120 }, (_, index) => index);
  await Promise.all(
    everyone.flatMap(([wire]) =>
      numbers.map((payload) => wire.rpc('calls.send_data', { call_id, topic: 'count', payload })),
    ),
  );
  for (const [wire] of everyone) {
    await expect.poll(() => dataAt(wire)).toHaveLength(2 * numbers.length);
    for (const [{ identity }, { domain }] of everyone.filter(([other]) => other !== wire)) {
      const theirs = dataAt(wire).filter(({ from }) => from.identity === identity && from.domain === domain);
      expect(theirs.map(({ payload }) => payload)).toEqual(numbers);
    }
    wire.signals.length = 0;
  }

  const to = [{ identity: cy.identity, domain: c.domain }];
  const largest = '\u0001'.repeat(LIMITS.dataBytes);
  const deepest = numbers.slice(0, LIMITS.nesting - 1).reduce<unknown>((inner) => [inner], 'unstored');
  await ben.rpc('calls.send_data', { call_id, topic: 'largest', payload: largest, to });
  await ben.rpc('calls.send_data', { call_id, topic: 'deepest', payload: deepest, to });
  await expect.poll(() => dataAt(cy).map(({ payload }) => payload)).toEqual([largest, deepest]);
  await b.tenant.rest('sendData', { call_id, topic: "mirror's", payload: null });
  await a.tenant.rest('sendData', { call_id, topic: "home's", payload: null });
  await expect
    .poll(() => [ada, ben, cy].map(topicsAt))
    .toEqual([["home's"], ["mirror's", "home's"], ['largest', 'deepest', "home's"]]);
  expect(dataAt(ben).map(({ from, from_domain }) => [from, from_domain])).toEqual([
    [null, undefined],
    [null, a.domain],
  ]);

  await ada.rpc('calls.end', { call_id });
  for (const [, site] of everyone)
    expect(JSON.stringify(await site.history(call_id))).not.toContain('unstored');
});
