// The time from one member's `calls.send_data` to another's `data.received`, beside a request that does nothing.
import { Fleet, LONG_LIFESPANS } from '../../e2e/support/fleet.ts';
import { LoadSocket, mapLimit } from '../../e2e/support/load-socket.ts';
import { percentile } from '../figures.ts';
import { atMost, type Report } from './report.ts';

const [SIZES, SAMPLES, WARM_UP] = [[2, 100], 100, 20];

async function timesOf(task: () => Promise<unknown>) {
  const times = await mapLimit(WARM_UP + SAMPLES, 1, async () => {
    const start = performance.now();
    await task();
    return performance.now() - start;
  });
  return times.slice(WARM_UP);
}

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({ apis: 2, sfus: {}, env: LONG_LIFESPANS });

  /** Members alternate between the replicas, so each message crosses NATS. */
  async function join(room: string, number: number) {
    const socket = await LoadSocket.open(fleet.origins[number % 2]!);
    const { meeting_id } = await socket.rpc('auth.hello', {
      token: fleet.tenant.token(`member-${number}`, { room }),
    });
    return { socket, call_id: (await socket.rpc('calls.call', { channel_id: meeting_id })).call.id };
  }

  try {
    const results = [];
    for (const size of SIZES) {
      const members = await mapLimit(size, 1, (number) => join(`room-${size}`, number));
      const [{ socket: sender, call_id }, { socket: receiver }] = [members[0]!, members.at(-1)!];
      const ping = percentile(await timesOf(() => sender.rpc('session.ping')), 0.5);
      for (const bytes of [100, 16_384]) {
        const times = await timesOf(() =>
          Promise.all([
            new Promise<void>((resolve) => (receiver.onPush = ({ topic }) => topic && resolve())),
            sender.rpc('calls.send_data', { call_id, topic: 'bench', payload: 'x'.repeat(bytes) }),
          ]),
        );
        results.push({ size, bytes, ping, median: percentile(times, 0.5), p99: percentile(times, 0.99) });
      }
      for (const { socket } of members) socket.close();
    }
    const rows = results.map(({ size, bytes, ping, median, p99 }) => ({
      Members: size,
      Bytes: bytes,
      'Median, ms': median.toFixed(1),
      'p99, ms': p99.toFixed(1),
      'Median, to a ping': (median / ping).toFixed(1),
    }));
    const worst = Math.max(...results.map(({ median }) => median));
    return {
      tables: { 'A data message to everyone': rows },
      verdicts: [atMost('Data message: the worst median', worst, 20, ' ms')],
    };
  } finally {
    await fleet.close();
  }
}
