import { FLEET } from '@carillon/protocol/internal';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/ports.ts';
import { SignallingLeg, publication } from '../support/signalling-leg.ts';
import { Fleet, NO_RESOURCES, LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';

const NODES = ['eu1', 'eu2', 'us1'];

let fleet: Fleet;
let metricsPort: number;

beforeAll(async () => {
  metricsPort = await freePort();
  const node = (region: string) => ({
    CARILLON_REGION: region,
    CARILLON_SFU_WORKERS: '2',
    CARILLON_SFU_WORKER_LEGS: '2',
  });
  const sfus = {
    eu1: node('eu'),
    eu2: node('EU'),
    us1: { ...node('us'), CARILLON_METRICS_PORT: `${metricsPort}` },
  };
  fleet = await Fleet.start({ apis: 2, sfus, env: { ...LONG_LIFESPANS, CARILLON_REGION: 'eu' } });
});
afterEach(async () => {
  for (const { id } of (await fleet.tenant.rest('listCalls', { status: 'ongoing' })).calls)
    await fleet.tenant.rest('endCall', { call_id: id });
  for (const node of NODES) await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
});
afterAll(() => fleet?.close());

async function crowd(size: number) {
  const wires = await Promise.all(
    Array.from({ length: size }, (_, index) =>
      fleet.tenant.wire(someone('p'), { origin: fleet.origins[index % 2] }),
    ),
  );
  const { channel } = await fleet.tenant.rest('createChannel', {
    members: wires.map(({ identity }) => identity),
  });
  return { channelId: channel.id, legs: wires.map((wire) => new SignallingLeg(wire)) };
}

test('carillon nodes lists every process with its region, load and health', async () => {
  const { channelId, legs } = await crowd(1);
  await legs[0]!.join(channelId, 'us');
  const [json, table] = [fleet.run(['nodes', '--json']), fleet.run(['nodes'])];
  await Promise.all([json.done, table.done]);
  expect(JSON.parse(json.stdout)).toMatchObject([
    { role: 'api', pid: expect.any(Number), legs: expect.any(Number) },
    { role: 'api' },
    { id: 'eu1', role: 'sfu', region: 'eu', legs: 0, pid: fleet.sfus.eu1!.child.pid },
    { id: 'eu2', region: 'eu' },
    { id: 'us1', legs: 1, max_legs: 4, draining: false, cpu: expect.any(Number) },
  ]);
  expect(table.stdout).toMatch(/^us1 +sfu +\d+ +us +1\/4 +2 +\d+% +127\.0\.0\.1 +up +0\/1000$/m);
  expect(await (await fetch(`http://127.0.0.1:${metricsPort}/metrics`)).text()).toMatch(
    /^carillon_sfu_legs 1$/m,
  );

  const drain = fleet.run(['drain', 'eu9']);
  expect([await drain.done, drain.stderr]).toEqual([
    1,
    expect.stringContaining('Running nodes: eu1, eu2, us1.'),
  ]);
});

test('two who join an idle fleet in quick succession share a worker that has room for two', async () => {
  const slow = new Set<string>();
  onTestFinished(
    fleet.bus.subscribe(FLEET.heartbeat, '*', (beat) => void slow[beat.slow ? 'add' : 'delete'](beat.id)),
  );
  // The first and the third are on one replica.
  const { channelId, legs } = await crowd(3);
  await expect.poll(() => slow.size).toBe(NODES.length);
  for (const leg of [legs[0]!, legs[2]!]) await leg.join(channelId, 'eu');
  expect(await fleet.sql('SELECT count(*)::int4 FROM paths GROUP BY worker_id')).toEqual([{ count: 2 }]);
});

test('a replica serves metrics, and logs each call by its id', async () => {
  const port = await freePort();
  await fleet.startApi(2, { CARILLON_METRICS_PORT: `${port}` });
  const call = await (await fleet.tenant.wire(someone('p'), { origin: fleet.origins[2] })).meet([]);
  const metrics = await (await fetch(`http://127.0.0.1:${port}/metrics`)).text();
  expect(metrics).toContain('carillon_api_events_total{event="call.started"} 1');
  expect(metrics).toContain('carillon_api_rpc_seconds_count{rpc="calls.call",outcome="ok"} 1');
  await fleet.apis[2]!.printed(`"call_id":"${call.id}"`);
  expect(await fleet.apis[2]!.stop()).toBe(0);
});

test('a call stays on one worker, then on one node, then in one region, and then spills', async () => {
  const { channelId, legs } = await crowd(9);
  for (const leg of legs) await leg.join(channelId);
  const workers = (await fleet.sql('SELECT worker_id FROM paths ORDER BY created_at')).map(
    ({ worker_id }) => worker_id as string,
  );
  const numbered = (values: string[]) => values.map((value) => [...new Set(values)].indexOf(value));
  expect(numbered(workers)).toEqual([0, 0, 1, 1, 2, 2, 3, 3, 4]);
  expect(numbered(legs.map(({ path }) => path.node))).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 2]);
  expect(legs.at(-1)!.path.node).toBe('us1');
});

test("a participant's own region comes before the call's, and an unknown one does no harm", async () => {
  const { channelId, legs } = await crowd(3);
  for (const [index, region] of ['us', 'eu', 'mars'].entries()) await legs[index]!.join(channelId, region);
  expect(legs.map(({ path }) => path.node.slice(0, 2))).toEqual(['us', 'eu', expect.any(String)]);
  expect(new Set(legs.map(({ path }) => path.node)).size).toBe(2);
});

test('a burst through two replicas fills the fleet exactly, and the rest are told that it is full', async () => {
  const { channelId, legs } = await crowd(30);
  const outcomes = await Promise.all(
    legs.map((leg) =>
      leg.join(channelId).then(
        () => 'ok',
        ({ code }) => code,
      ),
    ),
  );
  expect(Object.groupBy(outcomes, String)).toEqual({
    ok: Array(12).fill('ok'),
    fleet_full: Array(18).fill('fleet_full'),
  });
  for (const node of NODES) expect((await fleet.node(node)).legs).toBe(4);
  const { members } = await fleet.tenant.rest('listMembers', {
    call_id: legs[outcomes.indexOf('ok')]!.callId,
  });
  expect(members.filter(({ state }) => state === 'joined')).toHaveLength(12);
});

test('a leg cannot hold many paths', async () => {
  const { channelId, legs } = await crowd(1);
  const { wire, legId } = await legs[0]!.join(channelId, 'us');
  const args = { ...(await wire.rpc('media.capabilities')), leg_id: legId, region: 'us' };
  await Promise.all(Array.from({ length: 40 }, () => wire.send('media.open', args)));
  await expect.poll(async () => (await fleet.resources('us1')).transports).toBeLessThanOrEqual(8);
});

test('a late publish on a path that the leg has left does not replace its tracks', async () => {
  const { channelId, legs } = await crowd(1);
  const leg = await legs[0]!.join(channelId, 'us');
  await leg.publish();
  const old = await leg.move('eu');
  const before = await leg.wire.rpc('calls.get', { call_id: leg.callId });
  expect(await leg.wire.outcome('media.publish', { path_id: old.id, tracks: [] })).toBe('path_gone');
  expect(await leg.wire.rpc('calls.get', { call_id: leg.callId })).toEqual(before);
});

test('parameters that would crash a worker or reach into the SDP of others are refused', async () => {
  const { channelId, legs } = await crowd(1);
  const { wire, path } = await legs[0]!.join(channelId);
  const camera = publication('camera');
  const [vp8] = camera.rtp_parameters!.codecs;
  const changes = [
    { encodings: [{ ssrc: 1, scalabilityMode: `L1T3${'x'.repeat(100_000)}` }] },
    { codecs: [vp8, { ...vp8, payloadType: 97 }] },
    { codecs: [{ ...vp8, parameters: { x: '1\r\na=injected' } }] },
    { codecs: publication('microphone').rtp_parameters!.codecs },
    { rtcp: { cname: 'a\r\nb' } },
  ];
  for (const change of changes) {
    const tracks = [{ ...camera, rtp_parameters: { ...camera.rtp_parameters, ...change } }];
    expect(await wire.outcome('media.publish', { path_id: path.id, tracks })).toBe('invalid_argument');
  }
  expect(await wire.outcome('media.publish', { path_id: path.id, tracks: [camera] })).toBe('ok');
  expect(fleet.errors()).toEqual([]);
});
