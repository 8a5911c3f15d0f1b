import { setTimeout as sleep } from 'node:timers/promises';
import type { Fleet } from '../fleet.ts';
import { family } from '../processes.ts';
import { seeded } from './traffic.ts';

interface Victim {
  pid: () => number;
  kill: () => Promise<unknown>;
  revive: () => Promise<unknown>;
}

/** On both sides of the times after which a node, a replica and a member are taken for dead. */
const LENGTHS_MS = [300, 1000, 1000, 2500, 2500, 6000];

function victimsOf(fleet: Fleet): Record<string, Victim> {
  const apis = fleet.apis.map((_, index): [string, Victim] => [
    `API ${index}`,
    {
      pid: () => fleet.apis[index]!.child.pid!,
      kill: () => fleet.apis[index]!.stop('SIGKILL'),
      revive: () => fleet.startApi(index),
    },
  ]);
  const sfus = Object.keys(fleet.sfus).map((id): [string, Victim] => [
    `SFU ${id}`,
    {
      pid: () => fleet.sfus[id]!.child.pid!,
      kill: () => fleet.sfus[id]!.stop('SIGKILL'),
      revive: () => fleet.startSfu(id, { CARILLON_REGION: id }),
    },
  ]);
  const nats = fleet.nats.servers.map((_, index): [string, Victim] => [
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
  tell: (fault: string) => void,
  only?: string[],
) {
  const random = seeded(seed);
  const victims = victimsOf(fleet);
  const deck: string[] = [];
  for (let done = 0; done < count; done++) {
    if (deck.length === 0)
      deck.push(...(only ?? Object.keys(victims).flatMap((name) => [`kill ${name}`, `freeze ${name}`])));
    const [fault] = deck.splice(random.below(deck.length), 1);
    const [victim, ms] = [victims[fault!.replace(/^\w+ /, '')]!, random.pick(LENGTHS_MS)];
    tell(`${fault} for ${ms} ms`);
    if (fault!.startsWith('kill')) {
      await Promise.all([victim.kill(), sleep(ms)]);
      await victim.revive();
    } else {
      const pids = family(victim.pid());
      signal(pids, 'SIGSTOP');
      await sleep(ms);
      signal(pids, 'SIGCONT');
    }
    await sleep(random.below(1500));
  }
}
