// What standby paths cost: the workers' processor time in a steady call, and the time from a join to its first frame.
// Usage: npm run bench:readiness
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../e2e/support/fleet.ts';
import { everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { percentile, printTable } from './figures.ts';

const [ROUNDS, STEADY_MS, JOINS] = [3, 10_000, 4];

const sfus = { a: {}, b: {} };
const [without, withStandbys, sdkBrowser] = await Promise.all([
  Fleet.start({ sfus, env: { CARILLON_STANDBY_CALL_LEGS: '0' } }),
  Fleet.start({ sfus }),
  SdkBrowser.start({ fps: 30 }),
]);

/** From the scheduler's count of nanoseconds, since a clock tick is too coarse for this. */
async function workerMs(fleet: Fleet) {
  const nodes = await Promise.all(Object.keys(sfus).map((id) => fleet.node(id)));
  const pids = nodes.flatMap(({ workers }) => workers!.map(({ pid }) => pid));
  return pids.reduce(
    (sum, pid) => sum + Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, 'utf8'), 10) / 1e6,
    0,
  );
}

async function round(fleet: Fleet) {
  const role = { height: 360 };
  const { callId, participants, cy } = await sdkBrowser.meeting(fleet.tenant, {
    ada: role,
    ben: role,
    cy: role,
  });
  await everyPairHasMedia(participants);
  const standbys = fleet === without ? 0 : 3;
  await until(
    'the standbys are ready',
    async () => (await fleet.sql(`SELECT FROM paths WHERE standby_tracks <> '[]'`)).length === standbys,
  );
  await sleep(4000);
  const before = await workerMs(fleet);
  await sleep(STEADY_MS);
  const share = ((await workerMs(fleet)) - before) / STEADY_MS;

  const [{ channel_id }] = await fleet.sql('SELECT channel_id FROM calls WHERE id = $1', [callId]);
  const joins = [];
  for (let count = 0; count < JOINS; count++) {
    await cy.evaluate((app) => app.call.hangup());
    await sleep(2600);
    joins.push(
      await cy.evaluate(async (app, id) => {
        const [startedAt, frames] = [performance.now(), app.frames];
        void app.join(id, {});
        while (app.frames === frames) await new Promise((resolve) => setTimeout(resolve, 5));
        return performance.now() - startedAt;
      }, channel_id as string),
    );
  }
  await sdkBrowser.clear();
  return { share, joins };
}

try {
  const results = new Map(
    [without, withStandbys].map((fleet) => [fleet, [] as Awaited<ReturnType<typeof round>>[]]),
  );
  for (let count = 0; count < ROUNDS; count++)
    for (const [fleet, rounds] of results) rounds.push(await round(fleet));
  const [base, ready] = [...results.values()].map((rounds) => ({
    share: percentile(
      rounds.map(({ share }) => share),
      0.5,
    ),
    join: percentile(
      rounds.flatMap(({ joins }) => joins),
      0.5,
    ),
  }));
  printTable(
    [base!, ready!].map(({ share, join }, index) => ({
      Standbys: index === 0 ? 'off' : 'on',
      "Workers' CPU, of a core": `${(100 * share).toFixed(2)}%`,
      'CPU ratio': (share / base!.share).toFixed(3),
      'Join to first frame, ms': Math.round(join),
      'Join ratio': (join / base!.join).toFixed(2),
    })),
  );
} finally {
  await Promise.all([sdkBrowser.close(), without.close(), withStandbys.close()]);
}
