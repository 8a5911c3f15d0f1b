import { z } from 'zod';
import { kindSchema } from './channel.js';
import { metadataSchema } from './json.js';
import { memberKindSchema, permissionsSchema, roleSchema } from './roles.js';
import { handleSchema, idSchema, legIdSchema, timeSchema } from './scalars.js';
import { personSchema } from './user.js';

export const callTypeSchema = z.enum(['voice', 'video']);
export const callStatusSchema = z.enum(['ringing', 'ongoing', 'finished']);
export const memberStateSchema = z.enum([
  'waiting',
  'ringing',
  'joined',
  'left',
  'rejected',
  'missed',
  'removed',
]);
export const sourceSchema = z.enum(['microphone', 'camera', 'screen', 'screen_audio']);

export const reasonSchema = z
  .enum([
    'hangup',
    'rejected',
    'cancelled',
    'timeout',
    'busy',
    'unreachable',
    'connection_lost',
    'expired',
    'removed',
    'ended',
    'failed',
    'denied',
  ])
  .meta({ id: 'Reason', description: "Why a call, or a member's part in it, ended." });

export const trackSchema = z
  .object({ id: handleSchema, source: sourceSchema, muted: z.boolean() })
  .meta({ id: 'Track' });

export const legSchema = z
  .object({ id: legIdSchema, on_hold: z.boolean(), tracks: z.array(trackSchema) })
  .meta({ id: 'Leg' });

export const breakoutSchema = z.object({ id: idSchema, name: z.string() }).meta({ id: 'Breakout' });

// A field that release 0.1.0 lacks has a default, so that its stored events and its servers' replies still parse.
export const memberSchema = personSchema
  .extend({
    kind: memberKindSchema.default('user'),
    role: roleSchema
      .default('participant')
      .describe('Whoever a header names as `host` has that role, even if no event about them has said so.'),
    permissions: permissionsSchema.default({
      publish_audio: true,
      publish_video: true,
      share_screen: true,
      chat: true,
      send_data: true,
    }),
    metadata: metadataSchema.default({}),
    breakout_id: idSchema.nullable().default(null).describe('Their breakout room. Null is the main room.'),
    state: memberStateSchema,
    reason: reasonSchema.nullable(),
    invited_by: personSchema.nullable(),
    ring_until: timeSchema.nullable(),
    joined_at: timeSchema.nullable(),
    hand_raised_at: timeSchema.nullable(),
    muted_by_host: z
      .boolean()
      .describe('The SFU forwards none of their audio until they call `calls.unmute`.'),
    legs: z.array(legSchema).describe('One for each device that is in the call or its lobby.'),
    lost_leg_ids: z
      .array(legIdSchema)
      .describe('The latest legs that were dropped because their keep-alives stopped.'),
  })
  .meta({ id: 'Member' });

export const callHeaderSchema = z
  .object({
    id: idSchema,
    channel_id: idSchema,
    kind: kindSchema,
    two_party: z
      .boolean()
      .optional()
      .describe(
        'Set on a direct call that an invitation has made a `group`, until a third member joins. It ends as a direct call does, unless someone else is being rung.',
      ),
    type: callTypeSchema,
    status: callStatusSchema,
    end_reason: reasonSchema.nullable(),
    version: z.int().describe('Rises by one with each event.'),
    started_by: personSchema.nullable(),
    host: personSchema.nullable().describe('The first of the hosts who are in the call.'),
    lobby: z.boolean().describe('Whether newcomers wait for the host to admit them.'),
    locked: z.boolean().describe('Whether newcomers are refused.'),
    home: z
      .object({ domain: z.string(), call_id: idSchema })
      .nullable()
      .describe('Set if this call is a mirror: the deployment that is its home, and its id there.'),
    cut_off: z.array(z.string()).describe("The call's deployments that cannot be reached at the moment."),
    started_at: timeSchema,
    answered_at: timeSchema.nullable(),
    finished_at: timeSchema.nullable(),
    ends_at: timeSchema
      .nullable()
      .default(null)
      .describe("When the channel's `closes_at` or `max_duration_sec` ends the call, as `expired`."),
    external_id: z.string().nullable().default(null).describe("The channel's."),
    metadata: metadataSchema.default({}).describe("The channel's."),
    viewer_count: z.int().default(0).describe('The audience, and any joined members whose role is `viewer`.'),
    breakouts: z.array(breakoutSchema).default([]).describe('The open breakout rooms.'),
    breakouts_end_at: timeSchema.nullable().default(null).describe('When everyone returns to the main room.'),
  })
  .meta({ id: 'CallHeader', description: 'A call without its members.' });

export const callSchema = callHeaderSchema.extend({ members: z.array(memberSchema) }).meta({ id: 'Call' });

export const messageScopeFields = {
  breakout_id: idSchema.optional().describe('Set if the message was written in a breakout room.'),
  broadcast: z.boolean().optional().describe('Set if a host sent the message to every room.'),
};

export const messageSchema = z
  .object({
    sequence: z.int().describe("The call's version at this message."),
    time: timeSchema,
    author: personSchema,
    text: z.string(),
    ...messageScopeFields,
  })
  .meta({ id: 'Message' });

export const callOutcomeSchema = z
  .enum([
    'ringing',
    'ongoing',
    'answered',
    'joined',
    'missed',
    'declined',
    'no_answer',
    'cancelled',
    'busy',
    'unreachable',
    'not_admitted',
    'removed',
    'failed',
  ])
  .meta({ id: 'CallOutcome', description: 'How a call went for you. `joined` is for a group call.' });

export const historyEntrySchema = callHeaderSchema
  .extend({
    direction: z.enum(['outgoing', 'incoming']),
    missed: z.boolean(),
    channel_name: z.string().nullable(),
    others: z.array(personSchema).describe('Up to five of the other members.'),
    // Release 0.1.0 sends none of the rest.
    others_count: z.int().optional(),
    outcome: callOutcomeSchema.optional(),
    duration_sec: z.int().nullish().describe("The call's length, once it has ended, if you were in it."),
    invited_by: personSchema.nullish().describe('Who rang you.'),
    in_channel: z.boolean().optional().describe("Whether you are a member of the call's channel now."),
  })
  .meta({ id: 'HistoryEntry' });

export type CallType = z.infer<typeof callTypeSchema>;
export type CallOutcome = z.infer<typeof callOutcomeSchema>;
export type CallStatus = z.infer<typeof callStatusSchema>;
export type MemberState = z.infer<typeof memberStateSchema>;
export type Source = z.infer<typeof sourceSchema>;
export type Reason = z.infer<typeof reasonSchema>;
export type Track = z.infer<typeof trackSchema>;
export type Leg = z.infer<typeof legSchema>;
export type Breakout = z.infer<typeof breakoutSchema>;
export type Member = z.infer<typeof memberSchema>;
export type CallHeader = z.infer<typeof callHeaderSchema>;
export type Call = z.infer<typeof callSchema>;
export type Message = z.infer<typeof messageSchema>;
export type HistoryEntry = z.infer<typeof historyEntrySchema>;
