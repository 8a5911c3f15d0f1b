import type { Env } from '../command.ts';
import { Fleet, SHORT_LIFESPANS } from '../fleet.ts';
import { until } from '../until.ts';
import { discrepancies, leftovers } from './checker.ts';
import type { Traffic } from './traffic.ts';

/** Two API replicas, three SFUs and a NATS cluster of three. */
export function startChaosFleet(env: Env = {}) {
  const sfus = Object.fromEntries(['a', 'b', 'c'].map((id) => [id, { CARILLON_REGION: id }]));
  return Fleet.start({
    apis: 2,
    natsServers: 3,
    sfus,
    env: { ...SHORT_LIFESPANS, CARILLON_RING_TIMEOUT_SEC: '10', ...env },
  });
}

/** Stops the traffic, waits for every call to end, and returns each inconsistency, leak and logged error. */
export async function stopAndAudit(fleet: Fleet, traffic: Traffic) {
  await traffic.stop();
  const left = await until(
    'nothing is left',
    async () => (await leftovers(fleet)).length === 0 && [],
    45_000,
  ).catch(() => leftovers(fleet));
  const { faults, ...counts } = await discrepancies(fleet, traffic);
  return {
    ...counts,
    faults: [...(left as string[]), ...faults, ...traffic.unexpectedErrors, ...fleet.errors()],
  };
}
