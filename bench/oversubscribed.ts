// A healthy call on a machine with more work than cores, where every failure detector is tempted. It fails if the call
// ends, or if a voice is lost.
// Usage: npm run bench:oversubscribed -- [minutes]
import { spawn } from 'node:child_process';
import { availableParallelism, loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../e2e/support/fleet.ts';
import { everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { percentile, printTable } from './figures.ts';

const [minutes = 30] = process.argv.slice(2).map(Number);
const WINDOW_MS = 5000;
/** A starved browser stutters by itself. A silence this long is a lost voice. */
const LOST_MS = 1000;

const node = { CARILLON_SFU_MAX_LEGS: '2' };
const [fleet, sdkBrowser] = await Promise.all([
  Fleet.start({ sfus: { a: node, b: node, c: node } }),
  SdkBrowser.start({ fps: 15 }),
]);
const spinners: ReturnType<typeof spawn>[] = [];

try {
  const { participants } = await sdkBrowser.meeting(fleet.tenant, { ada: {}, ben: {}, cy: {} });
  await everyPairHasMedia(participants);
  const takeSilence = async () =>
    Math.max(
      ...(await Promise.all(participants.map((one) => one.evaluate((app) => app.takeLongestSilence())))),
    );
  await takeSilence();
  await sleep(WINDOW_MS);
  await takeSilence();
  while (spinners.length < 2 * availableParallelism())
    spinners.push(spawn(process.execPath, ['-e', 'for (;;);']));

  const [silences, paths] = [[] as number[], new Set<string>()];
  for (const end = Date.now() + minutes * 60_000; Date.now() < end;) {
    await sleep(WINDOW_MS);
    silences.push(Math.round(await takeSilence()));
    for (const { id } of await fleet.sql('SELECT id FROM paths WHERE standby_tracks IS NULL')) paths.add(id);
    if (silences.at(-1)! >= LOST_MS)
      console.error(`A voice was silent for ${silences.at(-1)} ms, after ${paths.size - 3} moves.`);
  }
  await everyPairHasMedia(participants);
  const ended = (await fleet.sql('SELECT FROM legs WHERE ended_at IS NOT NULL')).length;
  const lost = silences.filter((ms) => ms >= LOST_MS).length;
  printTable([
    {
      Minutes: minutes,
      'Load average': loadavg()[1]!.toFixed(1),
      'Legs ended': ended,
      'Voices lost': lost,
      Moves: paths.size - participants.length,
      'Longest silence in 5 s: median, ms': percentile(silences, 0.5),
      p99: percentile(silences, 0.99),
      Worst: percentile(silences, 1),
    },
  ]);
  process.exitCode = Number(ended + lost > 0);
} finally {
  for (const spinner of spinners) spinner.kill('SIGKILL');
  await Promise.all([sdkBrowser.close(), fleet.close()]);
}
