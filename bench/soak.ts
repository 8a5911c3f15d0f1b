// Steady calls with no faults. It fails if a server's memory or open handles are still growing in its second half.
// Usage: npm run bench:soak -- [minutes]
import { setTimeout as sleep } from 'node:timers/promises';
import { stopAndAudit, startChaosFleet } from '../e2e/support/chaos/chaos-fleet.ts';
import { Traffic } from '../e2e/support/chaos/traffic.ts';
import { family, openHandles, residentBytes } from '../e2e/support/processes.ts';
import { percentile, printTable } from './figures.ts';
import { GC_ON_SIGNAL } from './measures/ringing.ts';

const [minutes = 20] = process.argv.slice(2).map(Number);
const SAMPLES_A_QUARTER = 10;
/** The most that a process may grow from the third quarter to the last. */
const MAX_GROWTH = { share: 0.05, handles: 8 };

const fleet = await startChaosFleet({ NODE_OPTIONS: GC_ON_SIGNAL });
try {
  const servers = [
    ...fleet.apis.map(({ child }, index) => [`API ${index}`, child.pid!] as const),
    ...Object.entries(fleet.sfus).map(([id, { child }]) => [`SFU ${id}`, child.pid!] as const),
  ];
  const watched = [
    ...servers,
    ...servers.flatMap(([name, pid]) =>
      family(pid)
        .slice(1)
        .map((worker) => [`${name}'s worker`, worker] as const),
    ),
  ];
  const traffic = new Traffic(fleet, 1, 8);
  const samples: { megabytes: number; handles: number }[][] = [];
  while (samples.length < 4 * SAMPLES_A_QUARTER) {
    await sleep((minutes * 60_000) / (4 * SAMPLES_A_QUARTER) - 1000);
    for (const [, pid] of servers) process.kill(pid, 'SIGUSR2');
    await sleep(1000);
    samples.push(
      watched.map(([, pid]) => ({ megabytes: residentBytes(pid) / 1e6, handles: openHandles(pid) })),
    );
  }
  const { calls, events, faults } = await stopAndAudit(fleet, traffic);

  const rows = watched.map(([name], index) => {
    const quarters = (field: 'megabytes' | 'handles') =>
      [0, 1, 2, 3].map((quarter) =>
        percentile(
          samples
            .slice(quarter * SAMPLES_A_QUARTER, (quarter + 1) * SAMPLES_A_QUARTER)
            .map((sample) => sample[index]![field]),
          0.5,
        ),
      );
    const [memory, handles] = [quarters('megabytes'), quarters('handles')];
    if (memory[3]! > memory[2]! * (1 + MAX_GROWTH.share) || handles[3]! > handles[2]! + MAX_GROWTH.handles)
      faults.push(`${name} is still growing`);
    return { '': name, 'MB, by quarter': memory.map(Math.round).join(', '), Handles: handles.join(', ') };
  });
  printTable(rows, `${minutes} minutes, ${calls} calls, ${events} events`);
  console.log(faults.join('\n') || '\nAll is flat, and nothing was lost or left behind.');
  process.exitCode = Number(faults.length > 0);
} finally {
  await fleet.close();
}
