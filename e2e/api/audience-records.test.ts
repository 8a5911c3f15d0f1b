// What the backend learns of viewers, and what is kept of them.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { receive } from '../support/receiver.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { brief, storedViewerEvents } from '../support/stream.ts';
import { webinar } from '../support/webinar.ts';

let fleet: SharedFleet;

beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet?.close());

async function staysOf(call_id: string, { identity }: { identity: string }) {
  const { attendance } = await fleet.tenant.rest('getAttendance', { call_id });
  return attendance.filter((stay) => stay.identity === identity);
}

test('a stay is unbroken by the stage and by another device, and broken by leaving', async () => {
  const { host, channel_id, call_id, join, setRole } = await webinar(fleet);
  const [ada, ben] = await Promise.all([join('ada'), join('ben')]);
  await setRole(ada, 'participant');
  await setRole(ada, 'viewer');
  const phone = await fleet.tenant.wire(ada.identity, { room: channel_id, device: 'phone' });
  await phone.rpc('calls.join', { call_id });
  await ben.rpc('calls.hangup', { call_id });
  await ben.rpc('calls.join', { call_id });
  expect(await staysOf(call_id, ada)).toMatchObject([{ role: 'viewer', left_at: null }]);

  await host.rpc('calls.end', { call_id });
  const { finished_at } = (await fleet.tenant.rest('getCall', { call_id })).call;
  const last = { role: 'viewer', reason: 'ended', left_at: finished_at };
  await expect.poll(() => staysOf(call_id, ada)).toMatchObject([last]);
  await expect.poll(() => staysOf(call_id, ben)).toMatchObject([{ reason: 'hangup' }, last]);
});

test('viewer events reach the stream and webhooks, in a sequence of their own', async () => {
  const [all, chosen] = await Promise.all([receive(), receive()]);
  for (const input of [{ url: all.url }, { url: chosen.url, events: ['viewer.left' as const] }]) {
    const { webhook } = await fleet.tenant.rest('createWebhook', input);
    onTestFinished(async () => {
      await fleet.tenant.rest('deleteWebhook', { webhook_id: webhook.id });
    });
  }
  const { host, channel_id, call_id, join, setRole } = await webinar(fleet, { external_id: 'town-hall' });
  const [ada, ben] = [await join('ada'), await join('ben')];
  await setRole(ada, 'participant');
  await ben.rpc('calls.hangup', { call_id });
  await setRole(ada, 'viewer');
  await host.rpc('calls.end', { call_id });

  const stored = () => storedViewerEvents(fleet.bus.nc, call_id);
  await expect.poll(stored).toHaveLength(6);
  const events = await stored();
  expect(
    events.map(({ sequence, type, data }) => [
      sequence,
      type,
      data.viewer.identity,
      data.reason,
      data.viewer_count,
    ]),
  ).toEqual([
    [1, 'viewer.joined', ada.identity, null, 1],
    [2, 'viewer.joined', ben.identity, null, 2],
    [3, 'viewer.left', ada.identity, null, 1],
    [4, 'viewer.left', ben.identity, 'hangup', 0],
    [5, 'viewer.joined', ada.identity, null, 1],
    [6, 'viewer.left', ada.identity, 'ended', 0],
  ]);
  expect(events[0]!.data).toMatchObject({ call_id, channel_id, external_id: 'town-hall' });

  const history = await fleet.history(call_id);
  expect(history.map(({ sequence }) => sequence)).toEqual(history.map((_, index) => index + 1));
  expect(history.map(({ data }) => brief(data)).filter((words) => /ada|ben/.test(words))).toEqual([
    'joined ada',
    'member_updated ada',
    'hungup ada hangup',
  ]);

  // Deliveries are in order for each viewer, and not between them.
  const received = ({ bodies }: typeof all) =>
    bodies
      .filter(({ subject }) => subject === call_id)
      .sort((a, b) => Number(a.sequence) - Number(b.sequence));
  await expect.poll(() => received(all).filter(({ type }) => type!.startsWith('viewer.'))).toEqual(events);
  await expect.poll(() => received(chosen)).toEqual(events.filter(({ type }) => type === 'viewer.left'));
});

test('erasing a viewer takes them out, and leaves their votes but not their name or their questions', async () => {
  const { host, call_id, join, watching, totals } = await webinar(fleet);
  const [ada, ben] = [await join('ada', { carillon: { name: 'Ada Lovelace' } }), await join('ben')];
  await host.rpc('calls.update_member', { call_id, identity: ada.identity, metadata: { seat: 'Lovelace' } });
  await ada.rpc('questions.ask', { call_id, text: 'Mine' });
  const { question } = await ben.rpc('questions.ask', { call_id, text: 'Theirs' });
  await ada.rpc('questions.vote', { call_id, question_id: question.id });
  const rows = async () =>
    JSON.stringify(await fleet.sql('SELECT * FROM viewers WHERE call_id = $1', [call_id]));
  expect(await rows()).toMatch(/lovelace/i);

  await fleet.tenant.rest('deleteUser', { identity: ada.identity });
  await ada.closed;
  expect([await watching(), await totals()]).toMatchObject([
    [ben.identity],
    { viewer_count: 1, question_count: 1 },
  ]);
  expect((await host.rpc('questions.list', { call_id })).questions).toMatchObject([
    { text: 'Theirs', votes: 1 },
  ]);
  const { attendance } = await fleet.tenant.rest('getAttendance', { call_id });
  expect(attendance).toHaveLength(3);
  for (const kept of [await rows(), JSON.stringify(attendance)])
    expect(kept).not.toMatch(new RegExp(`lovelace|${ada.identity}`, 'i'));
});
