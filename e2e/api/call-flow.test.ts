import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';

let fleet: SharedFleet;
beforeAll(async () => void (fleet = await SharedFleet.join()));
afterAll(() => fleet?.close());

const callOf = async (call_id: string) => (await fleet.tenant.rest('getCall', { call_id })).call;

describe('a call of two that rings a third', () => {
  async function ringingCy() {
    const [ada, ben, cy] = await fleet.tenant.wires('ada', 'ben', 'cy');
    const call_id = await ada.ring(ben.identity);
    await ben.rpc('calls.join', { call_id });
    await ada.rpc('calls.invite', { call_id, identity: cy.identity });
    return { ada, ben, cy, call_id };
  }

  test('ends when either hangs up after a decline, and is a direct call in their history', async () => {
    const { ada, ben, cy, call_id } = await ringingCy();
    await cy.rpc('calls.reject', { call_id });
    expect(await callOf(call_id)).toMatchObject({ status: 'ongoing', two_party: true });
    await ben.rpc('calls.hangup', { call_id });
    expect((await ada.event('call.finished', call_id)).reason).toBe('hangup');
    expect((await ada.rpc('calls.history')).calls).toMatchObject([
      { kind: 'direct', outcome: 'answered', others: [{ identity: ben.identity }], others_count: 1 },
    ]);
    expect((await cy.rpc('calls.history')).calls).toMatchObject([{ kind: 'group' }]);
  });

  test('waits for the third if the inviter leaves, and ends if they decline', async () => {
    const { ada, cy, call_id } = await ringingCy();
    await ada.rpc('calls.hangup', { call_id });
    expect((await callOf(call_id)).status).toBe('ongoing');
    await cy.rpc('calls.reject', { call_id });
    expect((await callOf(call_id)).end_reason).toBe('hangup');
  });

  test('is a group for good once the third has joined', async () => {
    const { ada, ben, cy, call_id } = await ringingCy();
    await cy.rpc('calls.join', { call_id });
    await ada.rpc('calls.remove', { call_id, identity: cy.identity });
    await ben.rpc('calls.hangup', { call_id });
    const { status, two_party } = await callOf(call_id);
    expect([status, two_party]).toEqual(['ongoing', undefined]);
  });
});

describe('a name for one call', () => {
  test('is in its events, chat and reactions, survives a rejoin, and is nowhere else', async () => {
    const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
    const { channel } = await ada.rpc('channels.create', { name: 'Review', members: [ben.identity] });
    const { id: call_id } = (await ada.rpc('calls.call', { channel_id: channel.id, name: ' Dr A ' })).call;
    await ben.rpc('calls.join', { call_id });
    await ada.rpc('calls.hangup', { call_id });
    await ada.rpc('calls.join', { call_id });
    await ada.rpc('calls.say', { call_id, text: 'Hello' });
    await ada.rpc('calls.react', { call_id, reaction: '🎉' });
    expect((await ben.event('call.started', call_id)).call.started_by?.name).toBe('Dr A');
    expect((await ben.rpc('calls.messages', { call_id })).messages).toMatchObject([
      { author: { name: 'Dr A' } },
    ]);
    await expect
      .poll(() => ben.signals.find(({ event }) => event === 'reaction.sent'))
      .toMatchObject({ author: { name: 'Dr A' } });
    expect((await ada.meet([])).members).toMatchObject([{ name: ada.identity }]);

    await ada.rpc('calls.join', { call_id, name: ada.identity });
    expect((await ben.event('call.member_updated', call_id, ada.identity)).member?.name).toBe(ada.identity);
  });

  test('is refused where the token sets the name', async () => {
    const [ada] = await fleet.tenant.wires('ada');
    const ben = await fleet.tenant.wire(someone('ben'), { carillon: { name: 'Ben' } });
    const { id: call_id } = await ada.meet([ben.identity]);
    expect(await ben.outcome('calls.join', { call_id, name: 'Ada' })).toBe('forbidden');
    expect(await ben.outcome('calls.join', { call_id, name: 'Ben' })).toBe('ok');
  });

  test('is erased with its user', async () => {
    const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
    const { id: call_id } = await ada.meet([ben.identity]);
    await ben.rpc('calls.join', { call_id, name: 'Dr B' });
    const stored = () =>
      fleet.sql('SELECT name FROM members WHERE call_id = $1 AND name IS NOT NULL', [call_id]);
    expect(await stored()).toEqual([{ name: 'Dr B' }]);
    await fleet.tenant.rest('deleteUser', { identity: ben.identity });
    await expect.poll(stored).toEqual([]);
    expect(JSON.stringify(await callOf(call_id))).not.toContain('Dr B');
  });
});

test('the first host learns who would inherit, and that person does', async () => {
  const [ada, ben, cy] = await fleet.tenant.wires('ada', 'ben', 'cy');
  const { id: call_id } = await ada.meet([ben.identity, cy.identity]);
  const next = async (wire = ada) => (await wire.rpc('calls.get', { call_id })).next_host;
  expect(await next()).toBeNull();
  for (const wire of [ben, cy]) await wire.rpc('calls.join', { call_id });
  // Nobody inherits whose role was stated.
  await ada.rpc('calls.update_member', { call_id, identity: ben.identity, role: 'participant' });
  expect([(await next())?.identity, await next(ben)]).toEqual([cy.identity, undefined]);
  await ada.rpc('calls.hangup', { call_id });
  expect((await callOf(call_id)).host?.identity).toBe(cy.identity);
});
