// What the SFUs enforce on clients that ignore the rules. Packets are counted at real WebRTC receivers.
import { SFU } from '@carillon/protocol/internal';
import { afterAll, beforeAll, describe, expect, test, type TestContext } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { RawLeg } from '../support/raw-leg.ts';
import { until } from '../support/until.ts';

let fleet: Fleet;

beforeAll(async () => {
  const sfus = Object.fromEntries(['a', 'b', 'c', 'd'].map((id) => [id, { CARILLON_REGION: id }]));
  fleet = await Fleet.start({ sfus, env: { ...LONG_LIFESPANS, CARILLON_SFU_LOUD_MICROPHONES: '2' } });
});
afterAll(async () => {
  const errors = fleet.errors();
  await fleet.close();
  expect(errors).toEqual([]);
});

/** A member on each of these nodes. The first is the host. */
async function meeting<const Nodes extends string[]>({ onTestFinished }: TestContext, ...nodes: Nodes) {
  const { tenant } = fleet;
  const legs = (await tenant.wires(...nodes)).map((wire) => new RawLeg(wire));
  onTestFinished(() => legs.forEach((leg) => leg.close()));
  const { channel } = await tenant.rest('createChannel', { members: legs.map(({ wire }) => wire.identity) });
  for (const [index, leg] of legs.entries()) await leg.join(channel.id, nodes[index]);
  return legs as { [Index in keyof Nodes]: RawLeg };
}

const update = ({ callId, wire }: RawLeg, change: object) =>
  fleet.tenant.rest('updateMember', { call_id: callId, identity: wire.identity, ...change });

const hold = ({ callId, wire }: RawLeg, on_hold: boolean) =>
  wire.rpc('calls.hold', { call_id: callId, on_hold });

describe.concurrent('a client that ignores the rules', () => {
  test('is cut off from each source that it loses, on its own node and over a pipe, until it has the right again', async (context) => {
    const [host, eve, far] = await meeting(context, 'a', 'a', 'b');
    const all = (...tracks: RawLeg['camera'][]) =>
      Promise.all([host, far].map((leg) => leg.receivesOnly(...tracks)));
    expect(await eve.publish()).toBe('ok');
    await Promise.all([host, far].map((leg) => leg.subscribe(eve.microphone, eve.camera)));
    await all(eve.microphone, eve.camera);

    // Reconciliation would get there too, but not within a second.
    const pushed = fleet.bus.nc.subscribe(SFU.setPolicy.subject('*'));
    await fleet.bus.nc.flush();
    await update(eve, { permissions: { publish_video: false } });
    for await (const message of pushed) if (message.json<{ call_id: string }>().call_id === eve.callId) break;
    expect(await eve.publish()).toBe('forbidden: You do not have the permission publish_video.');
    await all(eve.microphone);
    await update(eve, { permissions: { publish_video: null } });
    await host.wire.rpc('calls.mute', { call_id: host.callId, identity: eve.wire.identity });
    await all(eve.camera);
    await update(eve, { muted: false, role: 'viewer' });
    await all();
    await update(eve, { role: 'participant' });
    await all(eve.microphone, eve.camera);
  });

  test('is refused as a viewer, cannot be subscribed to, and still watches', async (context) => {
    const [host, eve] = await meeting(context, 'a', 'b');
    await update(eve, { role: 'viewer' });
    expect(await eve.publish()).toMatch(/^forbidden: .*publish_audio.*publish_video/);
    await host.publish();
    await eve.subscribe(host.camera);
    await eve.receivesOnly(host.camera);
    expect(await host.request(eve.microphone, eve.camera)).toBe(0);
    await host.move('a');
    expect(host.path.subscriptions).toEqual([]);

    await update(eve, { permissions: { publish_audio: true } });
    await host.subscribe(eve.microphone);
    await host.receivesOnly(eve.microphone);
  });

  test('neither sends nor receives on hold', async (context) => {
    const [host, eve, ben] = await meeting(context, 'a', 'b', 'b');
    await Promise.all([eve.publish(), ben.publish()]);
    await Promise.all([
      host.subscribe(eve.microphone, eve.camera, ben.microphone),
      eve.subscribe(ben.microphone),
    ]);
    const live = () =>
      Promise.all([
        host.receivesOnly(eve.microphone, eve.camera, ben.microphone),
        eve.receivesOnly(ben.microphone),
      ]);
    await live();
    await hold(eve, true);
    expect([await eve.publish(), await eve.request(ben.camera)]).toEqual(['ok', 0]);
    await Promise.all([host.receivesOnly(ben.microphone), eve.receivesOnly()]);
    await hold(eve, false);
    await live();
  });

  test('hears, and learns of, only the speakers of its own breakout room', async (context) => {
    const [host, ada, ben, cy, eve] = await meeting(context, 'a', 'b', 'b', 'a', 'a');
    const call_id = host.callId;
    await Promise.all([ada, ben, cy].map((leg) => leg.publish()));
    // Ada and Ben are loud enough to keep both of a room's slots from Cy.
    ada.level = ben.level = -10;
    await Promise.all([host, eve].map((leg) => leg.subscribe(ada.microphone, ada.camera, ben.microphone)));
    await eve.receivesOnly(ada.microphone, ada.camera, ben.microphone);

    const rooms = [{ members: [cy.wire.identity, eve.wire.identity] }];
    await host.wire.rpc('calls.open_breakouts', { call_id, rooms });
    cy.level = -40;
    expect(await eve.request(cy.microphone, ben.camera, ada.camera)).toBe(1);
    expect(await host.request(cy.microphone)).toBe(0);
    await Promise.all([
      eve.receivesOnly(cy.microphone),
      host.receivesOnly(ada.microphone, ada.camera, ben.microphone),
    ]);

    const named = async ({ wire }: RawLeg) => {
      const first = wire.signals.length;
      const reports = () => wire.signals.slice(first).filter(({ levels }) => levels?.length > 0);
      await until('levels are reported', () => reports().length >= 3);
      const legIds = reports().flatMap(({ speaker, levels }) => [
        speaker,
        ...levels.map(({ leg_id }: { leg_id: string }) => leg_id),
      ]);
      return new Set(legIds);
    };
    const [inRoom, inMain] = await Promise.all([named(eve), named(host)]);
    expect([inRoom, inMain.has(cy.legId)]).toEqual([new Set([cy.legId]), false]);
    await eve.move('a');
    expect(eve.path.subscriptions.map(({ leg_id }) => leg_id)).toEqual([cy.legId, cy.legId]);

    // The host kept its subscriptions, as a client does that knows nothing of rooms.
    await update(host, { breakout_id: (await eve.wire.rpc('calls.get', { call_id })).call.breakouts[0]!.id });
    await host.receivesOnly();
    cy.level = -127;
    await host.wire.rpc('calls.close_breakouts', { call_id });
    await host.receivesOnly(ada.microphone, ada.camera, ben.microphone);
  });

  test('is stopped although the push was lost, and an older policy does not undo that', async (context) => {
    const [host, eve] = await meeting(context, 'a', 'a');
    await eve.publish();
    await host.subscribe(eve.microphone, eve.camera);
    await host.receivesOnly(eve.microphone, eve.camera);
    // As if the replica had died between its commit and its push.
    const [{ version, worker_id }] = await fleet.sql(
      `WITH changed AS (
         UPDATE members m SET permissions = '{"publish_audio": false}' FROM legs l
         WHERE l.id = $2 AND (m.call_id, m.user_id) = (l.call_id, l.user_id))
       UPDATE calls SET version = version + 1 WHERE id = $1
       RETURNING version, (SELECT worker_id FROM paths WHERE leg_id = $2)`,
      [eve.callId, eve.legId],
    );
    await host.receivesOnly(eve.camera);

    const stopped = host.packets(eve.microphone).length;
    const rule = { sources: ['microphone' as const], host_muted: false, on_hold: false, breakout_id: null };
    const policy = { version: version - 1, rules: [{ ...rule, leg_ids: [eve.legId] }] };
    await fleet.bus.request(SFU.setPolicy, worker_id, { call_id: eve.callId, policy });
    await host.receivesOnly(eve.camera);
    expect(host.packets(eve.microphone)).toHaveLength(stopped);
  });

  test.for([
    { node: 'c', signal: 'SIGTERM', reason: 'drain' },
    { node: 'd', signal: 'SIGKILL', reason: 'lost' },
  ] as const)(
    'gets no packet through after a move for $reason',
    async ({ node, signal, reason }, context) => {
      const [host, eve, ben] = await meeting(context, 'a', node, 'a');
      // Both are audible, so that neither loses its slot to the track of the old path.
      eve.level = ben.level = -20;
      await Promise.all([eve.publish(), ben.publish()]);
      await host.subscribe(eve.microphone, ben.microphone);
      await host.receivesOnly(eve.microphone, ben.microphone);
      await update(eve, { permissions: { publish_video: false } });
      await hold(eve, true);

      fleet.sfus[node]!.child.kill(signal);
      await until('it is told to move', () => eve.wire.signals.some((sent) => sent.reason === reason));
      const old = eve.path;
      await eve.move('b');
      expect([eve.path.node, eve.path.subscriptions]).toEqual(['b', []]);
      expect(await eve.publish()).toMatch(/^forbidden/);
      await eve.wire.rpc('media.close', { path_id: old.id });
      await host.subscribe(eve.microphone);
      expect(await host.request(eve.camera)).toBe(0);
      await host.receivesOnly(ben.microphone);
      expect(host.packets(eve.microphone)).toEqual([]);

      await hold(eve, false);
      await host.receivesOnly(ben.microphone, eve.microphone);
    },
  );
});
