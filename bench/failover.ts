// The longest gap between two frames that any participant sees, when a server is drained, killed or frozen.
// Usage: npm run bench:failover -- [--trials 20] [--only <part of an event's name>]
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Fleet } from '../e2e/support/fleet.ts';
import { TcpRelay } from '../e2e/support/relay.ts';
import { everyPairHasMedia, SdkBrowser } from '../e2e/support/sdk-browser.ts';
import { until } from '../e2e/support/until.ts';
import { percentile, printTable } from './figures.ts';

const { values: flags } = parseArgs({
  options: { trials: { type: 'string', default: '20' }, only: { type: 'string', default: '' } },
});

/** Long enough for a move and the closing of the old path. */
const WINDOW_MS = 4500;
const SFU = { CARILLON_SFU_MAX_LEGS: '2' };

const [fleet, sdkBrowser] = await Promise.all([
  Fleet.start({ apis: 2, natsServers: 3, sfus: { a: SFU, b: SFU, c: SFU } }),
  SdkBrowser.start({ fps: 30 }),
]);
const balancer = await TcpRelay.to(...fleet.origins);

function signalNode(node: string, signal: NodeJS.Signals) {
  const sfu = fleet.sfus[node]!;
  process.kill(-sfu.child.pid!, signal);
  return async () => {
    if (signal === 'SIGSTOP') process.kill(-sfu.child.pid!, 'SIGKILL');
    await sfu.done;
    await fleet.startSfu(node, SFU);
  };
}

type Repair = () => Promise<unknown>;
interface Event {
  targetMs?: number;
  /** `node` carries one or two of the three participants. */
  inject: (node: string, trial: number) => Promise<Repair | void> | Repair;
}

const EVENTS: Record<string, Event> = {
  undisturbed: { inject: async () => {} },
  drain: {
    targetMs: 300,
    inject(node) {
      fleet.sfus[node]!.child.kill('SIGTERM');
      return () => fleet.sfus[node]!.done.then(() => fleet.startSfu(node, SFU));
    },
  },
  'worker killed': {
    targetMs: 1000,
    inject: async (node) => void process.kill((await fleet.node(node)).workers![0]!.pid, 'SIGKILL'),
  },
  'node killed': { targetMs: 2000, inject: (node) => signalNode(node, 'SIGKILL') },
  'node frozen': { targetMs: 2000, inject: (node) => signalNode(node, 'SIGSTOP') },
  'API replica killed': {
    async inject(_, trial) {
      await fleet.apis[trial % 2]!.stop('SIGKILL');
      return () => fleet.startApi(trial % 2);
    },
  },
  'NATS server killed': {
    async inject(_, trial) {
      await fleet.nats.kill(trial % 3);
      return () => fleet.nats.revive(trial % 3);
    },
  },
  'PostgreSQL killed': {
    async inject() {
      await fleet.killPostgres();
      return () => fleet.revivePostgres();
    },
  },
};

try {
  const role = { height: 360, client: { url: balancer.origin } };
  const { participants } = await sdkBrowser.meeting(fleet.tenant, { ada: role, ben: role, cy: role });
  const longestGap = async () =>
    Math.max(
      ...(await Promise.all(
        participants.map((participant) => participant.evaluate((app) => app.takeLongestGap())),
      )),
    );
  const frames = async () =>
    (await Promise.all(participants.map((participant) => participant.evaluate((app) => app.frames)))).reduce(
      (sum, own) => sum + own,
    );
  const paths = async () => (await fleet.sql('SELECT id FROM paths')).map(({ id }) => id as string);
  const waitForRecovery = async () => {
    await fleet.ready();
    await until('the old paths are closed', async () => (await paths()).length === participants.length);
    await everyPairHasMedia(participants);
  };

  const events = Object.entries(EVENTS).filter(
    ([name]) => name === 'undisturbed' || name.includes(flags.only),
  );
  const results = new Map(
    events.map(([name]) => [name, { gaps: [] as number[], rates: [] as number[], moves: 0 }]),
  );
  // The events alternate, so that a drift in the machine's speed affects the baseline too.
  for (let trial = 0; trial < Number(flags.trials); trial++) {
    for (const [name, { inject }] of events) {
      await waitForRecovery();
      const [node, before] = [await participants[trial % participants.length]!.node(), await paths()];
      await sleep(500);
      await longestGap();
      const [framesBefore, startedAt] = [await frames(), performance.now()];
      const repair = await inject(node, trial);
      await sleep(WINDOW_MS);
      const rate = ((await frames()) - framesBefore) / (performance.now() - startedAt);
      await everyPairHasMedia(participants);
      const gap = Math.round(await longestGap());
      await repair?.();
      const result = results.get(name)!;
      result.gaps.push(gap);
      result.rates.push(rate);
      result.moves += (await paths()).filter((id) => !before.includes(id)).length;
      console.error(`trial ${trial + 1}, ${name}: ${gap} ms`);
    }
  }

  const baseline = percentile(results.get('undisturbed')!.gaps, 0.95);
  const fullRate = percentile(results.get('undisturbed')!.rates, 0.5);
  printTable(
    [...results].map(([name, { gaps, rates, moves }]) => ({
      Event: name,
      'Median, ms': percentile(gaps, 0.5),
      'p95, ms': percentile(gaps, 0.95),
      'Worst, ms': Math.max(...gaps),
      'p95 to undisturbed': (percentile(gaps, 0.95) / baseline).toFixed(1),
      'Target p95, ms': EVENTS[name]!.targetMs ?? 'undisturbed',
      'Frames, to undisturbed': (percentile(rates, 0.5) / fullRate).toFixed(2),
      'Legs moved': moves,
    })),
  );
} finally {
  await Promise.all([sdkBrowser.close(), fleet.close()]);
  balancer.close();
}
