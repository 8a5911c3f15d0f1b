// The CPU time that idle members cost the API, PostgreSQL and NATS: keep-alives, and the SFU's check of its paths.
import { setTimeout as sleep } from 'node:timers/promises';
import { Fleet } from '../../e2e/support/fleet.ts';
import { mapLimit, LoadSocket } from '../../e2e/support/load-socket.ts';
import { cpuMs } from '../../e2e/support/processes.ts';
import { atMost, type Report } from './report.ts';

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

  /** Returns a function that counts the rows, of all tables, that have been written since now. */
  async function writesFromNow() {
    const [{ xid }] = await fleet.sql('SELECT pg_current_xact_id()::xid::text AS xid');
    const tables = await fleet.sql('SELECT relid::regclass::text AS name FROM pg_stat_user_tables');
    const counts = tables.map(
      ({ name }) => `(SELECT count(*) FROM ${name} WHERE age(xmin) < age('${xid}'::xid))`,
    );
    return async (): Promise<number> =>
      (await fleet.sql(`SELECT (${counts.join('+')})::int AS rows`))[0].rows;
  }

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
    const [rows, totals] = [[], [] as { share: number; written: number }[]];
    for (const size of SIZES) {
      const joined = timers.length;
      await mapLimit(size - joined, 4, (index) => join(joined + index));
      await sleep(3 * KEEP_ALIVE_MS);
      const writes = await writesFromNow();
      const before = Object.values(pids).map(cpuMs);
      await sleep(SECONDS * 1000);
      const percents = Object.values(pids).map((pid, index) => (cpuMs(pid) - before[index]!) / SECONDS / 10);
      const shares = Object.keys(pids).map((name, index) => [name, `${percents[index]!.toFixed(1)}%`]);
      const written = await writes();
      totals.push({ share: percents.reduce((sum, percent) => sum + percent), written });
      const [{ paths }] = await fleet.sql('SELECT count(*)::int AS paths FROM paths');
      if (paths !== size) failures.push(new Error(`${paths} of ${size} members still have a path.`));
      if (failures[0]) throw failures[0];
      rows.push({
        Members: size,
        ...Object.fromEntries(shares),
        'Rows written': written,
      });
    }
    return {
      tables: { 'Staying in calls of ten, as a share of a core': rows },
      verdicts: [
        atMost(`${SIZES.at(-1)} idle members, of a core`, totals.at(-1)!.share, 5, '%'),
        // A replica's heartbeat writes the same rows with no members.
        atMost('Rows that they write', totals.at(-1)!.written - totals[0]!.written, 0, ' rows'),
      ],
    };
  } finally {
    timers.forEach(clearInterval);
    await fleet.close();
  }
}
