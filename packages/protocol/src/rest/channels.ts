import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { channelSchema, channelSettingsSchema, kindSchema, newChannelFields } from '../model/channel.js';
import {
  emptySchema,
  identitySchema,
  idSchema,
  nameSchema,
  nextCursorSchema,
  pageFields,
} from '../model/scalars.js';
import { personSchema } from '../model/user.js';
import type { RouteDefinition } from './definition.js';
import { requestIdField } from './directory.js';

const channel = z.object({ channel: channelSchema });
const channelMember = z.object({ channel_id: idSchema, identity: identitySchema });

export const channelRoutes = {
  listChannels: {
    summary: 'Lists channels, newest first.',
    method: 'GET',
    path: '/v1/channels',
    access: 'account',
    input: z.object({
      identity: identitySchema.optional().describe("Only this user's."),
      external_id: identitySchema.optional(),
      ...pageFields,
    }),
    output: z.object({ channels: z.array(channelSchema), next_cursor: nextCursorSchema }),
  },
  createChannel: {
    summary: 'Creates a group channel, or gets the direct channel of two users. Unknown users are created.',
    method: 'POST',
    path: '/v1/channels',
    access: 'account',
    input: z.object({
      ...newChannelFields,
      kind: kindSchema.default('group'),
      name: newChannelFields.name.optional(),
      ...channelSettingsSchema.shape,
      request_id: requestIdField,
    }),
    output: channel,
    status: 201,
  },
  getChannel: {
    summary: 'Gets a channel.',
    method: 'GET',
    path: '/v1/channels/:channel_id',
    access: 'account',
    input: z.object({ channel_id: idSchema }),
    output: channel,
  },
  updateChannel: {
    summary: "Changes a channel's settings, and those of its live call.",
    method: 'PATCH',
    path: '/v1/channels/:channel_id',
    access: 'account',
    input: z.object({ channel_id: idSchema, name: nameSchema.nullish(), ...channelSettingsSchema.shape }),
    output: channel,
  },
  deleteChannel: {
    summary: 'Deletes a channel and its link, and ends its live call. Its past calls stay.',
    method: 'DELETE',
    path: '/v1/channels/:channel_id',
    access: 'account',
    input: z.object({ channel_id: idSchema }),
    output: emptySchema,
  },
  listChannelMembers: {
    summary: "Lists a channel's members.",
    method: 'GET',
    path: '/v1/channels/:channel_id/members',
    access: 'account',
    input: z.object({ channel_id: idSchema, ...pageFields }),
    output: z.object({ members: z.array(personSchema), next_cursor: nextCursorSchema }),
  },
  addChannelMembers: {
    summary: 'Adds many users to a group channel. Unknown users are created.',
    method: 'POST',
    path: '/v1/channels/:channel_id/members',
    access: 'account',
    input: z.object({
      channel_id: idSchema,
      identities: z.array(identitySchema).min(1).max(LIMITS.membersPerRequest),
    }),
    output: z.object({ member_count: z.int() }),
  },
  addChannelMember: {
    summary: 'Adds a user to a group channel.',
    method: 'PUT',
    path: '/v1/channels/:channel_id/members/:identity',
    access: 'account',
    input: channelMember,
    output: channel,
  },
  removeChannelMember: {
    summary: 'Takes a user out of a group channel. They stay in a call that they have joined.',
    method: 'DELETE',
    path: '/v1/channels/:channel_id/members/:identity',
    access: 'account',
    input: channelMember,
    output: channel,
  },
} as const satisfies Record<string, RouteDefinition>;
