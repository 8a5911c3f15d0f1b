import { z } from 'zod';
import { callHeaderSchema, memberSchema, messageScopeFields, reasonSchema } from './model/call.js';
import { idSchema, timeSchema } from './model/scalars.js';
import { personSchema } from './model/user.js';

/** The stored events, and when each is sent. */
export const CALL_EVENTS = {
  'call.started': 'A call began. Always the first event.',
  'call.incoming': 'A member is being rung.',
  'call.knocked': 'Someone is waiting in the lobby.',
  'call.turned_away':
    'Someone left the lobby without joining. `reason` is `denied` where the host refused them.',
  'call.joined': 'A member joined, answered or was admitted. The member who starts the call gets one too.',
  'call.rejected': 'A ringing member declined.',
  'call.missed': 'A ring ended unanswered: `timeout`, `cancelled`, `busy`, `unreachable` or `removed`.',
  'call.hungup': 'A member left, was dropped or was removed. `reason` says which.',
  'call.held': 'A member put the call on hold.',
  'call.resumed': 'A member took the call off hold.',
  'call.member_updated':
    "A member's legs, tracks, hand, mute, role, permissions, metadata or room changed, or one who had left was removed.",
  'call.updated': "The call's header changed, or its application answered.",
  'call.message':
    "A member wrote in the chat. Only the sockets of joined members in the author's room receive it.",
  'call.ending':
    'The call ends at its `ends_at`: in five minutes, or in half of the time that it had if that is less.',
  'call.finished': 'The call ended. Always the last event.',
} as const;

export type CallEventName = keyof typeof CALL_EVENTS;

export const callEventNameSchema = z.enum(Object.keys(CALL_EVENTS) as CallEventName[]);

export const callEventSchema = z
  .object({
    event: callEventNameSchema,
    id: idSchema,
    time: timeSchema,
    call: callHeaderSchema,
    author: personSchema.nullable().describe('Who caused it. Null for a deadline or a REST request.'),
    affected_user: personSchema.nullable(),
    member: memberSchema.nullable().describe('The affected member, with every field, after the change.'),
    reason: reasonSchema.nullable(),
    text: z.string().optional().describe('The text of a `call.message`.'),
    ...messageScopeFields,
    to_audience: z
      .boolean()
      .optional()
      .describe('Set on the `call.hungup` of a member who stays as a viewer.'),
  })
  .meta({ id: 'CallEvent' });

export const cloudEventSchema = z
  .object({
    specversion: z.literal('1.0'),
    id: idSchema.describe('The same in every redelivery of the event.'),
    source: z.string().describe('`/accounts/<account_sid>/calls/<call_id>`'),
    type: callEventNameSchema,
    subject: idSchema.describe('The call id.'),
    time: timeSchema,
    datacontenttype: z.literal('application/json'),
    sequence: z.int().min(1).describe("Counts a call's events from 1, with no gaps."),
    data: callEventSchema,
  })
  .meta({ id: 'CloudEvent' });

/** An event inside `session.events`. It leaves out what the reader can tell. */
export const batchedEventSchema = callEventSchema
  .extend({
    call: callHeaderSchema.optional().describe("Unset: the previous event's, with the next version."),
    author: personSchema.nullish().describe('Unset: the affected user.'),
    affected_user: personSchema.nullish().describe("Unset: the `member`'s person."),
    skipped: z
      .int()
      .optional()
      .describe(
        "On `call.finished`: this many versions before it are left out. In them each member who rang was `missed` as `cancelled`, and the others `left` with the call's reason.",
      ),
  })
  .meta({ id: 'BatchedEvent' });

/** Stored events that are outside a call's own sequence, and can follow `call.finished`. No socket gets them. */
export const VIEWER_EVENTS = {
  'viewer.joined': "Someone joined a call's audience, or a member was moved to it.",
  'viewer.left': 'A viewer left the audience. `reason` is null if they were brought on stage.',
} as const;

const viewerEventNameSchema = z.enum(Object.keys(VIEWER_EVENTS) as (keyof typeof VIEWER_EVENTS)[]);

export const eventNameSchema = z.enum([...callEventNameSchema.options, ...viewerEventNameSchema.options]);

const viewerEventSchema = z
  .object({
    event: viewerEventNameSchema,
    id: idSchema,
    time: timeSchema,
    call_id: idSchema,
    channel_id: idSchema,
    external_id: z.string().nullable().describe("The channel's."),
    viewer: personSchema,
    reason: reasonSchema.nullable(),
    viewer_count: z.int().describe('The size of the audience afterwards.'),
  })
  .meta({ id: 'ViewerEvent' });

export const viewerCloudEventSchema = cloudEventSchema
  .extend({
    source: z.string().describe('`/accounts/<account_sid>/calls/<call_id>/viewers`'),
    type: viewerEventNameSchema,
    sequence: z.int().min(1).describe("Counts a call's viewer events from 1, with no gaps."),
    data: viewerEventSchema,
  })
  .meta({ id: 'ViewerCloudEvent' });

export type BatchedEvent = z.infer<typeof batchedEventSchema>;
export type ViewerEvent = z.infer<typeof viewerEventSchema>;
export type ViewerCloudEvent = z.infer<typeof viewerCloudEventSchema>;
export type CallEvent = z.infer<typeof callEventSchema>;
export type CloudEvent = z.infer<typeof cloudEventSchema>;
