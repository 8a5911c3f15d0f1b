import type { NodeStatus } from '@carillon/protocol/internal';
import { Counter, Gauge } from 'prom-client';

export const metrics = {
  workerDeaths: new Counter({
    name: 'carillon_sfu_worker_deaths_total',
    help: 'Workers that died or froze.',
  }),
  blockedPipes: new Counter({
    name: 'carillon_sfu_blocked_pipes_total',
    help: 'Pipes from other SFUs over which nothing arrived.',
  }),
  unreached: new Counter({
    name: 'carillon_sfu_unreached_transports_total',
    help: 'Transports that their browser never reached. Check the announced address and the firewall.',
  }),
};

const GAUGES = {
  legs: 'Legs on this node.',
  max_legs: 'Legs that this node takes.',
  viewers: 'Viewers on this node.',
  max_viewers: 'Viewers that this node takes.',
  standbys: 'Standby paths on this node, for legs on others.',
  draining: '1 while the node is draining.',
  cpu: "The busiest worker's share of a core.",
  routers: 'Routers: one for each call on each worker.',
  transports: 'WebRTC transports: two for each path.',
  pipes: 'Ends of pipes between workers.',
  producers: 'Tracks coming in, from browsers and pipes.',
  consumers: 'Tracks going out, to browsers and pipes.',
} satisfies Partial<Record<keyof NodeStatus, string>>;

export function exposeStatus(status: () => NodeStatus): void {
  for (const [field, help] of Object.entries(GAUGES)) {
    const gauge: Gauge = new Gauge({
      name: `carillon_sfu_${field}`,
      help,
      collect: () => gauge.set(Number(status()[field as keyof typeof GAUGES])),
    });
  }
}
