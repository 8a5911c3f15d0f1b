import { FLEET } from '@carillon/protocol/internal';
import { FLEET_REPLY_MS, type Bus } from '@carillon/service';
import { attempt } from '../system/run.js';
import { findOnPath } from '../system/programs.js';
import { fail, ok, skip, type Verdict, warn } from './finding.js';

/** Rings and pushes carry deadlines of a few seconds. */
const TOLERANCE_MS = 2000;
const FIX = 'Turn time synchronisation on, on each machine: `timedatectl set-ntp true`.';

/** No outside host is asked. Whether the clocks are right, as well as equal, is for the system to say. */
export async function checkClocks(
  bus: Bus | undefined,
  databaseAheadMs: number | undefined,
): Promise<Verdict> {
  const middle = Date.now() + FLEET_REPLY_MS / 2;
  const nodes = (await bus?.gather(FLEET.clock, {}, FLEET_REPLY_MS)) ?? [];
  const leads = nodes.map(({ id, now }) => ({ id, ms: now - middle }));
  if (databaseAheadMs !== undefined) leads.push({ id: 'the database', ms: databaseAheadMs });
  const wrong = leads
    .filter(({ ms }) => Math.abs(ms) > TOLERANCE_MS)
    .map(({ id, ms }) => `${id} is ${Math.round(Math.abs(ms) / 1000)} s ${ms > 0 ? 'ahead' : 'behind'}`);
  if (wrong.length > 0) return fail(`Against this machine, ${wrong.join(', ')}.`, FIX);

  const system =
    findOnPath('timedatectl') &&
    (await attempt('timedatectl', ['show', '--value', '--property=NTPSynchronized'], { timeoutMs: 3000 }))
      .stdout;
  if (system?.trim() === 'no') return warn("This machine's clock is not synchronised.", FIX);
  return leads.length > 0
    ? ok(`All agree within ${TOLERANCE_MS / 1000} s.`)
    : skip('Nothing is running to compare with.');
}
