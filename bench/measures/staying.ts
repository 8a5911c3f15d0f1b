// The CPU time that idle members cost the API, PostgreSQL and NATS: keep-alives, and the SFU's check of its paths.
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../../e2e/support/fleet.ts';
import { mapLimit, LoadSocket } from '../../e2e/support/load-socket.ts';
import { cpuMs } from '../../e2e/support/processes.ts';
import type { Report } from './report.ts';

const [SIZES, IN_A_CALL, KEEP_ALIVE_MS] = [[0, 1000, 2000], 10, 5000];
const SECONDS = Number(process.env.SECONDS_MEASURED ?? 20);

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({ env: { CARILLON_SFU_MAX_LEGS: String(SIZES.at(-1)) } });
  const pids = {
    API: fleet.apis[0]!.child.pid!,
    PostgreSQL: fleet.postgres.pid,
    NATS: fleet.nats.servers[0]!.pid!,
  };
  const [timers, failures] = [[] as NodeJS.Timeout[], [] as Error[]];

  async function join(number: number) {
    const socket = await LoadSocket.open(fleet.tenant.origin);
    const { meeting_id, rtp_capabilities } = await socket.rpc('auth.hello', {
      token: fleet.tenant.token(`member-${number}`, { room: `room-${Math.floor(number / IN_A_CALL)}` }),
      ticks: true,
    });
    const { call } = await socket.rpc('calls.call', {
      channel_id: meeting_id,
      media: { rtp_capabilities, want: [] },
    });
    const alive = () =>
      void socket.rpc('calls.alive', { call_id: call.id }).catch((error) => failures.push(error));
    timers.push(setInterval(alive, KEEP_ALIVE_MS));
  }

  try {
    const rows = [];
    for (const size of SIZES) {
      const joined = timers.length;
      await mapLimit(size - joined, 4, (index) => join(joined + index));
      await sleep(2 * KEEP_ALIVE_MS);
      const before = Object.values(pids).map(cpuMs);
      await sleep(SECONDS * 1000);
      const shares = Object.entries(pids).map(([name, pid], index) => [
        name,
        `${((cpuMs(pid) - before[index]!) / SECONDS / 10).toFixed(1)}%`,
      ]);
      const [{ paths }] = await fleet.sql('SELECT count(*)::int AS paths FROM paths');
      if (paths !== size) failures.push(new Error(`${paths} of ${size} members still have a path.`));
      if (failures[0]) throw failures[0];
      rows.push({ Members: size, ...Object.fromEntries(shares) });
    }
    return { tables: { 'Staying in calls of ten, as a share of a core': rows }, verdicts: [] };
  } finally {
    timers.forEach(clearInterval);
    await fleet.close();
  }
}
