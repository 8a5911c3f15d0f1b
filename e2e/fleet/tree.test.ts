// How a speaker's tracks reach an audience that is spread over five nodes.
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS, NO_RESOURCES } from '../support/fleet.ts';
import { RawLeg, type RawTrack } from '../support/raw-leg.ts';
import { someone } from '../support/tenant.ts';

/** The fan-out that counts is that of the speaker's node. */
const SFUS = {
  narrow: { CARILLON_REGION: 'narrow', CARILLON_SFU_FAN_OUT: '1' },
  wide: { CARILLON_REGION: 'wide', CARILLON_SFU_WORKERS: '2' },
  us1: { CARILLON_REGION: 'us' },
  us2: { CARILLON_REGION: 'us' },
  us3: { CARILLON_REGION: 'us' },
};
const NODES = Object.keys(SFUS);

let fleet: Fleet;

beforeAll(async () => {
  // With so low a limit, each viewer goes to the emptiest worker of their region.
  fleet = await Fleet.start({ sfus: SFUS, env: { ...LONG_LIFESPANS, CARILLON_SFU_WORKER_VIEWERS: '5' } });
});
afterEach(async () => {
  for (const { id } of (await fleet.tenant.rest('listCalls', { status: 'ongoing' })).calls)
    await fleet.tenant.rest('endCall', { call_id: id });
  await expect
    .poll(() => Promise.all(NODES.map((id) => fleet.resources(id))))
    .toEqual(NODES.map(() => NO_RESOURCES));
  expect(fleet.errors()).toEqual([]);
});
afterAll(() => fleet?.close());

const tracksOf = (...legs: RawLeg[]) => legs.flatMap(({ microphone, camera }) => [microphone, camera]);
const pipesOn = (nodes: string[]) => Promise.all(nodes.map(async (id) => (await fleet.node(id)).pipes));
const nodesOf = (legs: RawLeg[]) => legs.map(({ path }) => path.node);

async function allReceive(legs: RawLeg[], tracks: RawTrack[]) {
  await Promise.all(legs.map((leg) => leg.subscribe(...tracks).then(() => leg.receivesOnly(...tracks))));
}

/** The viewers join in order, and each has the speaker's packets before the next comes. */
async function webinar(speakerRegion: string, viewerRegions: string[], layers?: number) {
  const { channel } = await fleet.tenant.rest('createChannel', {});
  async function join(role: string, region: string) {
    const wire = await fleet.tenant.wire(someone(role), { room: channel.id, carillon: { role } });
    const leg = new RawLeg(wire, { layers });
    onTestFinished(() => leg.close());
    return leg.join(channel.id, region);
  }
  async function speak(region: string) {
    const leg = await join('participant', region);
    expect(await leg.publish()).toBe('ok');
    return leg;
  }
  async function watch(region: string) {
    const leg = await join('viewer', region);
    await allReceive([leg], tracksOf(speaker));
    return leg;
  }
  const speaker = await speak(speakerRegion);
  const viewers: RawLeg[] = [];
  for (const region of viewerRegions) viewers.push(await watch(region));
  return { speaker, viewers, speak, watch };
}

test("with a fan-out of one, the speaker's node feeds one other, and every viewer has the packets", async () => {
  const { speaker, viewers } = await webinar('narrow', ['wide', 'us', 'us', 'us']);
  expect(nodesOf(viewers).toSorted()).toEqual(['us1', 'us2', 'us3', 'wide']);
  expect(await pipesOn(['narrow', ...nodesOf(viewers)])).toEqual([1, 2, 2, 2, 1]);
  await Promise.all(viewers.map((viewer) => viewer.receivesOnly(...tracksOf(speaker))));
});

test('a region gets one copy, although the fan-out would allow more', async () => {
  const { viewers } = await webinar('wide', ['us', 'us', 'us']);
  expect(await pipesOn(['wide', ...nodesOf(viewers)])).toEqual([1, 3, 1, 1]);
});

test('a node gets one copy for all its workers', async () => {
  const { speaker } = await webinar('us', ['wide', 'wide']);
  expect((await fleet.node('wide')).workers).toMatchObject([{ viewers: 1 }, { viewers: 1 }]);
  expect(await pipesOn([speaker.path.node, 'wide'])).toEqual([1, 3]);
});

test("later speakers' tracks arrive too, from the same node and from a relay's", async () => {
  const { speaker, viewers, speak } = await webinar('narrow', ['wide', 'us', 'us']);
  const later = [await speak('narrow'), await speak('wide')];
  await allReceive(viewers, tracksOf(speaker, ...later));
  await speaker.wire.rpc('calls.hangup', { call_id: speaker.callId });
  await Promise.all(viewers.map((viewer) => viewer.receivesOnly(...tracksOf(...later))));
});

test('a relay goes on when its own viewers leave, and all pipes close when the last viewer does', async () => {
  const { speaker, viewers, watch } = await webinar('narrow', ['wide', 'us', 'us']);
  const leave = ({ wire, callId }: RawLeg) => wire.rpc('calls.hangup', { call_id: callId });
  const last = viewers.at(-1)!;
  await Promise.all(viewers.slice(0, -1).map(leave));
  await expect.poll(() => fleet.resources('wide')).toMatchObject({ transports: 0, pipes: 2 });
  await last.receivesOnly(...tracksOf(speaker));
  expect(last.wire.signals.map(({ event }) => event)).not.toContain('media.resubscribe');

  await leave(last);
  for (const node of nodesOf(viewers)) await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
  await expect
    .poll(() => fleet.resources('narrow'))
    .toMatchObject({ transports: 2, pipes: 0, producers: 2, consumers: 0 });
  // Those who have left hold no place in the tree.
  const next = await watch('us');
  expect(await pipesOn(['narrow', 'wide', next.path.node])).toEqual([1, 0, 1]);
});

test('a viewer who is brought on stage is heard and seen by all, on the same path', async () => {
  const { speaker, viewers } = await webinar('narrow', ['wide', 'us', 'us']);
  const [guest, others] = [viewers.at(-1)!, viewers.slice(0, -1)];
  const setRole = (role: 'participant' | 'viewer') =>
    fleet.tenant.rest('updateMember', { call_id: guest.callId, identity: guest.wire.identity, role });
  await setRole('participant');
  expect(await guest.publish()).toBe('ok');
  await allReceive(others, tracksOf(speaker, guest));
  await allReceive([speaker], tracksOf(guest));
  await guest.receivesOnly(...tracksOf(speaker));
  await expect.poll(() => fleet.node(guest.path.node)).toMatchObject({ legs: 1, viewers: 0 });

  await setRole('viewer');
  await Promise.all([
    speaker.receivesOnly(),
    ...viewers.map((leg) => leg.receivesOnly(...tracksOf(speaker))),
  ]);
  await expect.poll(() => fleet.node(guest.path.node)).toMatchObject({ legs: 0, viewers: 1 });
});

test.for([1, 3])(
  'viewers who keep asking get one keyframe a second from a camera of %i layers, and a new one gets a picture',
  async (layers) => {
    const { speaker, viewers, watch } = await webinar(
      'narrow',
      ['narrow', 'narrow', 'wide', 'us', 'us'],
      layers,
    );
    const [before, start] = [speaker.keyframes.length, performance.now()];
    const asking = viewers.map((viewer, index) =>
      setInterval(() => viewer.askForKeyframe(speaker.camera), 40 + 7 * index),
    );
    onTestFinished(() => asking.forEach(clearInterval));
    await expect.poll(() => speaker.keyframes.length).toBeGreaterThanOrEqual(before + 6);
    // A consumer sends nothing before its first keyframe.
    await watch('us');
    // Any stretch of time can have one more than its whole seconds, and one that was on its way when it began.
    expect(speaker.keyframes.length - before).toBeLessThanOrEqual((performance.now() - start) / 1000 + 2);
    expect(speaker.wire.signals.map(({ event }) => event)).not.toContain('media.keyframe');
  },
);

test('a node that only relays can drain, and those behind it get the packets by another route', async () => {
  const { speaker, viewers } = await webinar('narrow', ['wide', 'us', 'us', 'us']);
  const [ahead, middle, ...behind] = viewers as [RawLeg, RawLeg, RawLeg, RawLeg];
  const leaving = middle.path.node as keyof typeof SFUS;
  await middle.wire.rpc('calls.hangup', { call_id: middle.callId });
  await expect.poll(() => fleet.resources(leaving)).toMatchObject({ transports: 0, pipes: 2 });
  const sfu = fleet.sfus[leaving]!;
  sfu.child.kill('SIGTERM');
  try {
    await Promise.all(
      behind.map(async (viewer) => {
        await expect.poll(() => viewer.wire.signals.map(({ event }) => event)).toContain('media.resubscribe');
        await allReceive([viewer], tracksOf(speaker));
      }),
    );
    await expect.poll(() => sfu.child.exitCode).toBe(0);
    await Promise.all([ahead, ...behind].map((viewer) => viewer.receivesOnly(...tracksOf(speaker))));
  } finally {
    await sfu.stop('SIGKILL');
    await fleet.startSfu(leaving, SFUS[leaving]);
  }
});

test('when a node in the middle is killed, those behind it get the packets again', async () => {
  const { speaker, viewers } = await webinar('narrow', ['wide', 'us', 'us', 'us']);
  const [ahead, middle, ...behind] = viewers as [RawLeg, RawLeg, RawLeg, RawLeg];
  const lost = middle.path.node as keyof typeof SFUS;
  process.kill(-fleet.sfus[lost]!.child.pid!, 'SIGKILL');
  await fleet.sfus[lost]!.done;
  try {
    await Promise.all(
      behind.map(async (viewer) => {
        await expect.poll(() => viewer.wire.signals.map(({ event }) => event)).toContain('media.resubscribe');
        await allReceive([viewer], tracksOf(speaker));
      }),
    );
    await ahead.receivesOnly(...tracksOf(speaker));
    expect(await pipesOn(['narrow'])).toEqual([1]);
  } finally {
    await fleet.startSfu(lost, SFUS[lost]);
  }
});
