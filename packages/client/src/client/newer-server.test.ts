// A scripted socket stands in for a later release of the server. e2e/browser/newer-server.test.ts covers media and the UI.
import { expect, test } from 'vitest';
import { header, inCall, member } from './scripted-server.fixture.js';

test('an unknown event takes its place in the sequence, and new fields are passed on', async () => {
  const { call, push, requests } = await inCall();
  push({ event: 'call.poll_opened', call: header(2), poll: { question: 'Lunch?' } });
  push({
    event: 'call.promoted',
    call: header(3, { viewer_count: 9 }),
    member: member('ben', { role: 'host' }),
  });
  expect(call.info).toMatchObject({ version: 3, viewerCount: 9 });
  expect(call.members).toMatchObject([{ identity: 'ada' }, { identity: 'ben', role: 'host' }]);
  // A snapshot would have been requested before this round trip ends.
  await call.dialIn();
  expect(requests).not.toContain('get');
});

test("a frame that only quotes the call does not displace that version's event", async () => {
  const { call, push } = await inCall();
  push({ event: 'recording.started', call_id: 'call', call: header(2) });
  push({ event: 'call.joined', call: header(2), member: member('cy') });
  expect(call.members.map(({ identity }) => identity)).toEqual(['ada', 'ben', 'cy']);
});

test('a version that an ignored frame used is fetched in a snapshot', async () => {
  const { call, push, replies } = await inCall();
  replies['get'] = { result: { call: { ...header(3), members: [member('ada'), member('cy')] } } };
  push({ event: 'breakout.moved', call: header(2) });
  push({ event: 'call.updated', call: header(3) });
  await expect.poll(() => call.members.map(({ identity }) => identity)).toEqual(['ada', 'cy']);
});

// An exception in a listener is uncaught, and fails the run.
test('unknown signals and frames are ignored', async () => {
  const { client, call, deliver, push, errors } = await inCall();
  push({ event: 'session.moon_phase' });
  push({ event: 'data.received', call_id: 'call', topic: 'cursor' });
  push({ event: 'call.caption', call_id: 'call', text: 'Hello' });
  push({ event: 'directory.changed', call: null });
  push({ batch: [] });
  for (const data of [new Blob(['binary']), '7', 'null']) deliver(data);
  push({ event: 'call.updated', call: header(2) });
  expect([client.state, call.state, call.info.version, errors]).toEqual(['connected', 'connected', 2, []]);
});

test('unknown states and types are passed on, and do not end a session whose leg remains', async () => {
  const { call, push } = await inCall();
  const newer = { status: 'paused', type: 'hologram' };
  push({ event: 'call.member_updated', call: header(2, newer), member: member('ben', { state: 'parked' }) });
  push({
    event: 'call.member_updated',
    call: header(3, newer),
    member: member('ada', { state: 'backstage' }),
  });
  expect(call.members.map(({ state }) => state)).toEqual(['backstage', 'parked']);
  expect([call.state, call.type]).toEqual(['connected', 'hologram']);
});

test('a session whose leg is gone ends with the unknown reason', async () => {
  const { call, push } = await inCall();
  const gone = member('ada', { state: 'erased', reason: 'revoked', legs: [] });
  push({ event: 'call.erased', call: header(2), member: gone, author: null });
  expect(call.end).toEqual({ reason: 'revoked', byThisUser: false });
});

test('an unknown error code rejects its request, and the call goes on', async () => {
  const { call, replies } = await inCall();
  replies['say'] = { error: { code: 'chat_closed', message: 'The chat is closed.', until: 'later' } };
  await expect(call.sendMessage('Hi')).rejects.toMatchObject({
    code: 'chat_closed',
    message: 'The chat is closed.',
  });
  expect(call.state).toBe('connected');
});
