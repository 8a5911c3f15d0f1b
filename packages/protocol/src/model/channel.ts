import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { metadataSchema, metadataUpTo } from './json.js';
import { roleSchema } from './roles.js';
import { identitySchema, idSchema, instantSchema, nameSchema, timeSchema } from './scalars.js';
import { personSchema } from './user.js';

export const kindSchema = z.enum(['direct', 'group']);

export const channelSchema = z
  .object({
    id: idSchema,
    kind: kindSchema,
    name: z.string().nullable(),
    meeting_code: z.string().nullable().describe('Set where guests are admitted: the link is `/m/<code>`.'),
    domain: z
      .string()
      .nullable()
      .describe("Set where the meeting is another deployment's. Its link is then on that domain."),
    members: z
      .array(personSchema)
      .describe('All of them, up to `membersPerRequest`. A larger channel lists only the first 200.'),
    member_count: z.int().optional(),
    hosts: z.array(z.string()).default([]).describe('Identities.'),
    lobby: z.boolean().default(false),
    default_role: roleSchema.default('participant'),
    max_members: z.int().nullable().default(null),
    max_duration_sec: z.int().nullable().default(null),
    opens_at: timeSchema.nullable().default(null),
    closes_at: timeSchema.nullable().default(null),
    external_id: z.string().nullable().default(null),
    metadata: metadataSchema.default({}),
  })
  .meta({ id: 'Channel' });

const planSchema = z
  .object({
    starts_at: timeSchema,
    duration_sec: z.int(),
    sequence: z.int().describe("Rises with each change of the name or the times, as iCalendar's SEQUENCE."),
  })
  .meta({ id: 'Plan', description: 'When a meeting is meant to be. It keeps nobody out, and ends no call.' });

export const channelSummarySchema = channelSchema
  .omit({ members: true })
  .extend({
    member_count: z.int(),
    owner: personSchema.nullable().describe('Null unless a user runs the channel and is still its member.'),
    plan: planSchema.nullable(),
    may: z
      .object({
        manage: z.boolean().describe('Change its settings, members and hosts.'),
        delete: z.boolean(),
        leave: z.boolean(),
      })
      .describe('What you may do with the channel.'),
  })
  .meta({ id: 'ChannelSummary', description: 'A channel as one member sees it, without its members.' });

export const channelChangeSchema = z
  .enum(['updated', 'added', 'removed', 'left', 'deleted', 'cancelled'])
  .describe('`added`, `removed` and `left` are about you. `cancelled` is `deleted`, for a planned meeting.');

export const newChannelFields = {
  name: nameSchema,
  members: z.array(identitySchema).max(LIMITS.membersPerRequest).default([]),
  guests: z.boolean().default(false).describe('Gives the channel a meeting link.'),
};

/** Only the backend can make everyone a host. */
export const userDefaultRoleSchema = z
  .enum(['participant', 'viewer'])
  .optional()
  .describe('`viewer` makes it a webinar: all but its hosts join to watch. A live call keeps its own.');

/** A setting that is left out stays as it is, and null unsets one. */
export const channelSettingsSchema = z.object({
  hosts: z
    .array(identitySchema)
    .max(LIMITS.hostsPerChannel)
    .optional()
    .describe('They become members too. With any, nobody inherits the role.'),
  lobby: z.boolean().optional().describe('Everyone but a host waits to be admitted, even the first to come.'),
  default_role: roleSchema
    .optional()
    .describe('For those whose token names none. A live call keeps its own.'),
  max_members: z
    .int()
    .min(1)
    .max(LIMITS.membersPerCall)
    .nullish()
    .describe(
      'How many may be joined or ringing. A host always gets in. Viewers, recorders and agents do not count.',
    ),
  max_duration_sec: z
    .int()
    .min(1)
    .max(LIMITS.callDurationSec)
    .nullish()
    .describe('Counted from when the first person gets into a call.'),
  opens_at: instantSchema.nullish().describe('No call starts before this.'),
  closes_at: instantSchema.nullish().describe('The call ends then, and no other starts.'),
  external_id: identitySchema.nullish().describe('Your own id for it. It need not be unique.'),
  metadata: metadataUpTo(LIMITS.channelMetadataBytes).optional(),
});

export type ChannelSettings = z.infer<typeof channelSettingsSchema>;
export type ChannelSummary = z.infer<typeof channelSummarySchema>;
export type ChannelChange = z.infer<typeof channelChangeSchema>;
export type Kind = z.infer<typeof kindSchema>;
export type Channel = z.infer<typeof channelSchema>;
