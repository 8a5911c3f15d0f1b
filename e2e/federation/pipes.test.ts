import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { SignallingLeg } from '../support/signalling-leg.ts';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { NO_RESOURCES, LONG_LIFESPANS } from '../support/fleet.ts';
import { RawLeg } from '../support/raw-leg.ts';
import { someone } from '../support/tenant.ts';

const REGIONS = ['x', 'y', 'z'];

let a: FederatedFleet, b: FederatedFleet, c: FederatedFleet;

beforeAll(async () => {
  const spoke = { env: LONG_LIFESPANS, peers: (all: string[]) => all.slice(0, 1) };
  const sfus = Object.fromEntries(REGIONS.map((id) => [id, { CARILLON_REGION: id }]));
  [a, b, c] = await federate({ env: LONG_LIFESPANS }, { ...spoke, sfus }, spoke);
});
afterAll(() => closeFederated(a, b, c));

async function meeting() {
  const { channel } = await a.tenant.rest('createChannel', { guests: true });
  return async (site: FederatedFleet, region?: string) => {
    const wire = await site.tenant.wire(someone('dry'));
    const entered = await wire.rpc('channels.enter', {
      meeting_code: channel.meeting_code!,
      domain: a.domain,
    });
    return new SignallingLeg(wire).join(entered.channel.id, region);
  };
}

async function expectNothingLeft(legs: (SignallingLeg | RawLeg)[]) {
  for (const { wire, callId } of legs) await wire.rpc('calls.hangup', { call_id: callId });
  for (const site of [a, b, c])
    for (const id of Object.keys(site.sfus))
      await expect.poll(() => site.resources(id)).toEqual(NO_RESOURCES);
  expect([a, b, c].flatMap((site) => site.errors())).toEqual([]);
}

test('a track crosses once for ten viewers on three SFUs, only while it is wanted, and outlasts the first of them', async () => {
  const join = await meeting();
  const first = await join(b, 'x');
  const sender = await join(a);
  await sender.publish();
  await expect.poll(() => a.resources('a')).toMatchObject({ producers: 2, pipes: 0, consumers: 0 });

  const viewers = [first];
  while (viewers.length < 10) viewers.push(await join(b, REGIONS[viewers.length % 3]));
  for (const viewer of viewers) await viewer.receivesAll(2);
  expect(new Set(viewers.map(({ path }) => path.node))).toEqual(new Set(REGIONS));
  expect(await a.resources('a')).toMatchObject({ pipes: 1, consumers: 2 });

  // Whichever node fetches them goes on doing so for the others.
  const last = viewers.find(({ path }) => path.node === 'z')!;
  for (const viewer of viewers) if (viewer !== last) await viewer.leave();
  await expect
    .poll(async () => [(await b.resources('x')).legs, (await b.resources('y')).legs])
    .toEqual([0, 0]);
  expect(await last.subscribe()).toEqual({ wanted: 2, got: 2 });
  expect([
    await a.resources('a'),
    last.wire.signals.filter(({ event }) => event === 'media.move'),
  ]).toMatchObject([{ pipes: 1, consumers: 2 }, []]);
  await expectNothingLeft([last, sender]);
});

test("two deployments that are not each other's peers meet at a home that has nobody in the call", async () => {
  const join = await meeting();
  const legs = [await join(b), await join(c)];
  for (const leg of legs) await leg.publish();
  for (const leg of legs) await leg.receivesAll(2);
  expect(await a.resources('a')).toMatchObject({ legs: 0, pipes: 4, producers: 4, consumers: 4 });
  await expectNothingLeft(legs);
});

test('clients at two mirrors that ignore the rules are held to permissions and rooms, and get their media back', async () => {
  const { channel } = await a.tenant.rest('createChannel', { guests: true });
  async function join(site: FederatedFleet, carillon?: object) {
    const leg = new RawLeg(await site.tenant.wire(someone('raw'), { carillon }));
    onTestFinished(() => leg.close());
    const link = { meeting_code: channel.meeting_code!, domain: a.domain };
    return leg.join((await leg.wire.rpc('channels.enter', link)).channel.id);
  }
  const [eve, bea, cy] = [await join(b), await join(b, { role: 'viewer' }), await join(c)];
  const call_id = eve.callId;
  const address = (leg: RawLeg, { domain }: FederatedFleet) => ({ identity: leg.wire.identity, domain });
  /** A remote track has other ids at each deployment. */
  async function atCy() {
    const { call } = await cy.wire.rpc('calls.get', { call_id });
    const [leg] = call.members.find(({ identity }) => identity === eve.wire.identity)!.legs;
    return leg!.tracks.map(({ id }) => ({ leg_id: leg!.id, track_id: id }));
  }

  expect([await eve.publish(), await bea.publish()]).toEqual(['ok', expect.stringMatching(/^forbidden/)]);
  await expect.poll(atCy).toHaveLength(2);
  const [microphone, camera] = await atCy();
  await Promise.all([bea.subscribe(eve.microphone, eve.camera), cy.subscribe(microphone!, camera!)]);
  await Promise.all([bea.receivesOnly(eve.microphone, eve.camera), cy.receivesOnly(microphone!, camera!)]);

  await a.tenant.rest('updateMember', { call_id, ...address(eve, b), permissions: { publish_video: false } });
  await Promise.all([bea.receivesOnly(eve.microphone), cy.receivesOnly(microphone!)]);
  await a.tenant.rest('openBreakouts', { call_id, rooms: [{ members: [address(eve, b)] }] });
  await Promise.all([bea.receivesOnly(), cy.receivesOnly()]);
  await expect.poll(atCy).toEqual([]);

  await a.tenant.rest('closeBreakouts', { call_id });
  await cy.subscribe(microphone!);
  await Promise.all([bea.receivesOnly(eve.microphone), cy.receivesOnly(microphone!)]);
  await expectNothingLeft([eve, bea, cy]);
});
