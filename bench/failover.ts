// The longest gap on any tile and in any voice, when a server is drained, killed or frozen, or the network changes.
// Usage: npm run bench:failover -- [--trials 20] [--rtt 0] [--scenes sfu,address,pipe,control] [--only <pattern for events>]
//   [--height 90] [--fps 30] [--no-standby] [--trace]
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { type Fault, type Scene, SCENES } from './failover/scenes.ts';
import { markStages, STAGES, stageTimes, takeMarks } from './failover/stages.ts';
import { percentile, printTable } from './figures.ts';

const { values: flags } = parseArgs({
  options: {
    trials: { type: 'string', default: '20' },
    rtt: { type: 'string', default: '0' },
    scenes: { type: 'string', default: Object.keys(SCENES).join() },
    only: { type: 'string', default: '' },
    height: { type: 'string', default: '90' },
    fps: { type: 'string', default: '30' },
    'no-standby': { type: 'boolean', default: false },
    trace: { type: 'boolean', default: false },
  },
});

/** The least time for which gaps are measured. It lasts until the old paths have closed. */
const WINDOW_MS = 2500;

type Trial = { video: number; audio: number; stages: number[] };

const sdkBrowser = await SdkBrowser.start({ fps: Number(flags.fps) });
sdkBrowser.scripts.push(markStages);

async function runTrials({ fleet, signalling, faults, standbys }: Scene) {
  const role = { height: Number(flags.height), client: { url: signalling.origin } };
  const meet = async () => {
    await sdkBrowser.clear();
    await fleet.ready();
    const { participants } = await sdkBrowser.meeting(fleet.tenant, { ada: role, ben: role, cy: role });
    await everyPairHasMedia(participants);
    for (const one of participants) {
      await one.evaluate((app, ms) => app.discountStalls(ms), 1000 / Number(flags.fps));
      await one.evaluate((app) => app.takeLongestSilence());
    }
    await sleep(2000);
    return participants;
  };
  let participants = await meet();
  const takeGaps = async () => {
    const gaps = await Promise.all(
      participants.map((one) =>
        one.evaluate(async (app) => ({ video: app.takeLongestGap(), audio: await app.takeLongestSilence() })),
      ),
    );
    const longest = (kind: 'video' | 'audio') => Math.round(Math.max(...gaps.map((gap) => gap[kind])));
    return { video: longest('video'), audio: longest('audio') };
  };
  const settled = async () => {
    await until(
      'the old paths are closed',
      async () => (await fleet.sql('SELECT FROM paths WHERE standby_tracks IS NULL')).length === 3,
    );
    for (const one of participants)
      await until('it is connected', () => one.evaluate((app) => app.call.state === 'connected'));
  };

  /** The last standby's tracks take the others two seconds to subscribe to. */
  const standingBy = async () => {
    if (!standbys) return;
    await until(
      'each leg has a standby',
      async () => (await fleet.sql(`SELECT FROM paths WHERE standby_tracks <> '[]'`)).length === 3,
    );
    await sleep(2500);
  };

  const chosen = Object.entries(faults).filter(([name]) => new RegExp(flags.only).test(name));
  const events: [string, Fault][] = [['undisturbed', { inject: () => {} }], ...chosen];
  const results = new Map(events.map(([name]) => [name, [] as Trial[]]));
  // The events alternate, so that a drift in the machine's speed affects the baseline too.
  for (let trial = 0; trial < Number(flags.trials); trial++) {
    for (const [name, { inject, rejoin }] of events) {
      if (name !== 'undisturbed' || trial === 0) await standingBy();
      const node = await fleet.node(await participants[trial % participants.length]!.node());
      await sleep(500);
      await takeGaps();
      const startedAt = Date.now();
      const repair = await inject(node, trial);
      await sleep(WINDOW_MS);
      if (faults[name]?.targets) await settled();
      await everyPairHasMedia(participants);
      const gaps = await takeGaps();
      const marks = await takeMarks(participants, startedAt);
      results.get(name)!.push({ ...gaps, stages: stageTimes(marks) });
      console.error(`trial ${trial + 1}, ${name}: video ${gaps.video} ms, audio ${gaps.audio} ms`);
      for (const own of flags.trace ? marks : []) {
        const shown = own.filter(
          ({ name, ms }) =>
            ms < gaps.video + 900 && !/speakers|tick|alive|demand|standbys_changed/.test(name),
        );
        if (faults[name])
          console.error(`  ${shown.map(({ name, ms }) => `${ms} ${name.replace('media.', '')}`).join(', ')}`);
      }
      await repair?.();
      await fleet.ready();
      if (rejoin) participants = await meet();
      await settled();
    }
  }
  return results;
}

const [gapRows, stageRows]: Record<string, string | number>[][] = [[], []];
try {
  for (const name of flags.scenes.split(',')) {
    const scene = await SCENES[name]!({ roundTripMs: Number(flags.rtt), standbys: !flags['no-standby'] });
    try {
      await scene.startSfus();
      const results = await runTrials(scene);
      for (const [event, trials] of results) {
        const columns = (kind: 'video' | 'audio', title: string) => {
          const of = (some: Trial[], share: number) =>
            percentile(
              some.map((one) => one[kind]),
              share,
            );
          const beyond = Math.max(0, of(trials, 0.95) - of(results.get('undisturbed')!, 0.95));
          return {
            [`${title}: median`]: of(trials, 0.5),
            [`${title}: p95`]: of(trials, 0.95),
            [`${title}: beyond undisturbed`]: beyond,
            [`${title}: target`]: scene.faults[event]?.targets?.[kind] ?? '',
          };
        };
        gapRows!.push({ Event: event, ...columns('video', 'Video'), ...columns('audio', 'Audio') });
        const medians = Object.values(STAGES).map((title, index) => {
          const median = percentile(
            trials.map(({ stages }) => stages[index]!),
            0.5,
          );
          return [title, Number.isFinite(median) ? median : ''];
        });
        if (scene.faults[event]?.targets) stageRows!.push({ Event: event, ...Object.fromEntries(medians) });
      }
    } finally {
      await sdkBrowser.clear();
      await scene.close();
    }
  }
  printTable(gapRows!);
  if (stageRows!.length > 0) printTable(stageRows!, 'Milliseconds from the event to each stage, median');
} finally {
  await sdkBrowser.close();
}
