import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { brief } from '../support/stream.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

/** A host and a member in a call, and a newcomer who belongs to its channel. */
async function meeting(settings: { lobby?: boolean; locked?: boolean } = {}) {
  const [host, member, newcomer] = await fleet.tenant.wires('host', 'member', 'newcomer');
  const { id: call_id } = await host.meet([member.identity, newcomer.identity]);
  await member.rpc('calls.join', { call_id });
  await host.rpc('calls.configure', { call_id, ...settings });
  const eventLog = async () => {
    await fleet.tenant.rest('endCall', { call_id });
    const events = (await fleet.history(call_id)).map(({ data }) => data);
    checkEventSequence(events);
    return events.map(brief).slice(3);
  };
  return { host, member, newcomer, call_id, eventLog, them: { call_id, identity: newcomer.identity } };
}

describe.concurrent('a lobby', () => {
  test('gives no media, chat, reaction or roster until the host admits', async ({ expect }) => {
    const { host, member, newcomer, call_id, them } = await meeting({ lobby: true });
    const media = await newcomer.rpc('media.capabilities');
    const { call, leg_id, path } = await newcomer.rpc('calls.join', { call_id, media });
    expect([call.members.map(({ state }) => state), path]).toEqual([['waiting'], null]);
    await newcomer.rpc('calls.alive', { call_id });
    await member.rpc('calls.say', { call_id, text: 'Who is that?' });
    await member.rpc('calls.react', { call_id, reaction: '😮' });
    await member.rpc('calls.raise_hand', { call_id });
    await expect.poll(() => host.signals).toMatchObject([{ event: 'reaction.sent', reaction: '😮' }]);
    await host.event('call.member_updated', call_id);

    const args = {
      ...media,
      call_id,
      leg_id,
      text: 'Let me in',
      reaction: '👍',
      identity: newcomer.identity,
    };
    for (const name of [
      'media.open',
      'calls.say',
      'calls.messages',
      'calls.react',
      'calls.raise_hand',
      'calls.admit',
    ]) {
      expect(await newcomer.outcome(name, args), name).toBe('not_joined');
    }
    const seen = [
      await newcomer.rpc('calls.get', { call_id }),
      await newcomer.rpc('calls.get_calls'),
      await newcomer.rpc('calls.history'),
      newcomer.events,
      newcomer.signals,
    ];
    expect(JSON.stringify(seen)).not.toMatch(new RegExp(`${member.identity}|Who is that|😮`));

    await host.rpc('calls.admit', them);
    await newcomer.event('call.joined', call_id, newcomer.identity);
    expect(await newcomer.outcome('media.open', args)).toBe('ok');
    expect((await newcomer.rpc('calls.messages', { call_id })).messages).toMatchObject([
      { text: 'Who is that?' },
    ]);
  });

  test('lets someone who was denied knock again, and empties into the call when it is turned off', async () => {
    const { host, newcomer, call_id, them, eventLog } = await meeting({ lobby: true });
    await newcomer.rpc('calls.join', { call_id });
    for (let repeat = 0; repeat < 2; repeat++) await host.rpc('calls.deny', them);
    await host.rpc('calls.admit', them);
    await newcomer.rpc('calls.join', { call_id });
    await host.rpc('calls.configure', { call_id, lobby: false });
    expect((await eventLog()).slice(0, 6)).toEqual([
      'updated',
      'knocked newcomer',
      'turned_away newcomer denied',
      'knocked newcomer',
      'updated',
      'joined newcomer',
    ]);
  });

  test('is passed by those the host invites, and by nobody whom a member invites', async () => {
    const { host, member, newcomer, call_id, them } = await meeting({ lobby: true, locked: true });
    expect(await member.outcome('calls.invite', them)).toBe('forbidden');
    await host.rpc('calls.invite', them);
    expect((await newcomer.rpc('calls.join', { call_id })).call.members.map(({ state }) => state)).toEqual([
      'joined',
      'joined',
      'joined',
    ]);
  });

  test('is not passed by someone who was removed, and whose new invitation was withdrawn', async () => {
    const { host, member, call_id } = await meeting({ lobby: true });
    for (const rpc of ['calls.remove', 'calls.invite', 'calls.cancel_invitation'] as const)
      await host.rpc(rpc, { call_id, identity: member.identity });
    expect((await member.rpc('calls.join', { call_id })).call.members).toMatchObject([{ state: 'waiting' }]);
  });

  test('is emptied when the last member leaves, and nobody in it becomes the host', async () => {
    const { host, member, newcomer, call_id, eventLog } = await meeting({ lobby: true });
    await newcomer.rpc('calls.join', { call_id });
    for (const wire of [host, member]) await wire.rpc('calls.hangup', { call_id });
    await newcomer.event('call.finished', call_id);
    expect((await eventLog()).slice(-2)).toEqual(['turned_away newcomer hangup', 'finished hangup']);
  });
});

describe.concurrent('a host', () => {
  test('locks out newcomers and those who left, but not another device of a member', async () => {
    const { host, member, newcomer, call_id } = await meeting({ locked: true });
    expect(await newcomer.outcome('calls.join', { call_id })).toBe('locked');
    const laptop = await fleet.tenant.wire(member.identity, { device: 'laptop' });
    await laptop.rpc('calls.join', { call_id, move: true });
    await laptop.rpc('calls.hangup', { call_id });
    expect(await laptop.outcome('calls.join', { call_id })).toBe('locked');
    expect((await laptop.rpc('calls.get', { call_id })).call.members).toHaveLength(1);
    await host.rpc('calls.configure', { call_id, locked: false });
    expect(await newcomer.outcome('calls.join', { call_id })).toBe('ok');
  });

  test('alone has the powers, until they hand over', async () => {
    const { host, member, newcomer, call_id, them } = await meeting();
    await newcomer.rpc('calls.join', { call_id });
    const powers = ['configure', 'admit', 'deny', 'mute', 'lower_hand', 'hand_over', 'remove', 'end'];
    const refusals = (wire: typeof host) =>
      Promise.all(powers.map((power) => wire.outcome(`calls.${power}`, { ...them, locked: true })));
    expect(new Set(await refusals(member))).toEqual(new Set(['forbidden']));

    for (let repeat = 0; repeat < 2; repeat++)
      await host.rpc('calls.hand_over', { call_id, identity: member.identity });
    expect(new Set(await refusals(host))).toEqual(new Set(['forbidden']));
    for (let repeat = 0; repeat < 2; repeat++) await member.rpc('calls.end', { call_id });
    expect(await host.event('call.finished', call_id)).toMatchObject({
      reason: 'ended',
      author: { identity: member.identity },
    });
  });
});

test('the chat keeps text as typed, once, within its limits, until the call ends', async () => {
  const { host, member, call_id, eventLog } = await meeting();
  const text = '<script>alert(1)</script>\nمرحبا 👋🏽 \\u0000 "';
  for (let repeat = 0; repeat < 2; repeat++)
    await member.rpc('calls.say', { call_id, text, request_id: 'one' });
  expect(await host.event('call.message', call_id)).toMatchObject({
    text,
    author: { identity: member.identity },
  });
  const { messages } = await host.rpc('calls.messages', { call_id });
  expect(messages).toMatchObject([{ text }]);
  expect((await host.rpc('calls.messages', { call_id, after: messages[0]!.sequence })).messages).toEqual([]);

  for (const wrong of ['  ', 'x'.repeat(LIMITS.messageLength + 1)])
    expect(await host.outcome('calls.say', { call_id, text: wrong })).toBe('invalid_argument');
  const burst = Array.from({ length: LIMITS.messagesAndReactionsPer10Sec + 1 }, () =>
    host.outcome('calls.react', { call_id, reaction: '👏' }),
  );
  expect((await Promise.all(burst)).filter((outcome) => outcome !== 'ok')).toEqual(['rate_limited']);

  await eventLog();
  expect(await fleet.sql('SELECT 1 FROM messages WHERE call_id = $1', [call_id])).toEqual([]);
});
