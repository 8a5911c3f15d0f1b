// A thousand participants join one call, while two other users of the same account ring each other on the same replica.
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../../e2e/support/fleet.ts';
import { percentile } from '../figures.ts';
import { cpuFromNow, crowdOn, divided, requireAllIn } from './crowds.ts';
import { atMost, type Report } from './report.ts';
import { Ringer } from './ringer.ts';

const PARTICIPANTS = 1000;
/** A little faster than the target asks. */
const PER_SECOND = 55;

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({ env: { CARILLON_SFU_WORKERS: '2', CARILLON_SFU_WORKER_LEGS: '600' } });
  const [warmUp, crowd] = [crowdOn(fleet, 'warm-up', 'negotiated'), crowdOn(fleet, 'hall', 'negotiated')];
  const ringer = await Ringer.start(fleet);
  try {
    await warmUp.add('participant', 200);
    await warmUp.leave();
    await ringer.during(() => sleep(5000));
    const quiet = await ringer.during(() => sleep(5000));
    await crowd.add('speaker', 1);
    const spent = cpuFromNow(fleet);
    let arrival!: Awaited<ReturnType<typeof crowd.add>>;
    const busy = await ringer.during(
      async () => (arrival = await crowd.add('participant', PARTICIPANTS - 1, PER_SECOND)),
    );
    const cpu = divided(spent(), PARTICIPANTS);
    requireAllIn(crowd);
    await sleep(1000);
    const received = () => crowd.all.reduce((sum, { socket }) => sum + socket.bytesReceived, 0);
    const joinBytes = received();
    const endAt = performance.now();
    await fleet.tenant.rest('endCall', { call_id: crowd.all[0]!.callId });
    const endMs = performance.now() - endAt;
    await sleep(1500);
    const rings = (name: string, times: number[]) => ({
      '': name,
      Rings: times.length,
      Median: percentile(times, 0.5).toFixed(1),
      p99: percentile(times, 0.99).toFixed(1),
    });
    return {
      tables: {
        [`${PARTICIPANTS} participants join`]: [
          {
            Seconds: arrival.seconds.toFixed(1),
            'Median, ms': Math.round(percentile(arrival.timesMs, 0.5)),
            'p99, ms': Math.round(percentile(arrival.timesMs, 0.99)),
            'MB on all sockets': Math.round(joinBytes / 1e6),
            'To end it, ms': Math.round(endMs),
            'Bytes of the end, for each': Math.round((received() - joinBytes) / PARTICIPANTS),
          },
        ],
        'CPU for each participant who joins, ms': [cpu],
        'A ring elsewhere, ms': [rings('before', quiet), rings('while they join', busy)],
      },
      verdicts: [
        atMost(`${PARTICIPANTS} participants join`, arrival.seconds, 20, ' s'),
        atMost('A ring meanwhile, p99', percentile(busy, 0.99), 100, ' ms'),
      ],
    };
  } finally {
    crowd.close();
    await ringer.close();
    await fleet.close();
  }
}
