// An audience across two API replicas, with lifespans that a test can wait out.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet, SHORT_LIFESPANS } from '../support/fleet.ts';
import { storedViewerEvents } from '../support/stream.ts';
import { lastTotals, reactionsAt, signalsOf, webinar } from '../support/webinar.ts';

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: SHORT_LIFESPANS });
});
afterAll(async () => {
  const errors = fleet?.errors();
  await fleet?.close();
  expect(errors).toEqual([]);
});

test('viewers who join both replicas at once are each counted once, and all are told of the end', async () => {
  const { host, call_id, join } = await webinar(fleet);
  const viewers = await Promise.all(
    Array.from({ length: 60 }, (_, index) => join('viewer', { origin: fleet.origins[index % 2] })),
  );
  await Promise.all(viewers.map((wire) => wire.rpc('calls.raise_hand', { call_id })));
  await Promise.all(viewers.map((wire) => wire.rpc('calls.react', { call_id, reaction: '👏' })));
  for (const wire of [host, ...viewers]) {
    await expect.poll(() => lastTotals(wire)).toMatchObject({ viewer_count: 60, hand_count: 60 });
    await expect.poll(() => reactionsAt(wire)).toEqual({ '👏': 60 });
  }

  await host.rpc('calls.end', { call_id });
  const stored = () => storedViewerEvents(fleet.bus.nc, call_id);
  await expect.poll(stored).toHaveLength(120);
  expect((await stored()).map(({ sequence, data }) => [sequence, data.viewer_count])).toEqual(
    Array.from({ length: 120 }, (_, index) => [index + 1, 60 - Math.abs(59 - index)]),
  );
  for (const wire of viewers) {
    await wire.event('call.finished');
    expect(wire.events.filter(({ event }) => event === 'call.finished')).toHaveLength(1);
  }
});

test("a host's commands reach a viewer on the other replica", async () => {
  const { host, call_id, join, setRole } = await webinar(fleet);
  const ada = await join('ada', { origin: fleet.origins[1] });
  await ada.rpc('calls.raise_hand', { call_id });
  await host.rpc('calls.lower_hand', { call_id, identity: ada.identity });
  await expect
    .poll(() => signalsOf(ada, 'viewer.updated').map(({ member }) => member.hand_raised_at))
    .toEqual([expect.any(String), null]);

  ada.stayAlive(call_id);
  await setRole(ada, 'participant');
  expect((await ada.event('call.joined', call_id, ada.identity)).member?.legs).toMatchObject([
    { id: ada.legId },
  ]);
  await setRole(ada, 'viewer');
  await host.rpc('calls.say', { call_id, text: 'Thank you' });
  await ada.event('call.message');
  await ada.rpc('calls.react', { call_id, reaction: '👍' });
  await expect.poll(() => reactionsAt(host)).toEqual({ '👍': 1 });
});

test('a viewer whose socket is gone is dropped, but not one who is only quiet or moved to the other replica', async () => {
  const { host, channel_id, call_id, join, version, watching } = await webinar(fleet);
  const [quiet, moved, gone] = [
    await join('quiet', { origin: fleet.origins[1] }),
    await join('moved'),
    await join('gone', { origin: fleet.origins[1] }),
  ];
  const before = await version();
  await moved.close();
  const again = await fleet.tenant.wire(moved.identity, {
    room: channel_id,
    device: 'first',
    origin: fleet.origins[1],
  });
  await again.rpc('calls.alive', { call_id, leg_id: moved.legId });
  // It is heard from last, so the others' lifespans would have run out before its own.
  await gone.rpc('calls.alive', { call_id });
  await gone.close();
  expect(await watching()).toHaveLength(3);

  await expect.poll(watching).not.toContain(gone.identity);
  expect([await watching(), await version()]).toEqual([[quiet.identity, moved.identity], before]);
  await expect.poll(() => lastTotals(host)?.viewer_count).toBe(2);
  const { attendance } = await fleet.tenant.rest('getAttendance', { call_id });
  expect(attendance.filter(({ left_at }) => left_at)).toMatchObject([
    { identity: gone.identity, reason: 'connection_lost' },
  ]);
});

test('an audience waits for a host who lost their connection, and the call expires once it has gone', async () => {
  const { host, call_id, join } = await webinar(fleet);
  const ada = await join('ada', { origin: fleet.origins[1] });
  await host.close();
  expect(await ada.event('call.hungup', call_id, host.identity)).toMatchObject({ reason: 'connection_lost' });
  expect((await ada.rpc('calls.get', { call_id })).call).toMatchObject({
    status: 'ongoing',
    viewer_count: 1,
  });
  await ada.rpc('calls.hangup', { call_id });
  expect((await fleet.history(call_id)).at(-1)?.data.reason).toBe('expired');
});

test('the viewers of a replica that is killed are dropped, unless they come to the other', async () => {
  const { channel_id, call_id, join, watching } = await webinar(fleet);
  const origin = fleet.origins[1];
  const [back, lost] = [await join('back', { origin }), await join('lost', { origin })];
  fleet.apis[1]!.child.kill('SIGKILL');
  await lost.closed;
  const again = await fleet.tenant.wire(back.identity, { room: channel_id, device: 'first' });
  await again.rpc('calls.alive', { call_id, leg_id: back.legId });
  await expect.poll(watching).toEqual([back.identity]);
});
