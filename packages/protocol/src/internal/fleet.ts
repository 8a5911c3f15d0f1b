import { z } from 'zod';
import { mediasoupSchema } from '../model/rtp.js';
import { emptySchema, idSchema } from '../model/scalars.js';
import { keepUnknown } from '../tolerant.js';
import { mediaPolicySchema } from './media-policy.js';
import type { Method } from './message.js';
import { hostMuteSchema } from './sfu.js';

/** How often an SFU announces itself. Four missed in a row mark it as lost. */
export const HEARTBEAT_MS = 200;

const workerStatusSchema = z.object({
  id: z.string(),
  pid: z.int(),
  legs: z.int(),
  max_legs: z.int(),
  busy: z.boolean(),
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
});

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
  /** An SFU asks any API replica which paths of these calls should exist, on whichever worker. */
  paths: {
    subject: (): string => 'carillon.fleet.paths',
    body: z.object({
      call_ids: z.array(idSchema),
      /** By call id: the version of the last whole policy that the SFU got. */
      policy_versions: z.record(idSchema, z.int()).optional(),
    }),
    reply: z.object({
      paths: z.array(
        z.object({
          id: idSchema,
          call_id: idSchema,
          worker_id: z.string(),
          /** Only to and from release 0.1.0, in place of `policies`. */
          silence: hostMuteSchema.optional(),
        }),
      ),
      /** The federated peers that may receive each call's media, once for each room. Null is the main room. */
      peers: z
        .array(
          z.object({ call_id: idSchema, domain: z.string(), breakout_id: idSchema.nullable().default(null) }),
        )
        .default([]),
      /** By call id: the rules of every leg, unless `policy_versions` has that version. */
      policies: z.record(idSchema, mediaPolicySchema).optional(),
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
