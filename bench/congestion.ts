// Measures the audio and video that a viewer receives as her link narrows, while Ada shares a screen and Ben speaks.
// Usage, as root: npm run bench:congestion -- [--queue-ms 200] [--rates 100000,1000,600,400,250,100000]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Fleet } from '../e2e/support/fleet.ts';
import { SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { printTable } from './figures.ts';
import { enterOwnNetwork, Host, HUB } from './namespaces.ts';
import { concealed, statsDuring, total } from './received.ts';

const { values: flags } = parseArgs({
  options: {
    'queue-ms': { type: 'string', default: '200' },
    rates: { type: 'string', default: '100000,1000,600,400,250,100000' },
  },
});

const SETTLE_MS = 10_000;
const MEASURE_MS = 15_000;

await enterOwnNetwork();
const hosts = { senders: new Host('senders', 11), viewer: new Host('viewer', 12) };
const [fleet, sdkBrowser] = await Promise.all([
  Fleet.start({ sfus: {}, natsHost: HUB }),
  SdkBrowser.start({ fps: 15 }),
]);

try {
  for (const [id, { address, wrapper }] of Object.entries(hosts)) {
    await fleet.startSfu(id, { CARILLON_REGION: id, CARILLON_ANNOUNCED_ADDRESS: address }, wrapper);
  }
  await fleet.ready();
  const sender = { height: 360, client: { region: 'senders' } };
  const viewer = { client: { region: 'viewer' }, join: { audio: false, video: false } };
  const { ada, cy, di } = await sdkBrowser.meeting(fleet.tenant, {
    ada: sender,
    ben: sender,
    cy: sender,
    di: viewer,
  });
  await Promise.all([ada.speak(0.02), cy.speak(0.02), ada.evaluate((app) => app.call.setScreenShared(true))]);
  await until('Di sees all four', async () => (await di.sees()).length === 4);
  await di.evaluate((app) => {
    for (const label of ['ada', 'ben', 'cy', 'ada screen'])
      Object.assign(app.tile(label), { width: 620, height: 350 });
  });

  const rows = [];
  for (const kbps of flags.rates.split(',').map(Number)) {
    hosts.viewer.narrow(kbps, Number(flags['queue-ms']));
    await sleep(SETTLE_MS);
    const streams = await statsDuring([di], () => sleep(MEASURE_MS));
    assert.equal(await di.node(), 'viewer');
    const video = (label: string) => {
      const own = streams.filter((stream) => stream.kind === 'video' && stream.label === label);
      const [kbits, frames] = [total(own, 'bytesReceived') * 8, total(own, 'framesDecoded') * 1000];
      return `${Math.round(kbits / MEASURE_MS)} kbit/s, ${Math.round(frames / MEASURE_MS)} fps`;
    };
    rows.push({
      'Link, kbit/s': kbps,
      'Audio concealed': concealed(streams),
      Screen: video('ada screen'),
      "Speaker's camera": video('ben'),
      'Another camera': video('cy'),
    });
  }
  printTable(rows);
} finally {
  await Promise.all([sdkBrowser.close(), fleet.close()]);
}
