import { FLEET } from '@carillon/protocol/internal';
import { FLEET_REPLY_MS, type Bus } from '@carillon/service';
import { tryRun } from '../system/run.js';
import { findOnPath } from '../system/programs.js';
import { fail, ok, skip, type CheckResult, warn } from './finding.js';

/** Rings and pushes carry deadlines of a few seconds. */
const TOLERANCE_MS = 2000;
const FIX = 'Turn time synchronisation on, on each machine: `timedatectl set-ntp true`.';

/** Compares the nodes' and the database's clocks with this machine's, and asks timedatectl about NTP. Contacts no time server. */
export async function checkClocks(
  bus: Bus | undefined,
  databaseAheadMs: number | undefined,
): Promise<CheckResult> {
  const middle = Date.now() + FLEET_REPLY_MS / 2;
  const nodes = (await bus?.gather(FLEET.clock, {}, FLEET_REPLY_MS)) ?? [];
  const offsets = nodes.map(({ id, now }) => ({ id, ms: now - middle }));
  if (databaseAheadMs !== undefined) offsets.push({ id: 'the database', ms: databaseAheadMs });
  const wrong = offsets
    .filter(({ ms }) => Math.abs(ms) > TOLERANCE_MS)
    .map(({ id, ms }) => `${id} is ${Math.round(Math.abs(ms) / 1000)} s ${ms > 0 ? 'ahead' : 'behind'}`);
  if (wrong.length > 0) return fail(`Compared with this machine, ${wrong.join(', ')}.`, FIX);

  const system =
    findOnPath('timedatectl') &&
    (await tryRun('timedatectl', ['show', '--value', '--property=NTPSynchronized'], { timeoutMs: 3000 }))
      .stdout;
  if (system?.trim() === 'no') return warn("This machine's clock is not synchronised.", FIX);
  return offsets.length > 0
    ? ok(`All agree within ${TOLERANCE_MS / 1000} s.`)
    : skip('Nothing is running to compare with.');
}
