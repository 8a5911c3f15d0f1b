// The longest time for which Twilio's SDK, with Carillon's preset, gets no audio packet when its SFU is lost.
// Usage: npm run bench:twilio-failover
import { setTimeout as sleep } from 'node:timers/promises';
import { listPeerConnections } from '../e2e/support/peer-connections.ts';
import { SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { toneWav } from '../e2e/support/voice/audio.ts';
import { TelephonyFixture } from '../e2e/support/voice/telephony-fixture.ts';
import { FOR_TWILIO, startProxy, TwilioPhone } from '../e2e/support/voice/twilio-phone.ts';
import { percentile, printTable } from './figures.ts';

declare const peerConnections: RTCPeerConnection[];

const TRIALS = 3;
const EVENTS = {
  undisturbed: undefined,
  drains: 'SIGTERM',
  'is killed': 'SIGKILL',
  freezes: 'SIGSTOP',
} as const;

/** Runs in the page, for at least `ms`, and until packets have been arriving for longer than a second. */
async function longestPause(ms: number) {
  const startedAt = performance.now();
  let [packets, heardAt, steadySince, longest] = [0, startedAt, startedAt, 0];
  while (heardAt - startedAt < ms || heardAt - steadySince < 1100) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    const reports = [...(await peerConnections.at(-1)!.getStats()).values()];
    const count = reports.reduce(
      (sum, { type, packetsReceived }) => sum + (type === 'inbound-rtp' ? packetsReceived : 0),
      0,
    );
    const now = performance.now();
    if (count === packets) continue;
    longest = Math.max(longest, now - heardAt);
    if (now - heardAt > 200) steadySince = now;
    [packets, heardAt] = [count, now];
  }
  return Math.round(longest);
}

const [telephony, sdkBrowser] = await Promise.all([TelephonyFixture.start(), SdkBrowser.start(FOR_TWILIO)]);
const proxy = await startProxy([telephony.tenant.origin]);
try {
  const { fleet, tenant } = telephony;
  sdkBrowser.scripts.push(listPeerConnections);
  const { sid } = await telephony.application(`<Play loop="0">${telephony.hook(toneWav(900, 5)).url}</Play>`);
  const ada = await TwilioPhone.open(sdkBrowser, tenant, proxy.url, 'ada', { outgoingApplicationSid: sid });
  await ada.connect();
  await sleep(3000);

  const gaps = new Map(Object.keys(EVENTS).map((name) => [name, [] as number[]]));
  let [from, to] = ['a', 'b'];
  for (let trial = 0; trial < TRIALS; trial++) {
    for (const [name, signal] of Object.entries(EVENTS)) {
      if (signal) await fleet.startSfu(to).then(() => sleep(300));
      const { child, done } = fleet.sfus[from]!;
      const measuring = ada.page.evaluate(longestPause, 2500);
      await sleep(100);
      if (signal) process.kill(signal === 'SIGTERM' ? child.pid! : -child.pid!, signal);
      gaps.get(name)!.push(await measuring);
      if (!signal) continue;
      if (signal === 'SIGSTOP') process.kill(-child.pid!, 'SIGKILL');
      await done;
      [from, to] = [to, from];
    }
  }
  printTable(
    [...gaps].map(([name, ms]) => ({
      'The SFU': name,
      'Median, ms': percentile(ms, 0.5),
      Worst: percentile(ms, 1),
    })),
  );
} finally {
  proxy.close();
  await Promise.all([sdkBrowser.close(), telephony.close()]);
}
