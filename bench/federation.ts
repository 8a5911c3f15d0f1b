// Two whole deployments in network namespaces of their own, federated over HTTPS: what crosses between them, and what
// a partition or the loss of an SFU costs. It fails if media does not hold or return, or if anyone is left in a call.
// Usage, as root: npm run bench:federation -- [traffic | partitions | lostSfus]
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Authority } from '../e2e/support/certificates.ts';
import { Command } from '../e2e/support/command.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { Tenant } from '../e2e/support/tenant.ts';
import { until } from '../e2e/support/until.ts';
import { printTable } from './figures.ts';
import { enterOwnNetwork, Host, sh } from './namespaces.ts';
import { statsDuring, total } from './received.ts';

const MEASURE_MS = 15_000;
const TRIALS = 5;

await enterOwnNetwork();
const dir = mkdtempSync(join(tmpdir(), 'carillon-federation-'));
const authority = await Authority.create('Bench roots');
writeFileSync(join(dir, 'roots.pem'), authority.pem);
const hosts = [new Host('a', 11), new Host('b', 12)] as const;
const domainOf = ({ address }: Host) => `${address}:8443`;
const stops: (() => unknown)[] = [];

async function deploy(host: Host, nodes: number) {
  const { address, wrapper } = host;
  const { cert, key } = await authority.issue([{ CN: [address] }], { addresses: [address] });
  const [ip, ...rest] = [
    ...wrapper,
    process.execPath,
    join(import.meta.dirname, 'tls-front.ts'),
    address,
    '8443',
    '8080',
  ];
  const front = spawn(ip!, rest, { env: { ...process.env, CERT: cert, KEY: key }, stdio: 'inherit' });
  const dataDir = join(dir, address);
  const env = {
    NODE_EXTRA_CA_CERTS: join(dir, 'roots.pem'),
    CARILLON_HOST: address,
    CARILLON_DOMAIN: domainOf(host),
    CARILLON_FEDERATION_PEERS: hosts.map(domainOf).join(),
    CARILLON_OUTBOUND_ALLOW: '10.77.0.0/24',
    CARILLON_DATA_DIR: dataDir,
    CARILLON_SFU_NODES: String(nodes),
    CARILLON_SFU_WORKERS: '1',
    CARILLON_SFU_MAX_LEGS: '4',
  };
  const launcher = new Command(['start'], env, dir, wrapper);
  stops.push(
    () => front.kill(),
    () => launcher.stop(),
  );
  await launcher.printed('credentials.json');
  const pidOf = (node: string): number =>
    JSON.parse(readFileSync(join(dataDir, 'processes.json'), 'utf8'))[node];
  return { tenant: Tenant.at(dataDir, `http://${address}:8080`), domain: domainOf(host), pidOf };
}

/** Drops all packets between the two deployments. Returns the function that ends the partition. */
function partition() {
  hosts[0].filter({
    incoming: `ip saddr ${hosts[1].address} drop`,
    outgoing: `ip daddr ${hosts[1].address} drop`,
  });
  return () => hosts[0].filter();
}

async function msUntil(what: string, probe: () => unknown) {
  const start = performance.now();
  await until(what, probe, 60_000);
  return Math.round(performance.now() - start);
}

const all = async (participants: SdkParticipant[], script: Parameters<SdkParticipant['evaluate']>[0]) =>
  (await Promise.all(participants.map((participant) => participant.evaluate(script)))).every(Boolean);

try {
  const [a, b, sdkBrowser] = await Promise.all([
    deploy(hosts[0], 2),
    deploy(hosts[1], 3),
    SdkBrowser.start({ fps: 15 }),
  ]);
  stops.push(() => Promise.all([sdkBrowser.close(), a.tenant.close(), b.tenant.close()]));
  const newLink = async () => ({
    code: (await a.tenant.rest('createChannel', { guests: true })).channel.meeting_code!,
    domain: a.domain,
  });

  async function traffic() {
    const link = await newLink();
    await sdkBrowser.joinByLink(a.tenant, 'ada', link);
    const viewers: SdkParticipant[] = [];
    const rows = [];
    let first = 0;
    for (const count of [1, 2, 5, 10]) {
      while (viewers.length < count)
        viewers.push(
          await sdkBrowser.joinByLink(b.tenant, 'ben', link, { join: { audio: false, video: false } }),
        );
      for (const viewer of viewers)
        await until(
          'a viewer sees and hears',
          async () => (await viewer.sees()).includes('ada') && (await viewer.hears()).includes(400),
        );
      await sleep(5000);
      let crossed = 0;
      const streams = await statsDuring(viewers, async () => {
        hosts[1].filter({
          incoming: `ip saddr ${hosts[0].address} counter`,
          outgoing: `ip daddr ${hosts[0].address} counter`,
        });
        await sleep(MEASURE_MS);
        crossed = [...sh('ip netns exec b nft list ruleset').matchAll(/bytes (\d+)/g)].reduce(
          (sum, [, bytes]) => sum + Number(bytes),
          0,
        );
      });
      first ||= crossed;
      rows.push({
        Viewers: count,
        'Their SFUs': new Set(await Promise.all(viewers.map((viewer) => viewer.node()))).size,
        'They receive, kbit/s': Math.round((total(streams, 'bytesReceived') * 8) / MEASURE_MS),
        'Between the deployments, kbit/s': Math.round((crossed * 8) / MEASURE_MS),
        'To one viewer': (crossed / first).toFixed(2),
      });
    }
    printTable(rows);
    assert.deepEqual(await sdkBrowser.clear(), []);
  }

  async function lostSfus() {
    const link = await newLink();
    const participants = [
      await sdkBrowser.joinByLink(a.tenant, 'ada', link),
      await sdkBrowser.joinByLink(b.tenant, 'ben', link),
    ] as const;
    const longestGap = async () =>
      Math.round(
        Math.max(
          ...(await Promise.all(
            participants.map((participant) => participant.evaluate((app) => app.takeLongestGap())),
          )),
        ),
      );
    const faults = [
      ['nothing', a, 0, 0],
      ["the home's SFU drains", a, 0, 'SIGTERM'],
      ["the mirror's SFU drains", b, 1, 'SIGTERM'],
      ["the home's SFU is killed", a, 0, 'SIGKILL'],
      ["the mirror's SFU is killed", b, 1, 'SIGKILL'],
    ] as const;
    const rows = [];
    for (const [fault, site, index, signal] of faults) {
      const gaps = [];
      for (let trial = 0; trial < TRIALS; trial++) {
        await everyPairHasMedia([...participants]);
        await sleep(signal ? 2000 : 0);
        await longestGap();
        process.kill(site.pidOf(await participants[index].node()), signal);
        await sleep(signal ? 5000 : 2000);
        await everyPairHasMedia([...participants]);
        gaps.push(await longestGap());
      }
      gaps.sort((x, y) => x - y);
      rows.push({ Fault: fault, 'Median gap, ms': gaps[TRIALS >> 1], 'Worst gap, ms': gaps.at(-1) });
    }
    printTable(rows);
    assert.deepEqual(await sdkBrowser.clear(), []);
  }

  async function partitions() {
    const link = await newLink();
    const participants: SdkParticipant[] = [];
    for (const [site, name] of [
      [a, 'ada'],
      [a, 'cy'],
      [b, 'ben'],
      [b, 'di'],
    ] as const)
      participants.push(await sdkBrowser.joinByLink(site.tenant, name, link));
    const [home, mirror] = [participants.slice(0, 2), participants.slice(2)];
    const caller = await b.tenant.wire('caller');
    await everyPairHasMedia(participants);
    const figures: Record<string, number> = {};

    let heal = partition();
    const cutAt = performance.now();
    const refusal = caller
      .ring(home[0]!.identity, { domain: a.domain })
      .then(assert.fail, ({ code }) => [code, Math.round(performance.now() - cutAt)]);
    figures['everyone is told of a break'] = await msUntil('all are told', () =>
      all(participants, (app) => app.call.info.cutOff.length === 1),
    );
    await Promise.all([everyPairHasMedia(home), everyPairHasMedia(mirror)]);
    const [code, refusedMs] = await refusal;
    assert.equal(code, 'peer_unreachable');
    figures['a caller is told `peer_unreachable`'] = refusedMs;
    await sleep(Math.max(0, cutAt + 8000 - performance.now()));
    heal();
    [
      figures['after a break of 8 s, the notice goes'],
      figures['after it, everyone sees and hears everyone'],
    ] = await Promise.all([
      msUntil('the notice goes', () => all(participants, (app) => app.call.info.cutOff.length === 0)),
      msUntil('media returns', () => everyPairHasMedia(participants).then(() => true)),
    ]);

    heal = partition();
    [
      figures["in a long break, the mirror's call ends"],
      figures["in it, the home drops the mirror's users"],
    ] = await Promise.all([
      msUntil('the mirror ends', () => all(mirror, (app) => app.call.end?.reason === 'connection_lost')),
      msUntil('the home drops them', () =>
        all(home, (app) => app.call.members.filter(({ state }) => state === 'joined').length === 2),
      ),
    ]);
    await everyPairHasMedia(home);
    for (const { identity } of mirror)
      assert.equal((await b.tenant.rest('getUser', { identity })).user.presence, 'online');
    heal();
    assert.deepEqual(await sdkBrowser.clear(), []);
    for (const { tenant } of [a, b])
      await until(
        'no call is live',
        async () => (await tenant.rest('listCalls', { status: 'ongoing' })).calls.length === 0,
      );
    printTable(Object.entries(figures).map(([Until, ms]) => ({ Until, ms })));
  }

  const [only = ''] = process.argv.slice(2);
  for (const part of [traffic, partitions, lostSfus]) if (part.name.includes(only)) await part();
} finally {
  for (const stop of stops.toReversed()) await stop();
  rmSync(dir, { recursive: true, force: true });
}
