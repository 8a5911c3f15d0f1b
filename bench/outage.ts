// How soon the web app says that the network has gone, when it drops every packet and the browser is not told.
// Usage: npm run bench:outage [trials]
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChromium } from '../e2e/support/chromium.ts';
import { breakableFleet } from '../e2e/support/outage.ts';
import { listPeerConnections } from '../e2e/support/peer-connections.ts';
import { enter, visitor } from '../e2e/support/web-app.ts';
import { percentile, printTable } from './figures.ts';

const TRIALS = Number(process.argv[2] ?? 5);
const IDLE_MS = 15_000;

declare const peerConnections: RTCPeerConnection[];

const [network, browser] = await Promise.all([breakableFleet(), launchChromium()]);

try {
  const ada = await visitor(browser, { tone: 400 });
  const { page } = ada;
  let pings = 0;
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => (pings += Number(payload.includes('"ping"')))),
  );
  await page.addInitScript(listPeerConnections);
  await enter(ada, network.link, 'Ada');

  const until = (condition: () => boolean) => page.waitForFunction(condition, undefined, { polling: 20 });
  const noticeIsGone = () => until(() => !document.body.textContent.includes('Reconnecting'));

  async function measure(call: string) {
    await sleep(5000);
    const pingsBefore = pings;
    await sleep(IDLE_MS);
    const idlePings = pings - pingsBefore;
    const trials = [];
    for (let trial = 0; trial < TRIALS; trial++) {
      network.cut();
      const start = performance.now();
      const elapsed = () => Math.round(performance.now() - start);
      const [notice, ice] = await Promise.all([
        until(() => document.body.textContent.includes('Reconnecting')).then(elapsed),
        until(() => peerConnections.some(({ connectionState }) => connectionState === 'disconnected')).then(
          elapsed,
        ),
      ]);
      trials.push({ notice, ice });
      network.heal();
      await noticeIsGone();
      await sleep(4000 + trial * 130);
    }
    const [notice, ice] = [trials.map((trial) => trial.notice), trials.map((trial) => trial.ice)];
    return {
      Call: call,
      'Notice, median ms': percentile(notice, 0.5),
      Slowest: Math.max(...notice),
      'ICE disconnected, median ms': percentile(ice, 0.5),
      'Notice to ICE': (percentile(notice, 0.5) / percentile(ice, 0.5)).toFixed(2),
      [`Pings in ${IDLE_MS / 1000} s with no fault`]: idlePings,
    };
  }

  const rows = [await measure('microphone and camera on')];
  await ada.click('Turn camera off');
  await ada.click('Mute microphone');
  rows.push(await measure('alone, muted, camera off'));
  printTable(rows);
} finally {
  await Promise.all([browser.close(), network.close()]);
}
