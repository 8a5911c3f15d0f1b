import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { channelSchema, newChannelFields, userDefaultRoleSchema } from '../model/channel.js';
import { mediasoupSchema } from '../model/rtp.js';
import {
  domainSchema,
  emptySchema,
  featuresSchema,
  handleSchema,
  identitySchema,
  idSchema,
  nameSchema,
  nextCursorSchema,
  pageFields,
  querySchema,
  timeSchema,
  webUrlSchema,
} from '../model/scalars.js';
import { addressFields, profileSchema, statusSchema, userSchema } from '../model/user.js';
import type { RpcDefinition } from './definition.js';

const users = z.object({ users: z.array(userSchema) });
const channel = z.object({ channel: channelSchema });

export const profileChangeFields = {
  name: nameSchema.optional(),
  status: statusSchema.optional(),
  call_waiting: z.boolean().optional(),
  avatar_url: webUrlSchema.nullish(),
};

export const directoryRpcs = {
  'auth.hello': {
    summary: 'Signs the socket in. Send it first, and again with a fresh token.',
    access: 'anyone',
    args: z.object({
      token: z.string().trim().max(LIMITS.tokenLength).describe("An access token, or a push's bridge token."),
      device_id: handleSchema
        .min(16)
        .optional()
        .describe('A random secret that stays the same across reconnects. It ties legs to this device.'),
      ticks: z.boolean().default(false).describe('Asks for `session.tick`.'),
      batches: z.boolean().default(false).describe('Says that this client can read `session.events`.'),
    }),
    result: z.object({
      user: profileSchema,
      keep_alive_period_sec: z.number(),
      expires_in_sec: z.number().describe('0 if an expired token was accepted in order to resume a call.'),
      meeting_id: idSchema.nullable().describe('The channel that the token is confined to.'),
      rings: z.boolean().describe('Whether the token lets this device take incoming calls.'),
      federated: z.boolean().describe('Whether this account has peers.'),
      dials: z.boolean().describe('Whether this user may call phone numbers.'),
      directory: z
        .boolean()
        .default(true)
        .describe('Whether the token may search, ring and watch other users.'),
      name_fixed: z
        .boolean()
        .default(false)
        .describe('Whether the token sets the name, which its holder cannot change.'),
      rtp_capabilities: mediasoupSchema
        .nullable()
        .describe("The SFUs' RTP capabilities. Null while no SFU is up."),
      features: featuresSchema,
      time: timeSchema,
    }),
  },
  'users.search': {
    summary: 'Finds up to 20 users by parts of their name or identity, in any order and letter case.',
    access: 'user',
    directory: true,
    args: z.object({ query: querySchema }),
    result: users,
  },
  'users.update': {
    summary: 'Changes your own name, status, call waiting or avatar.',
    access: 'guest',
    args: z.object(profileChangeFields),
    result: z.object({ user: profileSchema }),
  },
  'users.watch': {
    summary: 'Replaces the list of users for whom this socket gets `user.presence`.',
    access: 'user',
    directory: true,
    args: z.object({ identities: z.array(identitySchema).max(LIMITS.watchedUsers) }),
    result: users,
  },
  'channels.direct': {
    summary: 'Gets the direct channel between you and another user, and creates it if needed.',
    access: 'user',
    directory: true,
    args: z.object(addressFields),
    result: channel,
  },
  'channels.create': {
    summary: 'Creates a group channel of you and `members`.',
    access: 'user',
    directory: true,
    args: z.object({
      ...newChannelFields,
      default_role: userDefaultRoleSchema,
      request_id: handleSchema.optional().describe('A repeat with the same id returns the same channel.'),
    }),
    result: channel,
  },
  'channels.list': {
    summary: 'Lists your channels, newest first.',
    access: 'user',
    args: z.object(pageFields),
    result: z.object({ channels: z.array(channelSchema), next_cursor: nextCursorSchema }),
  },
  'channels.enter': {
    summary: 'Makes you a member of the channel whose meeting link you hold.',
    access: 'user',
    args: z.object({
      meeting_code: handleSchema,
      domain: domainSchema.nullish().describe("For a peer's meeting: the link's host."),
      list_members: z.boolean().default(true).describe("With false, the channel's `members` is empty."),
    }),
    result: channel,
  },
  'session.ping': {
    summary: 'Does nothing, to show that the socket works.',
    access: 'member',
    args: emptySchema,
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
