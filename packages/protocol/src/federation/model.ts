// The messages of a federation link. Every user carries their domain, including the sender's own users.
// A link ends on `invalid_argument`, so every enum and union here has a meaning for a value from a newer peer.
import { z } from 'zod';
import { callEventNameSchema } from '../events.js';
import { LIMITS } from '../limits.js';
import {
  callStatusSchema,
  callTypeSchema,
  memberStateSchema,
  messageScopeFields,
  reasonSchema,
  sourceSchema,
} from '../model/call.js';
import { breakoutTimerField } from '../model/call-changes.js';
import { kindSchema } from '../model/channel.js';
import { trackRefSchema } from '../model/media.js';
import { permissionChangesSchema, permissionsSchema, roleSchema } from '../model/roles.js';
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
import { orUnknown, skipUnknown, unknownAs } from '../tolerant.js';
import { memberRightsFields, peerGrantSchema } from './rights.js';

export const DOMAIN_PATTERN = /^([a-z\d]([a-z\d.-]{0,251}[a-z\d])?|\[[\da-f:]{2,39}\])(:\d{1,5})?$/;

export const peerDomainSchema = z
  .string()
  .regex(DOMAIN_PATTERN, 'must be a host name in lower case, with an optional port');
const sequenceSchema = z.int32().min(1);

export const addressSchema = z.object({ identity: identitySchema, domain: peerDomainSchema });

/** One of the sender's own users, so it has no domain. */
export const ownUserSchema = z
  .object({
    identity: identitySchema,
    name: identitySchema,
    guest: z.boolean(),
    name_for_call: z
      .boolean()
      .optional()
      .describe("Set if `name` is for this call alone, and is not the user's own."),
  })
  .meta({ id: 'OwnUser' });
export const peerUserSchema = ownUserSchema.extend({ domain: peerDomainSchema }).meta({ id: 'PeerUser' });

export const trackLocationSchema = trackRefSchema
  .extend({
    domain: peerDomainSchema,
    outlet: handleSchema.describe(
      'Names the SFU worker that sends the track. Tracks with the same outlet can share a pipe.',
    ),
  })
  .meta({
    id: 'Place',
    description: 'Where a track can be fetched. The ids are those of the deployment `domain`.',
  });

const peerTrackSchema = z
  .object({
    source: sourceSchema,
    muted: z.boolean(),
    places: z.array(trackLocationSchema).min(1).max(2).describe('In order of preference.'),
  })
  .meta({ id: 'PeerTrack' });

const peerTracksSchema = skipUnknown(z.array(peerTrackSchema), 'source').refine(
  (tracks) => new Set(tracks.map(({ source }) => source)).size === tracks.length,
  'a leg has at most one track of each source',
);

/** A new type of call must not turn on a camera. */
export const peerCallTypeSchema = unknownAs(callTypeSchema, 'voice');
/** Where an ending needs a reason, a mirror reads null as `ended`. */
const peerReasonSchema = unknownAs(reasonSchema, null).nullable();

const peerMemberSchema = z
  .object({
    user: peerUserSchema,
    ...memberRightsFields,
    breakout_id: idSchema.nullish(),
    state: unknownAs(memberStateSchema, 'unknown'),
    reason: peerReasonSchema,
    invited_by: addressSchema.nullable(),
    ring_until: timeSchema.nullable(),
    params: paramsSchema.optional().describe("Only for the receiver's own user."),
    joined_at: timeSchema.nullable(),
    hand_raised_at: timeSchema.nullable(),
    muted_by_host: z.boolean(),
    legs: z
      .array(
        z.object({
          id: legIdSchema.describe("The leg's id at its user's own deployment."),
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
    // A mirror follows the header and the member, whatever the event is called.
    event: unknownAs(callEventNameSchema, 'call.updated'),
    call: z.object({
      kind: unknownAs(kindSchema, 'group'),
      type: peerCallTypeSchema,
      // A mirror's status only moves forward, so `ringing` leaves it as it is.
      status: unknownAs(callStatusSchema, 'ringing'),
      started_by: addressSchema.nullable(),
      host: addressSchema.nullable(),
      lobby: z.boolean(),
      locked: z.boolean(),
      cut_off: z.array(peerDomainSchema).max(LIMITS.peers),
      ends_at: timeSchema.nullish(),
      breakouts: z
        .array(z.object({ id: idSchema, name: nameSchema }))
        .max(LIMITS.breakoutsPerCall)
        .optional(),
      breakouts_end_at: timeSchema.nullish(),
    }),
    author: peerUserSchema.nullable(),
    member: peerMemberSchema.nullable(),
    reason: peerReasonSchema,
    text: messageTextSchema.optional(),
    ...messageScopeFields,
    time: timeSchema.optional().describe('When the message was written.'),
    channel: z
      .object({
        id: idSchema,
        name: nameSchema.nullable(),
        users: z.array(peerUserSchema).max(2).describe('The two users of a direct channel.'),
      })
      .optional()
      .describe("Only in a link's first update."),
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
      .describe("The sequence of the link's newest update, which may not be in this batch."),
    closed: z.boolean().describe("True if `latest` is the link's final update."),
    updates: z.array(updateSchema).max(LIMITS.linkMessagesPerRequest),
  })
  .meta({ id: 'Feed' });

const memberReport = z.object({ sequence: sequenceSchema, identity: identitySchema });

const knownReportSchema = z
  .discriminatedUnion('type', [
    memberReport.extend({
      type: z.literal('hangup'),
      leg_ids: z.array(legIdSchema).min(1).max(LIMITS.legsPerMember),
      reason: unknownAs(z.enum(['hangup', 'failed', 'connection_lost']), 'hangup'),
      silent_ms: z
        .number()
        .min(0)
        .optional()
        .describe('For `connection_lost`: the time since the last keep-alive.'),
    }),
    memberReport.extend({
      type: z.literal('reject'),
      reason: unknownAs(z.enum(['rejected', 'busy']), 'rejected'),
    }),
    memberReport.extend({
      type: z.literal('miss'),
      reason: unknownAs(z.enum(['busy', 'unreachable', 'timeout']), 'unreachable'),
    }),
    memberReport.extend({ type: z.literal('remove') }),
    memberReport.extend({ type: z.literal('hold'), leg_id: legIdSchema, on_hold: z.boolean() }),
    memberReport.extend({ type: z.literal('set_tracks'), leg_id: legIdSchema, tracks: peerTracksSchema }),
    z.object({ sequence: sequenceSchema, type: z.literal('close') }),
  ])
  .meta({ id: 'Report', description: 'A change that a mirror has already applied to its own users.' });

export const reportSchema = orUnknown(knownReportSchema, { sequence: sequenceSchema });

export const joinFields = { leg_id: legIdSchema, move: z.boolean(), grant: peerGrantSchema.optional() };

const addressesSchema = z.array(addressSchema).max(LIMITS.membersPerCall);

const knownCommandSchema = z
  .discriminatedUnion('type', [
    z.object({ type: z.literal('join'), ...joinFields }),
    z.object({ type: z.literal('invite'), user: addressSchema, params: paramsSchema }),
    z.object({
      type: z.enum(['cancel_invitation', 'remove', 'admit', 'deny', 'mute', 'hand_over', 'lower_hand']),
      user: addressSchema,
    }),
    z.object({ type: z.literal('configure'), lobby: z.boolean().optional(), locked: z.boolean().optional() }),
    z.object({ type: z.literal('raise_hand'), raised: z.boolean() }),
    z.object({ type: z.literal('say'), text: messageTextSchema, broadcast: z.boolean().optional() }),
    z.object({ type: z.enum(['unmute', 'end', 'close_breakouts']) }),
    z.object({
      type: z.literal('update_member'),
      user: addressSchema,
      role: unknownAs(roleSchema, 'unknown').optional(),
      permissions: z.object(permissionChangesSchema.shape).optional(),
      muted: z.boolean().optional(),
      admitted: z.boolean().optional(),
      breakout_id: idSchema.nullish(),
    }),
    z.object({
      type: z.literal('open_breakouts'),
      rooms: z
        .array(z.object({ name: nameSchema, members: addressesSchema }))
        .min(1)
        .max(LIMITS.breakoutsPerCall),
      random: z.boolean(),
      duration_sec: breakoutTimerField,
    }),
    z.object({ type: z.literal('time_breakouts'), duration_sec: breakoutTimerField }),
    z
      .object({
        type: z.literal('restrict'),
        withhold: z.array(unknownAs(permissionsSchema.keyof(), null)).max(64),
        muted: z.boolean().optional(),
      })
      .describe("From the mirror's backend, about the request's own `user`."),
  ])
  .meta({ id: 'Command', description: "A request from a mirror's user, which the home carries out." });

export const peerCommandSchema = orUnknown(knownCommandSchema);

export const dataMessageSchema = z
  .object({
    from: addressSchema.nullable().describe("Null is the home's backend."),
    topic: identitySchema,
    // As text, so that the request around it does not count towards the payload's depth.
    json: z.string().describe('The payload, as JSON.'),
    to: addressesSchema.optional(),
    breakout_id: idSchema.nullable().describe("The sender's room."),
  })
  .meta({ id: 'DataMessage' });

export type PeerDataMessage = z.infer<typeof dataMessageSchema>;
export type OwnUser = z.infer<typeof ownUserSchema>;
export type PeerUser = z.infer<typeof peerUserSchema>;
export type PeerAddress = z.infer<typeof addressSchema>;
export type TrackLocation = z.infer<typeof trackLocationSchema>;
export type PeerTrack = z.infer<typeof peerTrackSchema>;
export type PeerMember = z.infer<typeof peerMemberSchema>;
export type LinkUpdate = z.infer<typeof updateSchema>;
export type LinkUpdateBatch = z.infer<typeof updateBatchSchema>;
export type LinkReport = z.infer<typeof reportSchema>;
export type PeerCommand = z.infer<typeof knownCommandSchema>;
