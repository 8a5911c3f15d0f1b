// Ten thousand viewers join one call. Then the cost of one more is compared with that in an audience of a hundred.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Crowd } from '@carillon/infra/load';
import { Fleet } from '../../e2e/support/fleet.ts';
import { residentBytes } from '../../e2e/support/processes.ts';
import { until } from '../../e2e/support/until.ts';
import { percentile } from '../figures.ts';
import { cpuFromNow, crowdOn, divided, requireAllIn, total } from './crowds.ts';
import { atMost, type Report } from './report.ts';

const VIEWERS = Number(process.env.VIEWERS ?? 10_000);
const [FEW, SAMPLE, SAMPLES, SAMPLE_RATE] = [100, 200, 4, 100];
const IDLE_MS = 10_000;

/** The CPU time of all servers for each of some viewers who join, beyond what they use while nobody does. */
async function costOfOneMore(fleet: Fleet, crowd: Crowd) {
  const idle = cpuFromNow(fleet);
  // A whole period of keep-alives, so that both spans have the same share of them.
  await sleep(5000);
  const background = total(idle());
  const [spent, start] = [cpuFromNow(fleet), performance.now()];
  await crowd.add('viewer', SAMPLE, SAMPLE_RATE);
  await sleep(start + 5000 - performance.now());
  const ms = (total(spent()) - background) / SAMPLE;
  await Promise.all(crowd.members.viewer.splice(-SAMPLE).map((viewer) => viewer.leave()));
  await sleep(2500);
  return ms;
}

async function run(media: 'none' | 'negotiated') {
  const env = { CARILLON_SFU_WORKERS: '2', CARILLON_SFU_WORKER_VIEWERS: String(VIEWERS) };
  const fleet = await Fleet.start({ env });
  const [small, large] = [crowdOn(fleet, 'seminar', media), crowdOn(fleet, 'hall', media)];
  try {
    for (const crowd of [small, large]) await crowd.add('speaker', 1);
    await small.add('viewer', FEW);
    const joining = cpuFromNow(fleet);
    const { seconds, timesMs } = await large.add('viewer', VIEWERS);
    const perJoin = divided(joining(), VIEWERS);
    requireAllIn(large);
    const call_id = large.all[0]!.callId;
    if ((await fleet.tenant.rest('getCall', { call_id })).call.viewer_count !== VIEWERS)
      throw new Error('Some viewers are not counted.');
    await until(
      'their events are published',
      async () => (await fleet.sql('SELECT FROM side_outbox LIMIT 1')).length === 0,
    );
    await sleep(5000);
    const staying = cpuFromNow(fleet);
    await sleep(IDLE_MS);
    const idle = divided(staying(), IDLE_MS / 100);
    const memory = Math.round(residentBytes(fleet.apis[0]!.child.pid!) / 1e6);

    // The two alternate, on the same servers, so that both see the same machine.
    const costs = { small: 0, large: 0 };
    for (let round = 0; round < SAMPLES; round++) {
      costs.small += (await costOfOneMore(fleet, small)) / SAMPLES;
      costs.large += (await costOfOneMore(fleet, large)) / SAMPLES;
    }
    const timed = async (act: () => Promise<unknown>) => {
      const start = performance.now();
      await act();
      return Math.round(performance.now() - start);
    };
    const viewer = { call_id, identity: `hall-${VIEWERS / 2}` };
    const commands = {
      'A page, ms': await timed(() => fleet.tenant.rest('listViewers', { call_id })),
      'A search, ms': await timed(() =>
        fleet.tenant.rest('listViewers', { call_id, query: viewer.identity }),
      ),
      'On stage, ms': await timed(() =>
        fleet.tenant.rest('updateMember', { ...viewer, role: 'participant' }),
      ),
      'Back, ms': await timed(() => fleet.tenant.rest('updateMember', { ...viewer, role: 'viewer' })),
    };
    requireAllIn(large);
    const ending = await timed(() => fleet.tenant.rest('endCall', { call_id }));
    const name = { '': media === 'none' ? 'signalling alone' : 'with a media path each' };
    return {
      seconds,
      ratio: costs.large / costs.small,
      joins: {
        ...name,
        Seconds: seconds.toFixed(1),
        'p99, ms': Math.round(percentile(timesMs, 0.99)),
        'Tried again': [...large.refusals.values()].reduce((sum, count) => sum + count, 0),
        [`One more among ${FEW}, ms of CPU`]: costs.small.toFixed(2),
        [`Among ${VIEWERS}`]: costs.large.toFixed(2),
      },
      perJoin: { ...name, ...perJoin },
      idle: { ...name, ...idle, 'API, MB': memory },
      commands: { ...name, ...commands, 'End, ms': ending },
    };
  } finally {
    for (const crowd of [small, large]) crowd.close();
    await fleet.close();
  }
}

export async function measure(): Promise<Report> {
  const kinds = (process.env.MEDIA?.split(',') ?? ['none', 'negotiated']) as ('none' | 'negotiated')[];
  const runs = [];
  for (const media of kinds) runs.push(await run(media));
  return {
    tables: {
      [`${VIEWERS} viewers join`]: runs.map(({ joins }) => joins),
      'CPU for each of those joins, ms': runs.map(({ perJoin }) => perJoin),
      'While they stay, % of a core': runs.map(({ idle }) => idle),
      "A host's commands among them": runs.map(({ commands }) => commands),
    },
    verdicts: runs.flatMap(({ joins, seconds, ratio }) => [
      atMost(`${VIEWERS} viewers join, ${joins['']}`, seconds, 60, ' s'),
      atMost(`One more viewer, to one among ${FEW}, ${joins['']}`, ratio, 1.2),
    ]),
  };
}
