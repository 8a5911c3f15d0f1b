import { z } from 'zod';
import { reasonSchema } from './call.js';
import { platformSchema } from './device.js';
import { idSchema, timeSchema } from './scalars.js';

export const ringStateSchema = z
  .enum(['ringing', 'missed', 'answered', 'declined'])
  .describe('`ringing`, or how the ring ended.');

const flagSchema = z
  .union([z.boolean(), z.enum(['true', 'false'])])
  .describe('A string in FCM and in the webhook, and otherwise a boolean.');

export const notificationSchema = z
  .object({
    callId: idSchema,
    callerName: z.string(),
    handle: z.string().optional().describe("The caller's identity."),
    callerDomain: z.string().optional().describe("A federated caller's deployment."),
    hasVideo: flagSchema,
    isGroup: flagSchema,
    channelName: z
      .string()
      .optional()
      .describe("A group call's channel, if it has a name. At most 64 characters."),
    rungAt: timeSchema.optional().describe('When the ring began.'),
    callerAvatar: z.string().optional(),
    ringState: ringStateSchema,
    ringUntil: timeSchema.describe('Do not ring after this.'),
    twi_message_type: z.enum(['twilio.voice.call', 'twilio.voice.cancel']),
    twi_message_id: z.string().describe('The same in every attempt.'),
    twi_account_sid: z.string(),
    twi_call_sid: z.string().describe('The id that the leg gets if the ring is answered.'),
    twi_from: z.string().optional(),
    twi_to: z.string().optional(),
    twi_params: z.string().optional().describe('Custom parameters, URL-encoded.'),
    twi_bridge_token: z.string().optional().describe('With a ring: lets its holder answer or decline it.'),
  })
  .meta({ id: 'Notification', description: 'What every push carries.' });

export const pushSchema = z
  .object({
    id: idSchema,
    via: z.enum([...platformSchema.options, 'webhook']),
    device_id: idSchema.nullable(),
    device_name: z.string().nullable(),
    ring_state: ringStateSchema.describe('The `ringState` that the push carries.'),
    state: z.enum(['pending', 'sent', 'failed', 'expired', 'skipped']),
    created_at: timeSchema,
    expires_at: timeSchema,
    history: z
      .array(z.object({ time: timeSchema, outcome: z.string() }))
      .describe('The outcome of each attempt, and the reason for giving up.'),
  })
  .meta({ id: 'Push' });

export const ringReportSchema = z
  .object({
    identity: z.string(),
    domain: z.string().nullable(),
    reason: reasonSchema.nullable().describe("Why the member's part in the call ended."),
    note: z.string().nullable().describe('If no push was sent, the reason.'),
    pushes: z.array(pushSchema),
  })
  .meta({ id: 'RingReport' });

export type RingState = z.infer<typeof ringStateSchema>;
export type Notification = z.infer<typeof notificationSchema>;
export type Push = z.infer<typeof pushSchema>;
