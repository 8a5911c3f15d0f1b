import { Crowd, type CrowdOptions } from '@carillon/infra/load';
import type { Fleet } from '../../e2e/support/fleet.ts';
import { cpuMs } from '../../e2e/support/processes.ts';

/** The people of `carillon load`, in a room of this fleet. */
export function crowdOn(fleet: Fleet, room: string, media: CrowdOptions['media']) {
  const { account_sid: accountSid, api_key: apiKey, api_secret: apiSecret } = fleet.tenant.keys;
  return new Crowd({
    urls: fleet.origins,
    key: { accountSid, apiKey, apiSecret },
    room,
    prefix: room,
    media,
    kbps: 500,
  });
}

export function requireAllIn(crowd: Crowd) {
  const dropped = crowd.all.filter((member) => member.dropped).length;
  if (crowd.failures.size > 0 || dropped > 0)
    throw new Error(JSON.stringify({ dropped, failed: [...crowd.failures] }));
}

/** Returns a function that gives each server's CPU time since now, in ms. */
export function cpuFromNow(fleet: Fleet) {
  const pids = {
    API: fleet.apis[0]!.child.pid!,
    PostgreSQL: fleet.postgres.pid,
    NATS: fleet.nats.servers[0]!.pid!,
    SFU: fleet.sfus.a!.child.pid!,
  };
  const before = Object.values(pids).map(cpuMs);
  return () =>
    Object.fromEntries(Object.entries(pids).map(([name, pid], index) => [name, cpuMs(pid) - before[index]!]));
}

export const total = (spent: Record<string, number>) => Object.values(spent).reduce((sum, ms) => sum + ms);

export const divided = (spent: Record<string, number>, by: number) =>
  Object.fromEntries(Object.entries(spent).map(([name, ms]) => [name, Number((ms / by).toFixed(2))]));
