// Ring, answer and hang up, with 5,000 idle sockets open.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DeliverPolicy, jetstream } from '@nats-io/jetstream';
import { Fleet } from '../../e2e/support/fleet.ts';
import { mapLimit, LoadSocket } from '../../e2e/support/load-socket.ts';
import { cpuMs, residentBytes } from '../../e2e/support/processes.ts';
import { percentile } from '../figures.ts';
import { bareCycles } from './bare-cycles.ts';
import { atLeast, atMost, type Report } from './report.ts';

const [IDLE, PAIRS, AT_ONCE] = [5000, 100, 16];
const [ROUNDS, ROUND_SECONDS] = [8, 5];
const SECONDS = Number(process.env.SECONDS_MEASURED ?? 20);
export const GC_ON_SIGNAL = `--expose-gc --import=${join(import.meta.dirname, 'collect-garbage.mjs')}`;

async function perSecond(seconds: number, cycle: (index: number) => Promise<unknown>) {
  const start = performance.now();
  let count = 0;
  await mapLimit(AT_ONCE, AT_ONCE, async (index) => {
    for (; performance.now() - start < seconds * 1000; count++) await cycle(index);
  });
  return count / ((performance.now() - start) / 1000);
}

async function pairOf(caller: LoadSocket, callee: LoadSocket, identity: string) {
  const channel_id = (await caller.rpc('channels.direct', { identity })).channel.id;
  /** One cycle. Returns the time until the ring, and when each command was sent, by the sequence of its last event. */
  return async () => {
    const rung = new Promise<number>(
      (resolve) => (callee.onPush = ({ event }) => event === 'call.incoming' && resolve(performance.now())),
    );
    const start = performance.now();
    const [{ call }, rungAt] = await Promise.all([
      caller.rpc('calls.call', { channel_id, type: 'voice', request_id: randomUUID() }),
      rung,
    ]);
    const answeredAt = performance.now();
    await callee.rpc('calls.join', { call_id: call.id, request_id: randomUUID() });
    const hungUpAt = performance.now();
    await caller.rpc('calls.hangup', { call_id: call.id });
    return { id: call.id as string, ringMs: rungAt - start, sent: { 3: start, 4: answeredAt, 7: hungUpAt } };
  };
}

/** Calls start at a fixed rate, without waiting for earlier ones. */
async function latencies(fleet: Fleet, pairs: Awaited<ReturnType<typeof pairOf>>[], rate: number) {
  const consumer = await jetstream(fleet.bus.nc).consumers.get('CARILLON_EVENTS', {
    deliver_policy: DeliverPolicy.New,
  });
  const arrivals = new Map<string, number>();
  const messages = await consumer.consume({
    callback: (message) => {
      const { subject, sequence } = message.json<{ subject: string; sequence: number }>();
      arrivals.set(`${subject} ${sequence}`, performance.now());
    },
  });
  const [start, free] = [performance.now(), [...pairs]];
  const running: ReturnType<(typeof pairs)[number]>[] = [];
  for (let count = 0; count < rate * SECONDS; count++) {
    await sleep(Math.max(0, start + (count * 1000) / rate - performance.now()));
    const pair = free.shift()!;
    running.push(pair().finally(() => free.push(pair)));
  }
  const cycles = await Promise.all(running);
  await sleep(1000);
  messages.stop();
  return {
    ring: cycles.map(({ ringMs }) => ringMs),
    event: cycles.flatMap(({ id, sent }) =>
      Object.entries(sent).map(([sequence, at]) => (arrivals.get(`${id} ${sequence}`) ?? Infinity) - at),
    ),
  };
}

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({
    env: { NODE_OPTIONS: `${GC_ON_SIGNAL} ${process.env.NODE_OPTIONS ?? ''}` },
  });
  const api = fleet.apis[0]!.child;
  const signIn = async (identity: string) => {
    const socket = await LoadSocket.open(fleet.tenant.origin);
    await socket.rpc('auth.hello', {
      token: fleet.tenant.token(identity),
      device_id: randomUUID(),
      ticks: true,
    });
    return socket;
  };
  const memory = async () => {
    api.kill('SIGUSR2');
    await sleep(2000);
    return residentBytes(api.pid!);
  };
  try {
    const pairs = await mapLimit(PAIRS, 8, async (index) =>
      pairOf(await signIn(`caller-${index}`), await signIn(`callee-${index}`), `callee-${index}`),
    );
    await perSecond(5, (index) => pairs[index]!());
    const before = await memory();
    await mapLimit(IDLE, 16, (index) => signIn(`idle-${index}`));
    const perSocket = ((await memory()) - before) / IDLE / 1000;

    const bare = await bareCycles(fleet, await fleet.history((await pairs[0]!()).id));
    const pids = [api.pid!, fleet.postgres.pid, fleet.nats.servers[0]!.pid!];
    let [baseline, rate, spent] = [0, 0, [0, 0, 0]];
    // Carillon and the baseline alternate, because a shared machine's speed drifts by more than the target's margin.
    for (let round = 0; round < ROUNDS; round++) {
      baseline += (await perSecond(ROUND_SECONDS, bare.cycle)) / ROUNDS;
      const cpu = pids.map(cpuMs);
      rate += (await perSecond(ROUND_SECONDS, (index) => pairs[index]!())) / ROUNDS;
      spent = pids.map((pid, index) => spent[index]! + cpuMs(pid) - cpu[index]!);
    }
    await bare.close();
    const [apiMs, postgresMs, natsMs] = spent.map((ms) => (ms / (rate * ROUNDS * ROUND_SECONDS)).toFixed(1));
    const { ring, event } = await latencies(fleet, pairs, rate / 2);

    const ratio = rate / baseline;
    const quantiles = (name: string, values: number[]) => ({
      '': name,
      Median: percentile(values, 0.5).toFixed(1),
      p99: percentile(values, 0.99).toFixed(1),
    });
    return {
      tables: {
        'Cycles of ring, answer and hang-up': [
          {
            '': 'Carillon',
            'A second': Math.round(rate),
            'CPU a cycle': `API ${apiMs} ms, PostgreSQL ${postgresMs} ms, NATS ${natsMs} ms`,
          },
          { '': 'a bare script', 'A second': Math.round(baseline), 'CPU a cycle': '' },
        ],
        'At half that rate, ms': [
          quantiles('command to ring', ring),
          quantiles('command to a NATS consumer', event),
        ],
      },
      verdicts: [
        atLeast('Cycles a second, to a bare script', ratio, 0.7),
        atMost('Ring, p99', percentile(ring, 0.99), 100, ' ms'),
        atMost('Command to a NATS consumer, p99', percentile(event, 0.99), 50, ' ms'),
        atMost('API memory for an idle socket', perSocket, 40, ' kB'),
      ],
    };
  } finally {
    await fleet.close();
  }
}
