// The rate that a sender starts at, and the layers that a receiver gets, after their SFU is killed.
// Usage: npm run bench:carry-over -- [trials]
import { setTimeout as sleep } from 'node:timers/promises';
import { listPeerConnections, maintainResolution } from '../e2e/support/peer-connections.ts';
import type { UdpRelay } from '../e2e/support/relay.ts';
import { SdkBrowser, type SdkParticipant } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { SCENES } from './failover/scenes.ts';
import { printTable } from './figures.ts';

declare const peerConnections: RTCPeerConnection[];
declare const heights: Record<string, number[]>;

const TRIALS = Number(process.argv[2] ?? 3);
const WINDOW_MS = 3000;
const NARROW_BPS = 1_000_000;
const QUEUE_MS = 200;

/** Runs in the page. The camera and the screen show something that takes their whole bit rates. */
function installBusySources() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 });
  const pen = canvas.getContext('2d')!;
  setInterval(() => {
    for (let count = 0; count < 150; count++) {
      pen.fillStyle = `hsl(${Math.random() * 360} 60% 50%)`;
      pen.fillRect(Math.random() * 1280, Math.random() * 720, 45, 45);
    }
  }, 125);
  const capture = async () => canvas.captureStream();
  Object.assign(navigator.mediaDevices, { getUserMedia: capture, getDisplayMedia: capture });
}

/** The uplink estimate, in kbit/s, of each peer connection that has a track to send, oldest first. */
const estimates = ({ page }: SdkParticipant) =>
  page.evaluate(async () => {
    const sending = peerConnections.filter(
      (one) => one.connectionState === 'connected' && one.getSenders().some(({ track }) => track),
    );
    const reports = await Promise.all(sending.map((one) => one.getStats()));
    return reports.map((report) =>
      Math.round(
        [...report.values()].find((entry) => entry.availableOutgoingBitrate)?.availableOutgoingBitrate / 1000,
      ),
    );
  });

/** Gives the tiles their full size, and lists in `heights` that of each frame. */
const watch = (viewer: SdkParticipant) =>
  viewer.evaluate(() => {
    const seen: typeof heights = {};
    for (const video of document.querySelectorAll('video')) {
      const own: number[] = (seen[video.ariaLabel!] = []);
      const note: VideoFrameRequestCallback = (_, { height }) => {
        own.push(height);
        video.requestVideoFrameCallback(note);
      };
      Object.assign(video, { width: 1280, height: 720 }).requestVideoFrameCallback(note);
    }
    Object.assign(window, { heights: seen });
  });

/** The frames of all tiles in the next `WINDOW_MS`, and the height of each tile's smallest. */
async function framesShown(viewer: SdkParticipant) {
  const take = () => viewer.evaluate(() => Object.values(heights).map((own) => own.splice(0)));
  await take();
  await sleep(WINDOW_MS);
  const tiles = await take();
  return { count: tiles.flat().length, lowest: tiles.map((own) => `${Math.min(...own)}p`).join(', ') };
}

function narrowUplink(nat: UdpRelay) {
  let freeAt = 0;
  nat.pass = (direction, packet, deliver) => {
    if (direction === 'down') return deliver();
    const waitMs = Math.max(0, freeAt - performance.now()) + (8000 * packet.length) / NARROW_BPS;
    if (waitMs > QUEUE_MS) return;
    freeAt = performance.now() + waitMs;
    setTimeout(deliver, waitMs);
  };
}

const sdkBrowser = await SdkBrowser.start();
sdkBrowser.scripts.push(listPeerConnections, maintainResolution);

async function trial(standbys: boolean, narrows: boolean) {
  // Any round trip puts a relay before each SFU.
  const scene = await SCENES['sfu']!({ roundTripMs: narrows ? 2 : 0, standbys });
  try {
    await scene.startSfus();
    const quiet = { join: { video: false, audio: false } };
    const { ada, ben } = await sdkBrowser.meeting(scene.fleet.tenant, { ada: quiet, ben: quiet });
    await ada.page.evaluate(installBusySources);
    await ada.evaluate((app) => app.call.setCameraEnabled(true));
    // The standbys are opened now, while the link is wide and little is received.
    await sleep(6000);
    if (narrows) scene.nats.forEach(narrowUplink);
    else await ada.evaluate((app) => app.call.setScreenShared(true));
    await sleep(2000);
    await watch(ben);
    await sleep(narrows ? 25_000 : 10_000);

    const before = await framesShown(ben);
    const [rate] = await estimates(ada);
    process.kill(-scene.fleet.sfus[await ada.node()]!.child.pid!, 'SIGKILL');
    const [after, firstRate] = await Promise.all([
      framesShown(ben),
      until('the new path has an estimate', async () => (await estimates(ada))[1]),
    ]);
    return {
      Path: standbys ? 'a standby' : 'a new one',
      'Since the join': narrows ? 'the uplink has narrowed' : 'a screen has been shared',
      'Uplink estimate before, kbit/s': rate!,
      'First one after, as a ratio': (firstRate / rate!).toFixed(2),
      'Lowest layers before': before.lowest,
      'Lowest layers after': after.lowest,
      'Frames after, as a ratio': (after.count / before.count).toFixed(2),
    };
  } finally {
    await sdkBrowser.clear();
    await scene.close();
  }
}

try {
  const rows = [];
  for (let count = 0; count < TRIALS; count++)
    rows.push(await trial(false, false), await trial(true, false), await trial(true, true));
  printTable(rows);
} finally {
  await sdkBrowser.close();
}
