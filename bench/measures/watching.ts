// An audience receives one speaker's camera and voice, which are the same packets on both servers. One viewer is a
// browser. It plays a second speaker, who is a browser too, because nothing can decode the first.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { camera, microphone } from '@carillon/infra/load';
import { launchChromium, Participant } from '../../e2e/support/chromium.ts';
import { servePage } from '../../e2e/support/serve-page.ts';
import { startBare } from '../servers/bare.ts';
import { startCarillon } from '../servers/carillon.ts';
import type { MediaServer } from '../servers/server.ts';
import { type LoadMember, underLoad } from './load.ts';
import { atLeast, atMost, type Report } from './report.ts';

/** Few enough that the browsers and the other viewers leave the servers a core. */
const VIEWERS = Number(process.env.WATCHING ?? 250);
const [FPS, ROUNDS] = [30, 2];
/** 500 kbps. */
const FRAME = [1040, 1040];
const PACKETS_EACH = FPS * FRAME.length + 50;

async function watched(target: MediaServer, site: string) {
  const browser = await launchChromium({ fps: FPS });
  const open = async (identity: string, role?: 'viewer') => {
    const page = await Participant.newPage(browser, { tone: 400, height: 360 });
    page.on('pageerror', (error) => console.error(error));
    await page.goto(site);
    await page.evaluate(`enter(${JSON.stringify(target.joinInfo(identity, role))})`);
    return page;
  };
  try {
    await (await open('speaker')).evaluate('publish()');
    await sleep(2000);
    const page = await open('viewer', 'viewer');
    await page.evaluate('watch()');
    const viewer: LoadMember = { tracks: [], role: 'viewer', wants: (trackRefs) => trackRefs[0] };
    const plan = [
      { tracks: [microphone(true), camera(FPS, [FRAME])] },
      ...Array<LoadMember>(VIEWERS).fill(viewer),
    ];
    let played!: { fps: number; longestGapMs: number };
    const load = await underLoad(target, plan, 360, async () => (played = await page.evaluate('played()')));
    return { ...load, ...played, viewersFed: load.packets / PACKETS_EACH };
  } finally {
    await browser.close();
  }
}

type Run = Awaited<ReturnType<typeof watched>>;

const viewersPerCore = (runs: Run[]) =>
  (1000 * runs.reduce((sum, run) => sum + run.viewersFed, 0)) / runs.reduce((sum, run) => sum + run.cpuMs, 0);

export async function measure(): Promise<Report> {
  const site = await servePage(join(import.meta.dirname, '../servers/page'));
  const [own, bare]: [Run[], Run[]] = [[], []];
  // They alternate, because a shared machine's speed drifts.
  for (let round = 0; round < ROUNDS; round++) {
    own.push(await watched(await startCarillon(), site.url));
    bare.push(await watched(await startBare(), site.url));
  }
  await site.close();
  const rows = [...own, ...bare].map((run) => ({
    '': run.name,
    Arrived: `${((100 * run.viewersFed) / VIEWERS).toFixed(1)}%`,
    'Viewers a core': Math.round(viewersPerCore([run])),
    "The browser's frames a second": run.fps.toFixed(1),
    'Its longest gap, ms': Math.round(run.longestGapMs),
    'Of a core': run.breakdown,
  }));
  return {
    tables: { [`${VIEWERS} viewers of one speaker`]: rows },
    verdicts: [
      atLeast(
        'Viewers that a core feeds, to bare mediasoup',
        viewersPerCore(own) / viewersPerCore(bare),
        0.9,
      ),
      atLeast(
        "Frames that a browser among them shows, of the camera's",
        Math.min(...own.map(({ fps }) => fps)) / FPS,
        0.9,
      ),
      atMost('Its longest gap between frames', Math.max(...own.map((run) => run.longestGapMs)), 250, ' ms'),
    ],
  };
}
