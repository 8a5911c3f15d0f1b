// One call across three SFUs in network namespaces of their own, under loss and partitions.
// It fails if media does not hold or return, if integrators see a leave, or if a node keeps anything.
// Usage, as root: npm run bench:network
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { Fleet, NO_RESOURCES } from '../e2e/support/fleet.ts';
import { everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { storedEvents } from '../e2e/support/stream.ts';
import { until } from '../e2e/support/until.ts';
import { concealed, statsDuring, total } from './received.ts';
import { printTable } from './figures.ts';
import { enterOwnNetwork, Host, HUB, sh } from './namespaces.ts';

const STEADY_MS = 60_000;
const LOSS = 'numgen random mod 100 < 5 drop';
const BROWSER_ADDRESSES = ['10.77.0.100', '10.77.0.101'];

await enterOwnNetwork();
const hosts: Record<string, Host> = { a: new Host('a', 11), b: new Host('b', 12), c: new Host('c', 13) };
const sendFrom = (address: string) =>
  sh(`ip addr add ${address}/32 dev hub; ip route replace 10.77.0.8/29 dev hub src ${address}`);
sendFrom(BROWSER_ADDRESSES[0]!);

const [fleet, sdkBrowser] = await Promise.all([
  Fleet.start({ sfus: {}, natsHost: HUB }),
  SdkBrowser.start({ fps: 15 }),
]);
const heal = () => Object.values(hosts).forEach((host) => host.filter());
const isEmpty = async (node: string) => isDeepStrictEqual(await fleet.resources(node), NO_RESOURCES);

try {
  for (const [id, { address, wrapper }] of Object.entries(hosts)) {
    await fleet.startSfu(id, { CARILLON_REGION: id, CARILLON_ANNOUNCED_ADDRESS: address }, wrapper);
  }
  await fleet.ready();
  const at = (region: string) => ({ height: 360, client: { region } });
  const { callId, participants, ben, cy } = await sdkBrowser.meeting(fleet.tenant, {
    ada: at('a'),
    ben: at('b'),
    cy: at('c'),
  });
  await everyPairHasMedia(participants);
  const longestGap = async () =>
    Math.round(
      Math.max(
        ...(await Promise.all(
          participants.map((participant) => participant.evaluate((app) => app.takeLongestGap())),
        )),
      ),
    );
  const paths = async () =>
    (await fleet.sql('SELECT id FROM paths WHERE standby_tracks IS NULL')).map(({ id }) => id as string);
  await sleep(5000);

  const steady = [];
  let cleanFrames = 0;
  for (const [condition, filter] of Object.entries({
    'no loss': {},
    '5% loss on the pipes': { incoming: `udp dport 21000-29999 ${LOSS}` },
    '5% loss on every link, NATS too': { incoming: LOSS, outgoing: `ip daddr != 10.77.0.8/29 ${LOSS}` },
  })) {
    for (const host of Object.values(hosts)) host.filter(filter);
    const before = await paths();
    await longestGap();
    const streams = await statsDuring(participants, () => sleep(STEADY_MS));
    const frames = total(streams, 'framesDecoded');
    cleanFrames ||= frames;
    steady.push({
      Condition: condition,
      'Frames decoded, to no loss': (frames / cleanFrames).toFixed(2),
      'Longest gap, ms': await longestGap(),
      'Audio concealed': concealed(streams),
      'Legs moved': (await paths()).filter((id) => !before.includes(id)).length,
    });
    await everyPairHasMedia(participants);
  }
  heal();
  printTable(steady);

  const faults: Record<string, () => Promise<unknown>> = {
    async 'two SFUs cannot reach each other for 8 s'() {
      hosts.a!.filter({
        incoming: `ip saddr ${hosts.b!.address} drop`,
        outgoing: `ip daddr ${hosts.b!.address} drop`,
      });
      await Promise.all([sleep(8000), fleet.sfus.a!.printed('nothing arrives')]);
      assert.deepEqual(await cy.sees(), ['ada', 'ben']);
      heal();
    },
    async "the browsers' address changes"() {
      sendFrom(BROWSER_ADDRESSES[1]!);
      sh(`ip addr del ${BROWSER_ADDRESSES[0]}/32 dev hub`);
      await sleep(2000);
    },
    async 'an SFU loses NATS alone, and returns'() {
      hosts.b!.filter({ incoming: 'meta l4proto tcp drop', outgoing: 'meta l4proto tcp drop' });
      await until('Ben has moved', async () => (await ben.node()) !== 'b');
      await sleep(5000);
      heal();
      await until('b holds nothing', () => isEmpty('b'));
    },
    async 'an SFU is cut off altogether, and returns'() {
      hosts.c!.filter({ incoming: 'drop', outgoing: 'drop' });
      await until('Cy has moved', async () => (await cy.node()) !== 'c');
      await sleep(5000);
      await everyPairHasMedia(participants);
      heal();
      await until('c holds nothing', () => isEmpty('c'));
    },
  };
  const broken = [];
  for (const [fault, inject] of Object.entries(faults)) {
    await sleep(5000);
    await longestGap();
    await inject();
    await everyPairHasMedia(participants);
    broken.push({ Fault: fault, 'Longest gap, ms': await longestGap() });
  }
  printTable(broken);

  const types = (await storedEvents(fleet.bus.nc, callId)).map(({ type }) => type);
  assert.ok(!types.includes('call.hungup'), 'integrators saw a leave');
  assert.deepEqual(await sdkBrowser.clear(), []);
  for (const node of Object.keys(hosts)) await until(`${node} holds nothing`, () => isEmpty(node));
  console.log('\nNo leave was published, and every node is back to nothing.');
} finally {
  await Promise.all([sdkBrowser.close(), fleet.close()]);
}
