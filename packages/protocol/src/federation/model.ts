// What deployments tell each other of a call. Every user carries their domain, the sender's own included.
import { z } from 'zod';
import { callEventNameSchema } from '../events.js';
import { LIMITS } from '../limits.js';
import {
  callStatusSchema,
  callTypeSchema,
  memberStateSchema,
  reasonSchema,
  sourceSchema,
} from '../model/call.js';
import { kindSchema } from '../model/channel.js';
import { trackRefSchema } from '../model/media.js';
import {
  handleSchema,
  identitySchema,
  idSchema,
  legIdSchema,
  messageTextSchema,
  nameSchema,
  paramsSchema,
  timeSchema,
} from '../model/scalars.js';

export const DOMAIN_PATTERN = /^([a-z\d]([a-z\d.-]{0,251}[a-z\d])?|\[[\da-f:]{2,39}\])(:\d{1,5})?$/;

export const peerDomainSchema = z
  .string()
  .regex(DOMAIN_PATTERN, 'must be a host name in lower case, with an optional port');
const sequenceSchema = z.int32().min(1);

const addressSchema = z.object({ identity: identitySchema, domain: peerDomainSchema });

/** One of the sender's own users, so it has no domain. */
export const ownUserSchema = z
  .object({ identity: identitySchema, name: identitySchema, guest: z.boolean() })
  .meta({ id: 'OwnUser' });
export const peerUserSchema = ownUserSchema.extend({ domain: peerDomainSchema }).meta({ id: 'PeerUser' });

export const trackLocationSchema = trackRefSchema
  .extend({
    domain: peerDomainSchema,
    outlet: handleSchema.describe('Tracks with the same one can share a pipe.'),
  })
  .meta({
    id: 'Place',
    description: 'Where a track can be fetched, in the terms of the deployment that has it.',
  });

const peerTrackSchema = z
  .object({
    source: sourceSchema,
    muted: z.boolean(),
    places: z.array(trackLocationSchema).min(1).max(2).describe('The best comes first.'),
  })
  .meta({ id: 'PeerTrack' });

const peerTracksSchema = z
  .array(peerTrackSchema)
  .refine(
    (tracks) => new Set(tracks.map(({ source }) => source)).size === tracks.length,
    'a leg has at most one track of each source',
  );

const peerMemberSchema = z
  .object({
    user: peerUserSchema,
    state: memberStateSchema,
    reason: reasonSchema.nullable(),
    invited_by: addressSchema.nullable(),
    ring_until: timeSchema.nullable(),
    params: paramsSchema.optional().describe("Only for the receiver's own user."),
    joined_at: timeSchema.nullable(),
    hand_raised_at: timeSchema.nullable(),
    muted_by_host: z.boolean(),
    legs: z
      .array(
        z.object({
          id: legIdSchema.describe("As its user's deployment made it."),
          on_hold: z.boolean(),
          tracks: peerTracksSchema,
        }),
      )
      .max(LIMITS.legsPerMember)
      .refine(
        (legs) => new Set(legs.map(({ id }) => id)).size === legs.length,
        'each leg has an id of its own',
      ),
  })
  .meta({ id: 'PeerMember' });

export const updateSchema = z
  .object({
    sequence: sequenceSchema,
    event: callEventNameSchema,
    call: z.object({
      kind: kindSchema,
      type: callTypeSchema,
      status: callStatusSchema,
      started_by: addressSchema.nullable(),
      host: addressSchema.nullable(),
      lobby: z.boolean(),
      locked: z.boolean(),
      cut_off: z.array(peerDomainSchema).max(LIMITS.peers),
    }),
    author: peerUserSchema.nullable(),
    member: peerMemberSchema.nullable(),
    reason: reasonSchema.nullable(),
    text: messageTextSchema.optional(),
    time: timeSchema.optional().describe('When the message was written.'),
    channel: z
      .object({
        id: idSchema,
        name: nameSchema.nullable(),
        users: z.array(peerUserSchema).max(2).describe("A direct channel's two."),
      })
      .optional()
      .describe("With a link's first update."),
  })
  .meta({ id: 'Update' });

export const updateBatchSchema = z
  .object({
    link_id: idSchema,
    call_id: idSchema,
    time: timeSchema.describe("The home's clock, against which `ring_until` is read."),
    latest: z
      .int32()
      .min(0)
      .describe('The sequence of the last update that there is, which may not have fitted.'),
    closed: z.boolean().describe('Whether no update will follow that one.'),
    updates: z.array(updateSchema).max(LIMITS.linkMessagesPerRequest),
  })
  .meta({ id: 'Feed' });

const about = z.object({ sequence: sequenceSchema, identity: identitySchema });

export const reportSchema = z
  .discriminatedUnion('type', [
    about.extend({
      type: z.literal('hangup'),
      leg_ids: z.array(legIdSchema).min(1).max(LIMITS.legsPerMember),
      reason: z.enum(['hangup', 'failed', 'connection_lost']),
    }),
    about.extend({ type: z.literal('reject'), reason: z.enum(['rejected', 'busy']) }),
    about.extend({ type: z.literal('miss'), reason: z.enum(['busy', 'unreachable', 'timeout']) }),
    about.extend({ type: z.literal('remove') }),
    about.extend({ type: z.literal('hold'), leg_id: legIdSchema, on_hold: z.boolean() }),
    about.extend({ type: z.literal('set_tracks'), leg_id: legIdSchema, tracks: peerTracksSchema }),
    z.object({ sequence: sequenceSchema, type: z.literal('close') }),
  ])
  .meta({ id: 'Report', description: 'What a mirror has already done to its own users.' });

export const joinFields = { leg_id: legIdSchema, move: z.boolean() };

export const peerCommandSchema = z
  .discriminatedUnion('type', [
    z.object({ type: z.literal('join'), ...joinFields }),
    z.object({ type: z.literal('invite'), user: addressSchema, params: paramsSchema }),
    z.object({
      type: z.enum(['cancel_invitation', 'remove', 'admit', 'deny', 'mute', 'hand_over', 'lower_hand']),
      user: addressSchema,
    }),
    z.object({ type: z.literal('configure'), lobby: z.boolean().optional(), locked: z.boolean().optional() }),
    z.object({ type: z.literal('raise_hand'), raised: z.boolean() }),
    z.object({ type: z.literal('say'), text: messageTextSchema }),
    z.object({ type: z.enum(['unmute', 'end']) }),
  ])
  .meta({ id: 'Command', description: "What a mirror's user asks of the home." });

export type OwnUser = z.infer<typeof ownUserSchema>;
export type PeerUser = z.infer<typeof peerUserSchema>;
export type PeerAddress = z.infer<typeof addressSchema>;
export type TrackLocation = z.infer<typeof trackLocationSchema>;
export type PeerTrack = z.infer<typeof peerTrackSchema>;
export type PeerMember = z.infer<typeof peerMemberSchema>;
export type LinkUpdate = z.infer<typeof updateSchema>;
export type LinkUpdateBatch = z.infer<typeof updateBatchSchema>;
export type LinkReport = z.infer<typeof reportSchema>;
export type PeerCommand = z.infer<typeof peerCommandSchema>;
