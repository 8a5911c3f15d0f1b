// Measures the time from a join request to the first remote frame, in Chromium.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium, Participant } from '../../e2e/support/chromium.ts';
import { UdpRelay } from '../../e2e/support/relay.ts';
import { servePage } from '../../e2e/support/serve-page.ts';
import { percentile } from '../figures.ts';
import { HUB, sh } from '../namespaces.ts';
import { startBare } from '../servers/bare.ts';
import { startCarillon } from '../servers/carillon.ts';
import { startJanus } from '../servers/janus.ts';
import type { MediaServer } from '../servers/server.ts';
import { atMost, type Report } from './report.ts';

/** Twice as many on loopback, where the wait for the camera's next frame is half of the time. */
const TRIALS = Number(process.env.TRIALS ?? 30);
const WARM_UPS = 3;
/** Longer than any of the servers waits between two key frame requests. */
const PAUSE_MS = 1100;
/** Trials begin at all points between two of the camera's frames. A fixed pause would keep meeting the same one. */
const pauseMs = (trial: number) => PAUSE_MS + ((trial * 0.618) % 1) * (1000 / 30);
const ROUND_TRIP_MS = 100;
/** To bare mediasoup and to Janus, on loopback and with the round trip. */
const TARGETS = [
  [1.2, 1],
  [0.4, 0.7],
];
/** The address of the relay that adds the round trip. */
const RELAY_ADDRESS = '10.77.0.2';

/** Adds the round trip with a relay that delays each packet, since the kernel may have no netem. */
async function startDelayRelay({ ports }: MediaServer, url: string) {
  const later = (act: () => void) => void setTimeout(act, ROUND_TRIP_MS / 2);
  const relays = await Promise.all(ports.map((port) => UdpRelay.start(RELAY_ADDRESS, HUB, port)));
  for (const relay of relays) relay.pass = (_, __, deliver) => later(deliver);
  const carry = (from: Socket, to: Socket) =>
    from.on('data', (bytes) => later(() => to.write(bytes))).on('error', () => to.destroy());
  const front = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: HUB, port: Number(new URL(url).port), noDelay: true });
    carry(client, server);
    carry(server, client);
  });
  await once(front.listen(0, RELAY_ADDRESS), 'listening');
  return {
    url: `http://${RELAY_ADDRESS}:${(front.address() as AddressInfo).port}`,
    close: () => [front, ...relays].forEach((one) => one.close()),
  };
}

/** Runs in the page. Rewrites the server's ICE candidates to the relay's address. */
function useRelayCandidates([near, far]: string[]) {
  const prototype = RTCPeerConnection.prototype;
  const set = Object.getOwnPropertyDescriptor(prototype, 'setRemoteDescription')!.value;
  prototype.setRemoteDescription = function ({ type, sdp }: RTCSessionDescriptionInit) {
    return set.call(this, {
      type,
      sdp: sdp!.replace(/^a=candidate:.* tcp .*\r\n/gim, '').replaceAll(near!, far!),
    });
  };
}

async function medians(target: MediaServer, site: string) {
  const browser = await launchChromium({ fps: 30 });
  const way = await startDelayRelay(target, target.joinInfo('viewer').url);
  const open = async (identity: string, far = false) => {
    const page = await Participant.newPage(browser, { tone: 400, height: 360 });
    page.on('pageerror', (error) => console.error(error));
    if (far) await page.addInitScript(useRelayCandidates, [HUB, RELAY_ADDRESS]);
    await page.goto(site);
    await page.evaluate(
      `enter(${JSON.stringify({ ...target.joinInfo(identity), ...(far && { url: way.url }) })})`,
    );
    return page;
  };
  try {
    await (await open('sender')).evaluate('publish()');
    await sleep(5000);
    const results = [];
    for (const far of [false, true]) {
      const [viewer, times] = [await open('viewer', far), [] as number[]];
      for (let trial = 0; trial < WARM_UPS + TRIALS * (far ? 1 : 2); trial++)
        times.push(await sleep(pauseMs(trial)).then(() => viewer.evaluate<number>('trial()')));
      results.push({
        median: percentile(times.slice(WARM_UPS), 0.5),
        mean: times.slice(WARM_UPS).reduce((sum, ms) => sum + ms) / (times.length - WARM_UPS),
        p90: percentile(times.slice(WARM_UPS), 0.9),
      });
      await viewer.close();
    }
    return results;
  } finally {
    way.close();
    await Promise.all([browser.close(), target.close()]);
  }
}

export async function measure(): Promise<Report> {
  sh(`ip addr add ${RELAY_ADDRESS}/24 dev hub`);
  const site = await servePage(join(import.meta.dirname, '../servers/page'));
  const targets = [];
  for (const start of [startCarillon, startBare, startJanus]) {
    const target = await start();
    targets.push({ name: target.name, results: await medians(target, site.url) });
  }
  await site.close();
  const ways = ['on loopback', `at ${ROUND_TRIP_MS} ms`];
  const rows = targets.map(({ name, results }) => ({
    '': name,
    ...Object.fromEntries(
      results.flatMap(({ median, mean, p90 }, way) => [
        [`Median ${ways[way]}`, Math.round(median)],
        [`Mean ${ways[way]}`, Math.round(mean)],
        [`p90 ${ways[way]}`, Math.round(p90)],
      ]),
    ),
  }));
  const [own, ...others] = targets;
  const verdicts = others.flatMap(({ name, results }, index) =>
    ways.map((label, way) =>
      atMost(
        `Join ${label}, to ${name}`,
        own!.results[way]!.median / results[way]!.median,
        TARGETS[index]![way]!,
      ),
    ),
  );
  return { tables: { 'Join to first frame, ms': rows }, verdicts };
}
