import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet, NO_RESOURCES } from '../support/fleet.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';
import { until } from '../support/until.ts';

declare const blankFrames: { count: number };

// Ada and Ben share a node, and Cy is on another. One call lives through every fault, so these tests run in order.
const SFUS = {
  a: { CARILLON_SFU_MAX_LEGS: '2' },
  b: { CARILLON_SFU_MAX_LEGS: '2' },
  c: { CARILLON_SFU_MAX_LEGS: '2' },
};

let fleet: Fleet;
let sdkBrowser: SdkBrowser;
let participants: SdkParticipant[];
let ada: SdkParticipant, cy: SdkParticipant;

const paths = (): Promise<{ id: string; identity: string; node: string; tracks: unknown[] | null }[]> =>
  fleet.sql(`
    SELECT p.id, identity, split_part(worker_id, '_', 1) AS node, standby_tracks AS tracks
    FROM paths p JOIN legs l ON l.id = p.leg_id JOIN users u ON u.id = l.user_id ORDER BY identity`);

/** Waits until each leg has one path and a standby with both its tracks. */
const settled = () =>
  until('each leg has a standby', async () => {
    const all = await paths();
    const [live, standbys] = [
      all.filter(({ tracks }) => !tracks),
      all.filter(({ tracks }) => tracks?.length === 2),
    ];
    if (live.length !== 3 || standbys.length !== 3) throw new Error(JSON.stringify(all));
    return { live, standbys };
  });

/** Runs in the page. Counts the times that a tile has no picture, or a black one. */
function watchForBlankTiles() {
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  const state = { count: 0 };
  setInterval(() => {
    for (const video of document.querySelectorAll('video')) {
      pen.clearRect(0, 0, 1, 1);
      pen.drawImage(video, 0, 0, 1, 1);
      // Chromium's test camera is green.
      if (pen.getImageData(0, 0, 1, 1).data[1]! < 50) state.count++;
    }
  }, 50);
  Object.assign(window, { blankFrames: state });
}

beforeAll(async () => {
  [fleet, sdkBrowser] = await Promise.all([Fleet.start({ sfus: SFUS }), SdkBrowser.start()]);
  ({ participants, ada, cy } = await sdkBrowser.meeting(fleet.tenant, { ada: {}, ben: {}, cy: {} }));
  await everyPairHasMedia(participants);
});
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

test('each leg keeps a standby on another node, which carries nothing and is not shown as a leg', async () => {
  const { live, standbys } = await settled();
  for (const [index, { node }] of standbys.entries()) expect(node).not.toBe(live[index]!.node);
  const nodes = await Promise.all(Object.keys(SFUS).map((id) => fleet.node(id)));
  expect(nodes.map(({ legs }) => legs).sort((a, b) => a - b)).toEqual([0, 1, 2]);
  for (const { page } of participants) await page.evaluate(watchForBlankTiles);
});

test.for([
  ['is killed', 'SIGKILL', () => ada],
  ['freezes', 'SIGSTOP', () => cy],
  ['drains', 'SIGTERM', () => ada],
] as const)(
  'when a node %s, its legs go on by their standbys, and no tile goes blank',
  async ([, signal, who]) => {
    const { live, standbys } = await settled();
    const node = (await who().node()) as keyof typeof SFUS;
    const { child, done } = fleet.sfus[node]!;
    process.kill(signal === 'SIGTERM' ? child.pid! : -child.pid!, signal);

    const moving = standbys.filter((_, index) => live[index]!.node === node).map(({ id }) => id);
    await expect
      .poll(async () => (await paths()).flatMap(({ id, tracks }) => (tracks ? [] : [id])))
      .toEqual(expect.arrayContaining(moving));
    await expect.poll(async () => (await paths()).filter((path) => path.node === node)).toEqual([]);
    await everyPairHasMedia(participants);
    for (const { page } of participants) expect(await page.evaluate(() => blankFrames.count)).toBe(0);

    if (signal === 'SIGSTOP') process.kill(-child.pid!, 'SIGKILL');
    await done;
    await fleet.startSfu(node, SFUS[node]);
  },
);

test('a node that only stalls does no harm, whichever path its legs keep', async () => {
  await settled();
  const group = -fleet.sfus[await ada.node()]!.child.pid!;
  process.kill(group, 'SIGSTOP');
  await sleep(500);
  process.kill(group, 'SIGCONT');
  await settled();
  await everyPairHasMedia(participants);
});

test('has opened each device once, reported no error, and frees everything at its end', async () => {
  for (const participant of participants)
    expect([await participant.devices(), await participant.evaluate((app) => app.errors)]).toEqual([
      ['live', 'live'],
      [],
    ]);
  expect(await sdkBrowser.clear()).toEqual([]);
  for (const node of Object.keys(SFUS)) await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
});
