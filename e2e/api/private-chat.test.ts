import { LIMITS, type PrivateMessage } from '@carillon/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TcpRelay } from '../support/relay.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { tablesWith } from '../support/tables.ts';
import { someone } from '../support/tenant.ts';
import type { Wire } from '../support/wire.ts';

let fleet: SharedFleet;
beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

const textsOf = (messages: readonly { text: string }[]) => messages.map(({ text }) => text);
const signalled = ({ signals }: Wire): PrivateMessage[] => signals.flatMap(({ message }) => message ?? []);

/** Ada hosts Ben and Cy. */
async function meeting() {
  const [ada, ben, cy] = await fleet.tenant.wires('ada', 'ben', 'cy');
  const { id: call_id, channel_id } = await ada.meet([ben.identity, cy.identity]);
  const history = async (wire: Wire) =>
    textsOf((await wire.rpc('calls.open_private_chat', { call_id })).messages);
  for (const wire of [ada, ben, cy]) {
    await wire.rpc('calls.join', { call_id });
    await history(wire);
  }
  const to = ({ identity }: { identity: string }, text = 'Hi') => ({ call_id, identity, text });
  const guest = (name: string, carillon?: object) =>
    fleet.tenant.wire(someone(name), { room: channel_id, carillon });
  return { ada, ben, cy, call_id, channel_id, history, to, guest };
}

test('only its author and its recipient get a private message, and it is gone when the call ends', async () => {
  const { ada, ben, cy, call_id, history, to } = await meeting();
  const cysOtherSocket = await fleet.tenant.wire(cy.identity);
  const secret = someone('<b>secret</b> 🤫');
  const { version } = await ada.rpc('calls.say', { call_id, text: 'Welcome' });
  const { message } = await ben.rpc('calls.say_privately', to(cy, secret));
  expect(message).toMatchObject({
    text: secret,
    after_sequence: version,
    author: { identity: ben.identity },
    recipient: { identity: cy.identity },
  });
  // It goes the same way as the message, so whoever has it would have had that.
  await ben.rpc('calls.react', { call_id, reaction: '👍' });
  for (const wire of [ada, ben, cy])
    await expect.poll(() => JSON.stringify(wire.signals)).toContain('reaction.sent');
  await cysOtherSocket.rpc('session.ping');
  expect([ada, ben, cy, cysOtherSocket].map(signalled)).toEqual([[], [message], [message], []]);
  expect(await Promise.all([ada, ben, cy].map(history))).toEqual([[], [secret], [secret]]);
  expect(textsOf((await cy.rpc('calls.messages', { call_id })).messages)).toEqual(['Welcome']);
  expect((await ada.rpc('calls.get', { call_id })).call.version).toBe(version);
  expect(await tablesWith(fleet, [secret])).toEqual(['private_messages']);

  await ada.rpc('calls.end', { call_id });
  expect(await tablesWith(fleet, [secret])).toEqual([]);
  expect(JSON.stringify([await fleet.history(call_id), ada.events, cy.events])).not.toContain('secret');
  expect(await ben.outcome('calls.say_privately', to(cy))).toBe('not_joined');
});

test('a repeated request stores one message, even after its recipient has left', async () => {
  const { ben, cy, call_id, history, to } = await meeting();
  const send = () => ben.rpc('calls.say_privately', { ...to(cy), request_id: 'once' });
  const [first, ...others] = await Promise.all([send(), send(), send()]);
  await cy.rpc('calls.say_privately', { ...to(ben, 'Bye'), request_id: 'once' });
  await cy.rpc('calls.hangup', { call_id });
  expect([...others, await send()]).toEqual([first, first, first]);
  expect(await ben.outcome('calls.say_privately', to(cy))).toBe('not_found');
  await cy.rpc('calls.join', { call_id });
  expect(await history(cy)).toEqual(['Hi', 'Bye']);
});

test('a message that nobody would see is refused, with the reason', async () => {
  const { ada, ben, call_id, channel_id, history, to, guest } = await meeting();
  const [older, recorder, viewer, waiting] = await Promise.all([
    guest('older'),
    guest('recorder'),
    guest('viewer', { role: 'viewer' }),
    guest('waiting'),
  ]);
  for (const wire of [recorder, viewer, older]) await wire.rpc('calls.call', { channel_id });
  const outcome = (recipient: { identity: string }, text?: string) =>
    ben.outcome('calls.say_privately', to(recipient, text));
  const joinedAgo = (interval: string) =>
    fleet.sql(
      `WITH legs AS (UPDATE legs SET started_at = now() - $2::interval WHERE call_id = $1)
       UPDATE members SET joined_at = now() - $2::interval WHERE call_id = $1 AND state = 'joined'`,
      [call_id, interval],
    );
  await fleet.sql(
    `UPDATE members SET kind = 'recorder' FROM users u WHERE call_id = $1 AND u.id = user_id AND u.identity = $2`,
    [call_id, recorder.identity],
  );
  await joinedAgo('-1 minute');
  expect(await outcome(older)).toBe('unavailable');
  await joinedAgo('1 minute');
  await Promise.all([recorder, viewer].map(history));
  await ada.rpc('calls.configure', { call_id, lobby: true });
  await waiting.rpc('calls.call', { channel_id });

  expect({
    older: await outcome(older),
    recorder: await outcome(recorder),
    viewer: await outcome(viewer),
    waiting: await outcome(waiting),
    stranger: await outcome({ identity: 'nobody' }),
    self: await outcome(ben),
    long: await outcome(ada, 'x'.repeat(LIMITS.messageLength + 1)),
  }).toEqual({
    older: 'conflict',
    recorder: 'conflict',
    viewer: 'not_found',
    waiting: 'not_found',
    stranger: 'not_found',
    self: 'invalid_argument',
    long: 'invalid_argument',
  });
  expect([await history(ben), signalled(older)]).toEqual([[], []]);
});

test('between breakout rooms, only a host writes or is written to', async () => {
  const { ada, ben, cy, call_id, history, to } = await meeting();
  await ben.rpc('calls.say_privately', to(cy, 'Before'));
  await ada.rpc('calls.open_breakouts', {
    call_id,
    rooms: [{ members: [ben.identity] }, { members: [cy.identity] }],
  });
  expect(await ben.outcome('calls.say_privately', to(cy))).toBe('forbidden');
  await ben.rpc('calls.say_privately', to(ada, 'Help'));
  await ada.rpc('calls.say_privately', to(ben, 'Coming'));
  expect(await history(ben)).toEqual(['Before', 'Help', 'Coming']);
});

test("they share the public chat's rate limit, and one author's are bounded", async () => {
  const { ada, ben, cy, call_id, history, to } = await meeting();
  const burst = Array.from({ length: LIMITS.messagesAndReactionsPer10Sec }, () =>
    cy.outcome('calls.say_privately', to(ada)),
  );
  const outcomes = await Promise.all([...burst, cy.outcome('calls.say', { call_id, text: 'Hi' })]);
  expect(outcomes.filter((outcome) => outcome !== 'ok')).toEqual(['rate_limited']);

  const { message } = await ben.rpc('calls.say_privately', to(cy));
  await fleet.sql(
    `INSERT INTO private_messages
     SELECT call_id, author_id, n, recipient_id, after_sequence, sent_at, gen_random_uuid(), body
     FROM private_messages, generate_series(3, $2) n WHERE id = $1`,
    [message.id, LIMITS.privateMessagesPerAuthor],
  );
  await ben.rpc('calls.say_privately', to(cy, 'Last'));
  expect(await ben.outcome('calls.say_privately', to(ada))).toBe('limit_exceeded');
  const latest = await history(cy);
  expect([latest.length, latest.at(-1)]).toEqual([LIMITS.pageSize, 'Last']);
});

test('the SDK keeps them apart from public messages, and fetches those sent during an outage', async () => {
  const { ada, call_id, channel_id, to } = await meeting();
  const relay = await TcpRelay.to(fleet.origins[0]!);
  const dee = { identity: someone('dee') };
  const token = fleet.tenant.token(dee.identity, { room: channel_id });
  const client = await fleet.tenant.sdk(dee.identity, { url: relay.origin, token });
  const call = await client.joinCall(call_id);
  const heard: string[] = [];
  call.on('message', ({ text }) => heard.push(`public ${text}`));
  call.on('privateMessage', ({ text }) => heard.push(`private ${text}`));
  call.enablePrivateMessages();
  await call.sendPrivateMessage(ada.identity, 'One');
  await expect.poll(() => ada.outcome('calls.say_privately', to(dee, 'Two'))).toBe('ok');
  await expect.poll(() => heard).toHaveLength(2);

  relay.open = false;
  relay.drop();
  await ada.rpc('calls.say_privately', to(dee, 'Three'));
  relay.open = true;
  await expect.poll(() => textsOf(call.privateMessages)).toEqual(['One', 'Two', 'Three']);
  for (let times = 0; times < 2; times++) await call.sendMessage('Four', { requestId: 'four' });
  await expect.poll(() => heard).toEqual(['private One', 'private Two', 'private Three', 'public Four']);
  expect(textsOf((await ada.rpc('calls.messages', { call_id })).messages)).toEqual(['Four']);
  await client.close();
  relay.close();
});

// Last, because it changes the account's retention.
test('erasure deletes those from and to a user, and retention the rest', async () => {
  const { ada, ben, cy, history, to } = await meeting();
  await ben.rpc('calls.say_privately', to(cy, 'From Ben'));
  await cy.rpc('calls.say_privately', to(ben, 'To Ben'));
  await ada.rpc('calls.say_privately', to(cy, 'Kept'));
  await fleet.tenant.rest('deleteUser', { identity: ben.identity });
  expect(await history(cy)).toEqual(['Kept']);
  await expect
    .poll(async () => {
      // Each request starts a pass.
      await fleet.tenant.rest('updateAccount', { retention_days: { chat: 0 } });
      return history(cy);
    })
    .toEqual([]);
});
