import { z } from 'zod';
import { LIMITS } from '../limits.js';
import {
  channelSettingsSchema,
  channelSummarySchema,
  newChannelFields,
  userDefaultRoleSchema,
} from '../model/channel.js';
import {
  emptySchema,
  handleSchema,
  identitySchema,
  idSchema,
  instantSchema,
  nameSchema,
  nextCursorSchema,
  pageFields,
} from '../model/scalars.js';
import { personSchema } from '../model/user.js';
import type { RpcDefinition } from './definition.js';

const inChannel = z.object({ channel_id: idSchema });
const onMember = inChannel.extend({ identity: identitySchema });
const summary = z.object({ channel: channelSummarySchema });

const planSchema = z.object({
  starts_at: instantSchema,
  duration_sec: z.int().min(60).max(LIMITS.callDurationSec),
});

/** A channel that you are not a member of is `not_found`. */
export const channelRpcs = {
  'channels.get': {
    summary: 'Gets one of your channels, and what you may do with it.',
    access: 'user',
    args: inChannel,
    result: summary,
  },
  'channels.summaries': {
    summary: 'Lists your group channels that have a name and no meeting link, newest first.',
    access: 'user',
    args: z.object({
      ...pageFields,
      planned: z
        .boolean()
        .default(false)
        .describe('Lists planned meetings instead, until an hour after their end or while they have a call.'),
    }),
    result: z.object({ channels: z.array(channelSummarySchema), next_cursor: nextCursorSchema }),
  },
  'channels.members': {
    summary: "Lists a channel's members.",
    access: 'user',
    args: inChannel.extend(pageFields),
    result: z.object({ members: z.array(personSchema), next_cursor: nextCursorSchema }),
  },
  'channels.plan': {
    summary: 'Plans a meeting: a channel of you and `members`, with a link and a time.',
    access: 'user',
    directory: true,
    args: planSchema.extend({
      name: nameSchema,
      members: newChannelFields.members,
      lobby: z.boolean().default(false),
      default_role: userDefaultRoleSchema,
      request_id: handleSchema.optional().describe('A repeat with the same id returns the same meeting.'),
    }),
    result: summary,
  },
  'channels.update': {
    summary: "Changes a channel's name and settings, and those of its live call. For its owner and hosts.",
    access: 'user',
    args: inChannel.extend({
      name: nameSchema.optional(),
      ...channelSettingsSchema.pick({ lobby: true, opens_at: true, closes_at: true, max_duration_sec: true })
        .shape,
      default_role: userDefaultRoleSchema,
      plan: planSchema.optional().describe('Only for a planned meeting.'),
    }),
    result: summary,
  },
  'channels.add_members': {
    summary: 'Adds users to a channel. For its owner and hosts.',
    access: 'user',
    directory: true,
    args: inChannel.extend({ identities: z.array(identitySchema).min(1).max(LIMITS.membersPerRequest) }),
    result: summary,
  },
  'channels.set_host': {
    summary: "Makes a member one of the channel's hosts, or stops them being one. For its owner and hosts.",
    access: 'user',
    args: onMember.extend({ host: z.boolean().default(true) }),
    result: summary,
  },
  'channels.remove_member': {
    summary: 'Takes a member out of a channel, and out of its live call. For its owner and hosts.',
    access: 'user',
    args: onMember,
    result: summary,
  },
  'channels.leave': {
    summary: "Leaves a channel. An owner's place goes to the first of the other hosts, so there must be one.",
    access: 'user',
    args: inChannel,
    result: emptySchema,
  },
  'channels.delete': {
    summary: 'Deletes a channel or cancels a planned meeting, and ends its live call. For its owner.',
    access: 'user',
    args: inChannel,
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
