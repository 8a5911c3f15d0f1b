import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, NO_RESOURCES } from '../support/fleet.ts';
import { TcpRelay } from '../support/relay.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';
import { storedEvents } from '../support/stream.ts';
import { until } from '../support/until.ts';

const SFU = { CARILLON_SFU_MAX_LEGS: '2' };

// One call lives through every fault here, so these tests run in order. Cy is muted throughout. As in a large call, no leg
// has a standby.
describe('a call across nodes', () => {
  let fleet: Fleet;
  let sdkBrowser: SdkBrowser;
  let balancer: TcpRelay;
  let callId: string;
  let participants: SdkParticipant[];
  let ada: SdkParticipant, ben: SdkParticipant, cy: SdkParticipant;

  const nodes = () => Promise.all(participants.map((participant) => participant.node()));
  const paths = async () => (await fleet.sql('SELECT id FROM paths ORDER BY id')).map(({ id }) => id);
  const workerOf = async (node: string) => (await fleet.node(node)).workers![0]!;
  const offNode = (node: string) =>
    until(`everyone has left ${node}`, async () => !(await nodes()).includes(node));

  async function recovered() {
    await everyPairHasMedia(participants, [cy]);
    await expect.poll(paths).toHaveLength(3);
    await everyPairHasMedia(participants, [cy]);
  }

  async function movedOff(workerId: string) {
    await expect.poll(() => fleet.sql('SELECT 1 FROM paths WHERE worker_id = $1', [workerId])).toEqual([]);
    await recovered();
  }

  beforeAll(async () => {
    [fleet, sdkBrowser] = await Promise.all([
      Fleet.start({
        apis: 2,
        natsServers: 3,
        sfus: { a: SFU, b: SFU, c: SFU },
        env: { CARILLON_STANDBY_CALL_LEGS: '0' },
      }),
      SdkBrowser.start(),
    ]);
    balancer = await TcpRelay.to(...fleet.origins);
    const client = { url: balancer.origin };
    ({ callId, participants, ada, ben, cy } = await sdkBrowser.meeting(fleet.tenant, {
      ada: { client },
      ben: { client },
      cy: { client },
    }));
  });
  afterAll(async () => {
    await Promise.all([sdkBrowser?.close(), fleet?.close()]);
    balancer?.close();
  });

  test('fills one node, spills to a second, and pipes each track once', async () => {
    await everyPairHasMedia(participants);
    const [first, second, third] = await nodes();
    expect([second === first, third === first]).toEqual([true, false]);
    // Ada and Ben both receive Cy's two tracks, and Cy's node sends each of them once.
    await expect
      .poll(() => fleet.resources(third!))
      .toMatchObject({ pipes: 2, producers: 2 + 4, consumers: 4 + 2 });
    await expect
      .poll(() => fleet.resources(first!))
      .toMatchObject({ pipes: 2, producers: 4 + 2, consumers: 8 + 4 });
  });

  test('names the same active speaker on every node', async () => {
    for (const speaker of [cy, ada, cy, ben]) {
      for (const participant of participants) await participant.speak(participant === speaker ? 0.2 : 0);
      for (const participant of participants)
        await expect.poll(() => participant.evaluate((app) => app.speaker())).toBe(speaker.name);
    }
    for (const participant of participants) await participant.speak(0.2);
    await cy.evaluate((app) => app.call.setMicrophoneMuted(true));
    await everyPairHasMedia(participants, [cy]);
  });

  test.for(['SIGKILL', 'SIGSTOP'] as const)('outlives a worker that gets %s', async (signal) => {
    const node = await cy.node();
    const worker = await workerOf(node);
    process.kill(worker.pid, signal);
    await movedOff(worker.id);
    await expect.poll(async () => (await workerOf(node))?.pid ?? worker.pid).not.toBe(worker.pid);
  });

  test('outlives a node that is killed', async () => {
    const node = await ada.node();
    process.kill(-fleet.sfus[node]!.child.pid!, 'SIGKILL');
    await offNode(node);
    await recovered();
    await fleet.startSfu(node, SFU);
  });

  test('outlives a node that freezes, and takes no harm when it returns', async () => {
    const node = await cy.node();
    const group = -fleet.sfus[node]!.child.pid!;
    process.kill(group, 'SIGSTOP');
    await offNode(node);
    await recovered();
    const before = await paths();

    process.kill(group, 'SIGCONT');
    await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
    await everyPairHasMedia(participants, [cy]);
    expect(await paths()).toEqual(before);
  });

  test.for(['carillon drain', 'SIGTERM'])('moves off a node on %s, before the node exits', async (how) => {
    const node = await ben.node();
    const sfu = fleet.sfus[node]!;
    for (const participant of participants) await participant.evaluate((app) => void (app.states.length = 0));
    if (how === 'SIGTERM') sfu.child.kill('SIGTERM');
    else expect(await fleet.run(['drain', node.toUpperCase()]).done).toBe(0);

    expect(await sfu.done).toBe(0);
    expect(sfu.stdout).not.toContain('did not move');
    expect(await nodes()).not.toContain(node);
    await recovered();
    for (const participant of participants)
      expect(await participant.evaluate((app) => app.states)).toEqual([]);
    await fleet.startSfu(node, SFU);
  });

  const outages = {
    async 'an API replica'() {
      await fleet.apis[0]!.stop('SIGKILL');
      // The next test would kill it again.
      return () => Promise.resolve();
    },
    async 'every API replica'() {
      await Promise.all(fleet.apis.map((api) => api.stop('SIGKILL')));
      return () => Promise.all([fleet.startApi(0), fleet.startApi(1)]);
    },
    async 'every NATS server'() {
      await fleet.nats.close();
      return () => Promise.all([0, 1, 2].map((index) => fleet.nats.revive(index)));
    },
    async PostgreSQL() {
      await fleet.killPostgres();
      return () => fleet.revivePostgres();
    },
  };

  test.for(Object.entries(outages))('goes on without %s, and no leg moves for it', async ([, begin]) => {
    const before = await paths();
    const end = await begin();
    try {
      // Longer than the gap in heartbeats after which a node counts as lost.
      await sleep(2000);
      await everyPairHasMedia(participants, [cy]);
    } finally {
      await end();
    }
    await fleet.ready();
    for (const participant of participants)
      await expect.poll(() => participant.evaluate((app) => app.call.state)).toBe('connected');
    await sleep(2000);
    await everyPairHasMedia(participants, [cy]);
    expect(await paths()).toEqual(before);
  });

  test('has shown integrators no leave, has opened each device once, and frees everything at its end', async () => {
    const types = (await until('the stream answers', () => storedEvents(fleet.bus.nc, callId))).map(
      ({ type }) => type,
    );
    expect(types.filter((type) => type !== 'call.member_updated')).toEqual([
      'call.started',
      'call.joined',
      'call.joined',
      'call.joined',
    ]);
    for (const participant of participants)
      expect([await participant.devices(), await participant.evaluate((app) => app.errors)]).toEqual([
        ['live', 'live'],
        [],
      ]);

    expect(await sdkBrowser.clear()).toEqual([]);
    for (const node of ['a', 'b', 'c']) await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
  });
});
