import { z } from 'zod';
import { callEventNameSchema } from '../events.js';
import {
  emptySchema,
  idSchema,
  nextCursorSchema,
  pageFields,
  timeSchema,
  webUrlSchema,
} from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const webhookSchema = z
  .object({ id: idSchema, url: z.string(), events: z.array(callEventNameSchema), created_at: timeSchema })
  .meta({ id: 'Webhook' });

const deliverySchema = z
  .object({
    event_id: idSchema,
    call_id: idSchema,
    state: z.enum(['pending', 'delivered', 'failed']),
    attempts: z.int(),
    next_attempt_at: timeSchema.nullable(),
    last_outcome: z.string().nullable(),
  })
  .meta({ id: 'Delivery' });

export type Webhook = z.infer<typeof webhookSchema>;
export type Delivery = z.infer<typeof deliverySchema>;

export const webhookRoutes = {
  createWebhook: {
    summary:
      'Sends later events to a URL, signed in the Standard Webhooks format. A repeat gets the same webhook.',
    method: 'POST',
    path: '/v1/webhooks',
    access: 'account',
    input: z.object({
      url: webUrlSchema,
      events: z.array(callEventNameSchema).max(100).default([]).describe('Empty: all of them.'),
    }),
    output: z.object({ webhook: webhookSchema, secret: z.string().describe('Shown only here.') }),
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
  deleteWebhook: {
    summary: 'Deletes a webhook and its pending deliveries.',
    method: 'DELETE',
    path: '/v1/webhooks/:webhook_id',
    access: 'account',
    input: z.object({ webhook_id: idSchema }),
    output: emptySchema,
  },
  listDeliveries: {
    summary: "Lists a webhook's deliveries, newest first.",
    method: 'GET',
    path: '/v1/webhooks/:webhook_id/deliveries',
    access: 'account',
    input: z.object({ webhook_id: idSchema, ...pageFields }),
    output: z.object({ deliveries: z.array(deliverySchema), next_cursor: nextCursorSchema }),
  },
} as const satisfies Record<string, RouteDefinition>;
