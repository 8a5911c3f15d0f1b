import { z } from 'zod';
import { mediasoupSchema } from '../model/rtp.js';
import { emptySchema, idSchema } from '../model/scalars.js';
import { keepUnknown } from '../tolerant.js';
import { mediaPolicySchema } from './media-policy.js';
import type { Method } from './message.js';
import { hostMuteSchema } from './sfu.js';

/** How often an SFU announces itself. Four missed in a row mark it as lost. */
export const HEARTBEAT_MS = 200;
/** The period of a node that has nothing to move, or nowhere to move it. */
export const SLOW_HEARTBEAT_MS = 1000;

const workerStatusSchema = z.object({
  id: z.string(),
  pid: z.int(),
  legs: z.int(),
  max_legs: z.int(),
  busy: z.boolean(),
  /** Unset by an SFU of release 0.1.0, which counts a viewer as a leg. */
  viewers: z.int().optional(),
  max_viewers: z.int().optional(),
  /** Its ICE-TCP port. An API replica keeps a connection open to it, which closes when the worker exits. */
  tcp: z.object({ host: z.string(), port: z.int() }).optional(),
});

const nodeStatusSchema = z.object({
  id: z.string(),
  /** A newer release may have more roles. Their nodes are listed under the name that they give. */
  role: keepUnknown(z.enum(['api', 'sfu', 'voice'])),
  pid: z.int(),
  region: z.string(),
  legs: z.int(),
  /** SFUs set all the fields below. Voice nodes set `max_legs`, `draining` and `address`. */
  max_legs: z.int().optional(),
  draining: z.boolean().optional(),
  address: z.string().optional(),
  /** The busiest worker's share of a core. */
  cpu: z.number().optional(),
  /** Only an SFU may set this: the API places paths on any worker that a heartbeat lists. */
  workers: z.array(workerStatusSchema).optional(),
  routers: z.int().optional(),
  transports: z.int().optional(),
  pipes: z.int().optional(),
  producers: z.int().optional(),
  consumers: z.int().optional(),
  standbys: z.int().optional(),
  viewers: z.int().optional(),
  max_viewers: z.int().optional(),
});

/** The federated peers that may receive each call's media, once for each room. Null is the main room. */
const peersSchema = z
  .array(z.object({ call_id: idSchema, domain: z.string(), breakout_id: idSchema.nullable().default(null) }))
  .default([]);

/** A path's part of its call's digest, which is their sum. PostgreSQL computes the same from the table. */
export function pathDigest(pathId: string): number {
  return Number.parseInt(pathId.slice(-7), 16) + 1;
}

export const FLEET = {
  /** A heartbeat. `incarnation` tells a restarted node from the one that had its id before. */
  heartbeat: {
    subject: (nodeId: string): string => `carillon.fleet.heartbeat.${nodeId}`,
    body: nodeStatusSchema.extend({
      incarnation: z.string(),
      /** Unset by an SFU of release 0.1.0, which reads no `MediaPolicy`. */
      enforces_policy: z.boolean().optional(),
      /** Unset by an SFU of release 0.1.0, which cannot relay a track between two others. */
      relays: z.boolean().optional(),
      /** Unset by an SFU of release 0.1.0, which would count a standby as a leg. */
      takes_standbys: z.boolean().optional(),
      /** The workers from which it gets no media, either directly or through a relay. */
      unreachable: z.array(z.string()).optional(),
      /** Set while its heartbeats come at `SLOW_HEARTBEAT_MS`. */
      slow: z.boolean().optional(),
    }),
  },
  /** An API replica sends this to itself, to tell a silent node from a silent NATS. */
  echo: {
    subject: (replicaId: string): string => `carillon.fleet.echo.${replicaId}`,
    body: z.object({ number: z.int(), sent_at: z.number() }),
  },
  /** Every node answers. */
  status: { subject: (): string => 'carillon.fleet.status', body: emptySchema, reply: nodeStatusSchema },
  /** Every node answers, with its time in milliseconds. */
  clock: {
    subject: (): string => 'carillon.fleet.clock',
    body: emptySchema,
    reply: z.object({ id: z.string(), now: z.number() }),
  },
  capabilities: {
    subject: (): string => 'carillon.fleet.capabilities',
    body: emptySchema,
    reply: z.object({ rtp_capabilities: mediasoupSchema }),
  },
  drain: {
    subject: (nodeId: string): string => `carillon.fleet.drain.${nodeId}`,
    body: emptySchema,
    reply: nodeStatusSchema,
  },
  /** An SFU asks any API replica what has changed in its calls. Where nothing has, the reply is empty. */
  checkCalls: {
    subject: (): string => 'carillon.fleet.check_calls',
    body: z.object({
      worker_ids: z.array(z.string()),
      calls: z.array(
        z.object({
          id: idSchema,
          /** That of the last whole policy that the SFU got. */
          version: z.int(),
          /** Of the call's paths on these workers. */
          digest: z.number(),
          /** The far ends of the pipes that it doubts are still wanted. */
          pipes_to: z.array(z.string()),
        }),
      ),
    }),
    reply: z.object({
      /** The calls whose digest is another. */
      differing: z.array(idSchema),
      /** By call id: the rules of every leg. Those that do not fit come in a later reply. */
      policies: z.record(idSchema, mediaPolicySchema),
      /** Those of `pipes_to` that have a path in the call. */
      present: z.array(z.object({ call_id: idSchema, worker_id: z.string() })),
      peers: peersSchema,
    }),
  },
  /** An SFU asks any API replica which of these paths the database does not have. */
  checkPaths: {
    subject: (): string => 'carillon.fleet.check_paths',
    body: z.object({ path_ids: z.array(idSchema) }),
    reply: z.object({ gone: z.array(idSchema) }),
  },
  /** Takes the place of those two to and from release 0.1.0: every path of these calls, on whichever worker. */
  paths: {
    subject: (): string => 'carillon.fleet.paths',
    body: z.object({ call_ids: z.array(idSchema) }),
    reply: z.object({
      paths: z.array(
        z.object({ id: idSchema, call_id: idSchema, worker_id: z.string(), silence: hostMuteSchema }),
      ),
      peers: peersSchema,
    }),
  },
  /** A worker that gets nothing from `origin` asks any API replica for a third one, to relay its tracks. */
  relay: {
    subject: (): string => 'carillon.fleet.relay',
    body: z.object({
      call_id: idSchema,
      worker_id: z.string(),
      origin: z.string(),
      /** The relays that have failed. */
      tried: z.array(z.string()),
    }),
    reply: z.object({ worker_id: z.string().nullable() }),
  },
  /**
   * An API replica tells the nodes, every few seconds, whether they may send their heartbeats slowly, and how many
   * there are of each role. Release 0.1.0 would take a slow one for lost, and says nothing.
   */
  pace: {
    subject: (): string => 'carillon.fleet.pace',
    body: z.object({ allowed: z.boolean(), nodes: z.record(z.string(), z.int()) }),
  },
  /** An API replica has seen a worker come, go or start to drain. */
  changed: { subject: (): string => 'carillon.fleet.changed', body: emptySchema },
  /** Asks any API replica to replace the key that signs requests to peers. */
  rotateKey: {
    subject: (): string => 'carillon.fleet.rotate_key',
    body: z.object({ revoke: z.boolean() }),
    reply: z.object({ key_id: z.string() }),
  },
} satisfies Record<string, Omit<Method, 'reply'> & Partial<Method>>;

export type NodeStatus = z.infer<typeof nodeStatusSchema>;
export type WorkerStatus = z.infer<typeof workerStatusSchema>;
