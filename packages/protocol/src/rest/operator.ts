import { z } from 'zod';
import { callSchema } from '../model/call.js';
import { qualitySchema } from '../model/media.js';
import {
  accountSidSchema,
  emptySchema,
  idSchema,
  legIdSchema,
  nextCursorSchema,
  pageFields,
  timeSchema,
} from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const nodeSchema = z
  .object({
    id: z.string(),
    role: z.enum(['api', 'sfu', 'voice']),
    region: z.string(),
    legs: z.int(),
    max_legs: z.int().nullable(),
    cpu: z.number().nullable().describe("The busiest worker's share of a core."),
    address: z.string().nullable(),
    draining: z.boolean(),
  })
  .meta({ id: 'Node' });

const operatorCallSchema = callSchema
  .extend({
    account_sid: accountSidSchema,
    channel_name: z.string().nullable(),
    paths: z
      .array(z.object({ leg_id: legIdSchema, node: z.string(), quality: qualitySchema.nullable() }))
      .describe('The SFU node of each leg that has media. `quality` is null if the node did not answer.'),
  })
  .meta({ id: 'OverseenCall' });

const timelineEntrySchema = z
  .object({
    time: timeSchema,
    kind: z.enum(['event', 'push', 'webhook', 'alert']),
    title: z.string(),
    detail: z.string().describe("For people to read. It never has a chat message's text."),
    failed: z.boolean(),
  })
  .meta({ id: 'Moment' });

/** A call as the operator console shows it. */
export type OverseenCall = z.infer<typeof operatorCallSchema>;
/** An entry in a call's timeline. */
export type Moment = z.infer<typeof timelineEntrySchema>;

/** What the operator console shows. It spans every account. */
export const operatorRoutes = {
  listNodes: {
    summary: 'Lists the API replicas, SFUs and voice nodes that answer.',
    method: 'GET',
    path: '/v1/operator/nodes',
    access: 'admin',
    input: emptySchema,
    output: z.object({ nodes: z.array(nodeSchema) }),
  },
  drainNode: {
    summary: 'Drains an SFU or a voice node: it moves its legs to other nodes, and exits.',
    method: 'POST',
    path: '/v1/operator/nodes/:node_id/drain',
    access: 'admin',
    input: z.object({
      node_id: z
        .string()
        .toLowerCase()
        .regex(/^[\w-]{1,64}$/, "must be a node's id"),
    }),
    output: emptySchema,
  },
  listAccounts: {
    summary: 'Lists the accounts, oldest first.',
    method: 'GET',
    path: '/v1/operator/accounts',
    access: 'admin',
    input: emptySchema,
    output: z.object({ accounts: z.array(z.object({ sid: accountSidSchema, name: z.string() })) }),
  },
  overseeCalls: {
    summary: "Lists every account's live or finished calls, newest first.",
    method: 'GET',
    path: '/v1/operator/calls',
    access: 'admin',
    input: z.object({ state: z.enum(['live', 'finished']).default('live'), ...pageFields }),
    output: z.object({ calls: z.array(operatorCallSchema), next_cursor: nextCursorSchema }),
  },
  getTimeline: {
    summary: 'Gets a call with its events, pushes, webhook deliveries and TwiML alerts, oldest first.',
    method: 'GET',
    path: '/v1/operator/calls/:call_id',
    access: 'admin',
    input: z.object({
      call_id: z
        .union([idSchema, legIdSchema], "must be a call's id or a CA… sid")
        .describe('Or the sid of one of its legs.'),
    }),
    output: z.object({
      call: operatorCallSchema,
      timeline: z.array(timelineEntrySchema),
      gap: z.string().nullable().describe('If the timeline is incomplete, what is missing and why.'),
    }),
  },
} as const satisfies Record<string, RouteDefinition>;
