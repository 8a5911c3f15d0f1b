import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { brief, storedEvents } from '../support/stream.ts';
import { tablesWith } from '../support/tables.ts';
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
  const enter = async (wire: Wire) => {
    const entered = await wire.rpc('channels.enter', {
      meeting_code: channel.meeting_code!,
      domain: a.domain,
    });
    return wire.rpc('calls.call', { channel_id: entered.channel.id });
  };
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
