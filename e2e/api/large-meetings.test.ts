// From 16 members a replica keeps a call in memory, and a crowd's commands share transactions.
import type { BatchedEvent, Call } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import type { Wire } from '../support/wire.ts';

const SIZE = 24;

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: LONG_LIFESPANS });
});
afterAll(async () => {
  const errors = fleet?.errors();
  await fleet?.close();
  expect(errors).toEqual([]);
});

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** A socket that also keeps each frame of events as it came: a batch's events, or a single one. */
async function member(room: string, origin: string, batches: boolean) {
  const identity = someone('member');
  const wire = await fleet.tenant.socket(origin);
  const frames: BatchedEvent[][] = [];
  wire.socket.on('message', (data: Buffer) => {
    const frame = JSON.parse(data.toString());
    if (frame.event === 'session.events') frames.push(frame.events);
    else if (frame.event?.startsWith('call.')) frames.push([frame]);
  });
  await wire.rpc('auth.hello', { token: fleet.tenant.token(identity, { room }), batches });
  return Object.assign(wire, { identity, batches, frames });
}

type Member = Awaited<ReturnType<typeof member>>;

/** The versions that a socket has been given after `since`. In a batch, an event with no header has the next one. */
function versionsAt({ frames }: Member, since: number) {
  let version = 0;
  return frames
    .flat()
    .map(({ call }) => (version = call?.version ?? version + 1))
    .filter((each) => each > since);
}

/** A host, and `SIZE` members who join at once. Each replica has half, and half of those take batches. */
async function meeting() {
  const host = await fleet.tenant.wire(someone('host'));
  const channel_id = (await fleet.tenant.rest('createChannel', { hosts: [host.identity] })).channel.id;
  const call_id = (await host.rpc('calls.call', { channel_id })).call.id;
  const members = await Promise.all(
    range(1, SIZE).map((n) => member(channel_id, fleet.origins[n % 2]!, n % 4 < 2)),
  );
  await Promise.all(members.map((wire) => wire.rpc('calls.call', { channel_id })));
  const read = async (wire: Wire = host) => (await wire.rpc('calls.get', { call_id })).call;
  const { version } = await read();
  await until('all have the last join', () => members.every((wire) => versionsAt(wire, 0).includes(version)));
  for (const { frames } of members) frames.length = 0;
  return { host, members, channel_id, call_id, version, read };
}

describe('batches', () => {
  test('go to the sockets that ask for them, and the others get the same events one by one', async () => {
    const { host, members, call_id, version, read } = await meeting();
    await host.rpc('calls.open_breakouts', { call_id, rooms: [{}, {}], random: true });
    const last = (await read()).version;
    expect(last - version).toBeGreaterThanOrEqual(SIZE);
    for (const wire of members)
      await expect.poll(() => versionsAt(wire, version)).toEqual(range(version + 1, last));

    const plain = members.find(({ batches }) => !batches)!;
    const withoutHeaders = ({ frames }: Member) =>
      frames.flat().map(({ id, event, member }) => [id, event, member]);
    for (const wire of members) {
      expect(wire.frames).toHaveLength(wire.batches ? 1 : last - version);
      expect(wire.signals.some(({ event }) => event === 'session.events')).toBe(wire.batches);
      expect(withoutHeaders(wire)).toEqual(withoutHeaders(plain));
    }
  });

  test('make the end of a call one frame, while the stream and other sockets get every departure', async () => {
    const { host, members, call_id, version } = await meeting();
    await host.rpc('calls.end', { call_id });
    const history = (await fleet.history(call_id)).slice(version);
    expect(history.map(({ type }) => type)).toEqual([
      ...Array(SIZE + 1).fill('call.hungup'),
      'call.finished',
    ]);
    const last = version + history.length;

    for (const wire of members) {
      await expect.poll(() => wire.frames.flat().at(-1)?.event).toBe('call.finished');
      await wire.rpc('session.ping');
    }
    for (const { frames } of members.filter(({ batches }) => batches))
      expect(frames).toMatchObject([
        [{ event: 'call.finished', skipped: SIZE + 1, call: { version: last } }],
      ]);
    for (const wire of members.filter(({ batches }) => !batches))
      expect(versionsAt(wire, version)).toEqual(range(version + 1, last));
  });

  test.for(['participant', 'viewer'])(
    "give the SDK of a %s a snapshot's roster, and the end of the call",
    async (role) => {
      const { host, members, channel_id, call_id } = await meeting();
      const identity = someone('sdk');
      const token = () => fleet.tenant.token(identity, { room: channel_id, carillon: { role } });
      const client = await fleet.tenant.sdk(identity, { url: fleet.origins[1], token });
      const session = await client.createGroupCall(channel_id);
      await Promise.all(members.map((wire) => wire.rpc('calls.raise_hand', { call_id })));
      await expect.poll(() => session.members.filter(({ handRaisedAt }) => handRaisedAt)).toHaveLength(SIZE);

      await host.rpc('calls.end', { call_id });
      await expect.poll(() => [session.state, session.end?.reason]).toEqual(['ended', 'ended']);
      const { call } = await (
        await fleet.tenant.wire(identity, { room: channel_id })
      ).rpc('calls.get', { call_id });
      expect(session.members.map((one) => [one.identity, one.state, one.reason, one.handRaisedAt])).toEqual(
        call.members.map((one) => [one.identity, one.state, one.reason, one.hand_raised_at]),
      );
    },
  );
});

describe('two replicas', () => {
  test('that change one call at once keep its versions gapless, and agree with its events', async () => {
    const { host, members, call_id, version, read } = await meeting();
    const [leavers, muted, stayers] = [members.slice(0, 6), members.slice(6, 12), members.slice(6)];
    const wave = async (wire: Member) => {
      for (const raised of [true, false, true]) await wire.rpc('calls.raise_hand', { call_id, raised });
    };
    await Promise.all([
      ...stayers.map(wave),
      ...muted.map(({ identity }) => host.rpc('calls.mute', { call_id, identity })),
      ...leavers.map(async (wire, index) => {
        await wire.rpc('calls.hangup', { call_id });
        if (index < 3) await wire.rpc('calls.join', { call_id });
      }),
    ]);

    const call = await read();
    expect(call.version).toBe(version + 3 * stayers.length + muted.length + leavers.length + 3);
    expect(await read(stayers.find((wire) => wire.socket.url !== host.socket.url))).toEqual(call);
    const entryOf = ({ identity }: Member) => call.members.find((one) => one.identity === identity)!;
    expect(
      members
        .map(entryOf)
        .map((one) => [one.state, one.legs.length, one.hand_raised_at !== null, one.muted_by_host]),
    ).toEqual(
      members.map((wire, index) => {
        const hasLeft = index >= 3 && index < 6;
        return [hasLeft ? 'left' : 'joined', hasLeft ? 0 : 1, stayers.includes(wire), muted.includes(wire)];
      }),
    );
    // Events from two replicas can pass each other on the way to a socket, and a client puts them in order.
    for (const wire of stayers)
      await expect
        .poll(() => versionsAt(wire, version).sort((a, b) => a - b))
        .toEqual(range(version + 1, call.version));

    await host.rpc('calls.end', { call_id });
    const history = await fleet.history(call_id);
    expect(history.map(({ sequence }) => sequence)).toEqual(range(1, history.length));
    const replayed = new Map<string, Call['members'][number]>();
    for (const { data } of history.slice(0, call.version))
      if (data.member) replayed.set(data.member.identity, data.member);
    expect([...replayed.values()]).toEqual(call.members);
  });

  test("each act on the other's latest change, and a refusal does not fail those who share its transaction", async () => {
    const { host, members, call_id, read } = await meeting();
    const far = members.filter((wire) => wire.socket.url !== host.socket.url);
    const [removed, promoted] = [far[0]!, far[1]!];
    await read(promoted);
    await host.rpc('calls.remove', { call_id, identity: removed.identity });
    await host.rpc('calls.update_member', { call_id, identity: promoted.identity, role: 'host' });
    expect(await Promise.all(far.map((wire) => wire.outcome('calls.raise_hand', { call_id })))).toEqual(
      far.map((wire) => (wire === removed ? 'removed' : 'ok')),
    );
    await promoted.rpc('calls.lower_hand', { call_id, identity: far[2]!.identity });
    const raised = (await read()).members.filter(({ hand_raised_at }) => hand_raised_at);
    expect(raised).toHaveLength(far.length - 2);
  });
});
