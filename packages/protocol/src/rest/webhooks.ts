import { z } from 'zod';
import { eventNameSchema } from '../events.js';
import { LIMITS } from '../limits.js';
import {
  emptySchema,
  idSchema,
  instantSchema,
  nextCursorSchema,
  pageFields,
  timeSchema,
  webUrlSchema,
} from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const contentTypeSchema = z.enum(['application/json', 'application/cloudevents+json']);
const stateSchema = z.enum(['pending', 'delivered', 'failed']);

const webhookSchema = z
  .object({
    id: idSchema,
    url: z.string(),
    events: z.array(eventNameSchema),
    content_type: contentTypeSchema.default('application/json'),
    previous_secret_expires_at: timeSchema
      .nullable()
      .default(null)
      .describe('Set while requests are also signed with the secret from before a rotation.'),
    created_at: timeSchema,
  })
  .meta({ id: 'Webhook' });

const deliverySchema = z
  .object({
    event_id: idSchema,
    call_id: idSchema,
    time: timeSchema.describe('When the event was committed. A replay selects by it.'),
    state: stateSchema,
    attempts: z.int(),
    next_attempt_at: timeSchema.nullable(),
    last_outcome: z.string().nullable(),
  })
  .meta({ id: 'Delivery' });

const attemptSchema = z
  .object({
    number: z.int().describe('Counts from 1, and goes on counting after a replay.'),
    started_at: timeSchema.nullable(),
    duration_ms: z.int().nullable(),
    status: z.int().nullable().describe('The HTTP status. Null if no response came.'),
    outcome: z.string().nullable(),
  })
  .meta({
    id: 'DeliveryAttempt',
    description: 'One that is in flight, or whose replica died during it, has only its number.',
  });

export type Webhook = z.infer<typeof webhookSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
export type DeliveryAttempt = z.infer<typeof attemptSchema>;

const eventsField = z.array(eventNameSchema).max(100).describe('Empty: all of them.');
const contentTypeField = z
  .string()
  .trim()
  .toLowerCase()
  .pipe(contentTypeSchema)
  .meta({ enum: contentTypeSchema.options })
  .optional()
  .describe(
    'The body is the same with either. The CloudEvents SDKs need the second, and a new webhook has the first.',
  );
const stateField = stateSchema.optional().describe('Only the deliveries in this state.');

const onWebhook = z.object({ webhook_id: idSchema });
const onDelivery = onWebhook.extend({ event_id: idSchema });
const webhook = z.object({ webhook: webhookSchema });
const withSecret = webhook.extend({ secret: z.string().describe('Shown only here.') });

export const webhookRoutes = {
  createWebhook: {
    summary:
      'Sends later events to a URL, signed in the Standard Webhooks format. A repeat gets the same webhook.',
    method: 'POST',
    path: '/v1/webhooks',
    access: 'account',
    input: z.object({ url: webUrlSchema, events: eventsField.default([]), content_type: contentTypeField }),
    output: withSecret,
    status: 201,
  },
  listWebhooks: {
    summary: 'Lists the webhooks.',
    method: 'GET',
    path: '/v1/webhooks',
    access: 'account',
    input: emptySchema,
    output: z.object({ webhooks: z.array(webhookSchema) }),
  },
  getWebhook: {
    summary: 'Gets a webhook.',
    method: 'GET',
    path: '/v1/webhooks/:webhook_id',
    access: 'account',
    input: onWebhook,
    output: webhook,
  },
  updateWebhook: {
    summary: 'Changes a webhook. Its pending deliveries go to the new URL.',
    method: 'PATCH',
    path: '/v1/webhooks/:webhook_id',
    access: 'account',
    input: onWebhook.extend({
      url: webUrlSchema.optional(),
      events: eventsField.optional(),
      content_type: contentTypeField,
    }),
    output: webhook,
  },
  deleteWebhook: {
    summary: 'Deletes a webhook and its pending deliveries.',
    method: 'DELETE',
    path: '/v1/webhooks/:webhook_id',
    access: 'account',
    input: onWebhook,
    output: emptySchema,
  },
  rotateWebhookSecret: {
    summary: 'Gives a webhook a new secret. For a while, each request is signed with the old one too.',
    method: 'POST',
    path: '/v1/webhooks/:webhook_id/rotate-secret',
    access: 'account',
    input: onWebhook.extend({
      overlap_sec: z
        .int()
        .min(0)
        .max(LIMITS.webhookSecretOverlapSec)
        .default(24 * 3600)
        .describe('How long the old secret goes on signing. 0 ends it at once.'),
    }),
    output: withSecret,
  },
  listDeliveries: {
    summary: "Lists a webhook's deliveries, newest first.",
    method: 'GET',
    path: '/v1/webhooks/:webhook_id/deliveries',
    access: 'account',
    input: onWebhook.extend({ state: stateField, ...pageFields }),
    output: z.object({ deliveries: z.array(deliverySchema), next_cursor: nextCursorSchema }),
  },
  listDeliveryAttempts: {
    summary: "Lists a delivery's attempts, newest first.",
    method: 'GET',
    path: '/v1/webhooks/:webhook_id/deliveries/:event_id/attempts',
    access: 'account',
    input: onDelivery.extend({
      limit: pageFields.limit,
      cursor: z
        .string()
        .regex(/^[1-9]\d{0,8}$/, 'must be the next_cursor of the previous page')
        .nullish()
        .describe('The `next_cursor` of the previous page.'),
    }),
    output: z.object({
      attempts: z.array(attemptSchema),
      next_cursor: z.string().nullable().describe('Null on the last page.'),
    }),
  },
  replayDelivery: {
    summary: 'Sends a delivery again, whatever its state, with a full set of retries.',
    method: 'POST',
    path: '/v1/webhooks/:webhook_id/deliveries/:event_id/replay',
    access: 'account',
    input: onDelivery,
    output: z.object({ delivery: deliverySchema }),
  },
  replayDeliveries: {
    summary: "Sends the deliveries of a range of time again, in each call's order.",
    method: 'POST',
    path: '/v1/webhooks/:webhook_id/replay',
    access: 'account',
    input: onWebhook.extend({
      from: instantSchema.describe('Events at this time or later.'),
      to: instantSchema.optional().describe('Events before this time. Unset: all up to now.'),
      state: stateField,
      limit: z.coerce
        .number<number | string>()
        .int()
        .min(1)
        .max(LIMITS.deliveriesPerReplay)
        .default(LIMITS.deliveriesPerReplay),
      cursor: pageFields.cursor,
    }),
    output: z.object({
      replayed: z.int(),
      next_cursor: idSchema
        .nullable()
        .describe('Set if the range has more. Repeat the request with it as `cursor`.'),
    }),
  },
} as const satisfies Record<string, RouteDefinition>;
