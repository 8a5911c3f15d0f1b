// Each scene is a fleet with one call of three in it, and the faults that can be injected there.
import type { NodeStatus } from '@carillon/protocol/internal';
import { Fleet } from '../../e2e/support/fleet.ts';
import { PipeRelay } from '../../e2e/support/pipe-relay.ts';
import { freePort } from '../../e2e/support/ports.ts';
import { delayBy, TcpRelay, UdpRelay } from '../../e2e/support/relay.ts';

type Repair = () => Promise<unknown>;

interface Conditions {
  roundTripMs: number;
  standbys: boolean;
}

export interface Fault {
  targets?: { video: number; audio: number };
  /** `node` carries one or two of the three participants. */
  inject: (node: NodeStatus, trial: number) => Promise<Repair | void> | Repair | void;
  /** Whether the next trial needs a new call. */
  rejoin?: boolean;
}

/** The SFUs `a`, `b` and `c`. With a round trip, or `relayed`, browsers reach every server through a relay. */
async function startFleet(
  { roundTripMs, standbys }: Conditions,
  { legs = 2, relayed = false, apis = 1, natsServers = 1 },
) {
  const fleet = await Fleet.start({
    apis,
    natsServers,
    sfus: {},
    env: standbys ? {} : { CARILLON_STANDBY_CALL_LEGS: '0' },
  });
  const signalling = await TcpRelay.to(...fleet.origins);
  if (roundTripMs > 0) signalling.through = () => delayBy(roundTripMs / 2);
  const nats: UdpRelay[] = [];
  const settings: Record<string, Record<string, string>> = {};
  for (const id of ['a', 'b', 'c']) {
    settings[id] = { CARILLON_SFU_MAX_LEGS: String(legs) };
    if (!relayed && roundTripMs === 0) continue;
    const port = await freePort();
    const nat = await UdpRelay.start('127.0.0.4', '127.0.0.3', port);
    if (roundTripMs > 0) nat.pass = (_, __, deliver) => void setTimeout(deliver, roundTripMs / 2);
    nats.push(nat);
    Object.assign(settings[id], {
      CARILLON_HOST: '127.0.0.3',
      CARILLON_ANNOUNCED_ADDRESS: '127.0.0.4',
      CARILLON_PIPE_ADDRESS: '127.0.0.3',
      CARILLON_RTC_PORTS: `${port}-${port}`,
    });
  }
  const startSfu = (id: string) => fleet.startSfu(id, settings[id]);
  return {
    fleet,
    signalling,
    nats,
    settings,
    // Full nodes have no room for one.
    standbys: standbys && legs > 1,
    startSfu,
    startSfus: () => Promise.all(Object.keys(settings).map(startSfu)),
    async close() {
      await fleet.close();
      for (const relay of [signalling, ...nats]) relay.close();
    },
  };
}

export type Scene = Awaited<ReturnType<typeof startFleet>> & { faults: Record<string, Fault> };

export const SCENES: Record<string, (conditions: Conditions) => Promise<Scene>> = {
  async sfu(conditions) {
    const scene = await startFleet(conditions, {});
    const { fleet, startSfu } = scene;
    const signalNode = ({ id: node }: NodeStatus, signal: NodeJS.Signals) => {
      const { child, done } = fleet.sfus[node]!;
      process.kill(signal === 'SIGTERM' ? child.pid! : -child.pid!, signal);
      return async () => {
        if (signal === 'SIGSTOP') process.kill(-child.pid!, 'SIGKILL');
        await done;
        await startSfu(node);
      };
    };
    const killed = { video: 400, audio: 250 };
    const faults: Scene['faults'] = {
      'an SFU drains': { targets: { video: 50, audio: 0 }, inject: (node) => signalNode(node, 'SIGTERM') },
      'a worker is killed': {
        targets: killed,
        inject: (node) => void process.kill(node.workers![0]!.pid, 'SIGKILL'),
      },
      'an SFU is killed': { targets: killed, inject: (node) => signalNode(node, 'SIGKILL') },
      'an SFU freezes': {
        targets: { video: 800, audio: 600 },
        inject: (node) => signalNode(node, 'SIGSTOP'),
      },
    };
    return { ...scene, faults };
  },

  async address(conditions) {
    const scene = await startFleet(conditions, { relayed: true });
    const inject = () => [scene.signalling, ...scene.nats].forEach((relay) => relay.silence());
    return {
      ...scene,
      faults: { "the browsers' address changes": { targets: { video: 800, audio: 600 }, inject } },
    };
  },

  async pipe(conditions) {
    const scene = await startFleet(conditions, { legs: 1 });
    const link = await PipeRelay.start(scene.fleet);
    Object.assign(scene.settings['a']!, link.settings[0]);
    Object.assign(scene.settings['b']!, link.settings[1]);
    const inject = () => {
      link.blocked = true;
      return async () => (link.blocked = false);
    };
    return {
      ...scene,
      faults: { 'a pipe is blocked': { targets: { video: 1500, audio: 1500 }, inject, rejoin: true } },
      close: () => scene.close().finally(() => link.close()),
    };
  },

  async control(conditions) {
    const scene = await startFleet(conditions, { apis: 2, natsServers: 3 });
    const { fleet } = scene;
    const faults: Scene['faults'] = {
      'an API replica is killed': {
        async inject(_, trial) {
          await fleet.apis[trial % 2]!.stop('SIGKILL');
          return () => fleet.startApi(trial % 2);
        },
      },
      'a NATS server is killed': {
        async inject(_, trial) {
          await fleet.nats.kill(trial % 3);
          return () => fleet.nats.revive(trial % 3);
        },
      },
      'PostgreSQL is killed': {
        async inject() {
          await fleet.killPostgres();
          return () => fleet.revivePostgres();
        },
      },
    };
    return { ...scene, faults };
  },
};
