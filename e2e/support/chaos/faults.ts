import { setTimeout as sleep } from 'node:timers/promises';
import type { Fleet } from '../fleet.ts';
import { family } from '../processes.ts';
import { seeded } from './traffic.ts';

interface FaultTarget {
  pid: () => number;
  kill: () => Promise<unknown>;
  revive: () => Promise<unknown>;
}

/** Some are shorter and some longer than the timeouts after which a node, a replica or a member counts as lost. */
const LENGTHS_MS = [300, 1000, 1000, 2500, 2500, 6000];

function targetsOf(fleet: Fleet): Record<string, FaultTarget> {
  const apis = fleet.apis.map((_, index): [string, FaultTarget] => [
    `API ${index}`,
    {
      pid: () => fleet.apis[index]!.child.pid!,
      kill: () => fleet.apis[index]!.stop('SIGKILL'),
      revive: () => fleet.startApi(index),
    },
  ]);
  const sfus = Object.keys(fleet.sfus).map((id): [string, FaultTarget] => [
    `SFU ${id}`,
    {
      pid: () => fleet.sfus[id]!.child.pid!,
      kill: () => fleet.sfus[id]!.stop('SIGKILL'),
      revive: () => fleet.startSfu(id, { CARILLON_REGION: id }),
    },
  ]);
  const nats = fleet.nats.servers.map((_, index): [string, FaultTarget] => [
    `NATS ${index}`,
    {
      pid: () => fleet.nats.servers[index]!.pid!,
      kill: () => fleet.nats.kill(index),
      revive: () => fleet.nats.revive(index),
    },
  ]);
  return {
    ...Object.fromEntries([...apis, ...sfus, ...nats]),
    PostgreSQL: {
      pid: () => fleet.postgres.pid,
      kill: () => fleet.killPostgres(),
      revive: () => fleet.revivePostgres(),
    },
  };
}

function signal(pids: number[], name: NodeJS.Signals) {
  for (const pid of pids) {
    try {
      process.kill(pid, name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}

/** Kills and freezes every server in a seeded order, and then again in another. `only` chooses among names such as `kill API 0`. */
export async function injectFaults(
  fleet: Fleet,
  seed: number,
  count: number,
  onFault: (fault: string) => void,
  only?: string[],
) {
  const random = seeded(seed);
  const targets = targetsOf(fleet);
  const remaining: string[] = [];
  for (let done = 0; done < count; done++) {
    if (remaining.length === 0)
      remaining.push(...(only ?? Object.keys(targets).flatMap((name) => [`kill ${name}`, `freeze ${name}`])));
    const [fault] = remaining.splice(random.below(remaining.length), 1);
    const [target, ms] = [targets[fault!.replace(/^\w+ /, '')]!, random.pick(LENGTHS_MS)];
    onFault(`${fault} for ${ms} ms`);
    if (fault!.startsWith('kill')) {
      await Promise.all([target.kill(), sleep(ms)]);
      await target.revive();
    } else {
      const pids = family(target.pid());
      signal(pids, 'SIGSTOP');
      await sleep(ms);
      signal(pids, 'SIGCONT');
    }
    await sleep(random.below(1500));
  }
}
