import { z } from 'zod';
import { channelSchema, kindSchema, newChannelFields } from '../model/channel.js';
import {
  handleSchema,
  identitySchema,
  idSchema,
  nextCursorSchema,
  pageFields,
  querySchema,
} from '../model/scalars.js';
import { profileSchema } from '../model/user.js';
import { profileChangeFields } from '../rpc/directory.js';
import type { RouteDefinition } from './definition.js';

const user = z.object({ user: profileSchema });
const channel = z.object({ channel: channelSchema });
const channelMember = z.object({ channel_id: idSchema, identity: identitySchema });

export const requestIdField = handleSchema
  .optional()
  .describe('A repeat with the same id, within a day, has no further effect. `Idempotency-Key` sets it too.');

export const directoryRoutes = {
  listUsers: {
    summary: 'Lists users, newest first. Guests are left out.',
    method: 'GET',
    path: '/v1/users',
    access: 'account',
    input: z.object({ query: querySchema.optional(), ...pageFields }),
    output: z.object({ users: z.array(profileSchema), next_cursor: nextCursorSchema }),
  },
  createUser: {
    summary: 'Creates a user, or changes the one that has this identity.',
    method: 'POST',
    path: '/v1/users',
    access: 'account',
    input: z.object({ identity: identitySchema, ...profileChangeFields }),
    output: user,
    status: 201,
  },
  getUser: {
    summary: 'Gets a user.',
    method: 'GET',
    path: '/v1/users/:identity',
    access: 'account',
    input: z.object({ identity: identitySchema }),
    output: user,
  },
  updateUser: {
    summary: 'Changes a user.',
    method: 'PATCH',
    path: '/v1/users/:identity',
    access: 'account',
    input: z.object({ identity: identitySchema, ...profileChangeFields }),
    output: user,
  },
  listChannels: {
    summary: 'Lists channels, newest first.',
    method: 'GET',
    path: '/v1/channels',
    access: 'account',
    input: z.object({ identity: identitySchema.optional().describe("Only this user's."), ...pageFields }),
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
