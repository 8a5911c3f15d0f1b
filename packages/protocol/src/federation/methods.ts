import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { sourceSchema } from '../model/call.js';
import { heightSchema, trackRefSchema, wantSchema } from '../model/media.js';
import { rtpParametersSchema } from '../model/rtp.js';
import {
  emptySchema,
  handleSchema,
  identitySchema,
  idSchema,
  legIdSchema,
  messageTextSchema,
  nameSchema,
  paramsSchema,
} from '../model/scalars.js';
import { REACTIONS } from '../reactions.js';
import { skipUnknown, unknownAs } from '../tolerant.js';
import {
  addressSchema,
  dataMessageSchema,
  updateBatchSchema,
  joinFields,
  ownUserSchema,
  peerCallTypeSchema,
  peerCommandSchema,
  peerDomainSchema,
  peerUserSchema,
  reportSchema,
} from './model.js';
import { peerPollMethods } from './polls.js';

const received = z
  .int32()
  .min(0)
  .describe('The sequence of the last message of this link that has been applied.');
const request_id = handleSchema.describe('A repeat with the same id has no further effect.');

const latest = z
  .int32()
  .min(0)
  .describe("The sender's newest message on the link. A mirror fetches up to it first.");
const refusal = z
  .object({ code: z.string(), message: z.string() })
  .optional()
  .describe('Why the command was not carried out.');

const pipeEndSchema = z
  .object({
    ip: z.union([z.ipv4(), z.ipv6()]),
    port: z.int().min(1).max(65_535),
    srtp_parameters: z.object({
      cryptoSuite: z.literal('AEAD_AES_256_GCM'),
      keyBase64: z
        .string()
        .regex(/^[A-Za-z\d+/]{59}=$/)
        .describe('The 32-byte master key and the 12-byte salt with which this end sends.'),
    }),
  })
  .meta({ id: 'PipeEnd' });

const pipedTrackSchema = trackRefSchema.extend({
  source: sourceSchema,
  height: heightSchema,
  rtp_parameters: rtpParametersSchema,
});

/** The requests between deployments, in version 1 of the federation protocol. */
export const PEER_METHODS = {
  'users.check': {
    body: z.object({
      identity: identitySchema,
      any_case: z
        .boolean()
        .optional()
        .describe('Also finds the one user whose identity differs only in letter case.'),
    }),
    reply: z.object({
      identity: identitySchema
        .optional()
        .describe('With `any_case`: the identity to use in every other request.'),
    }),
  },
  'meetings.get': {
    body: z.object({ meeting_code: handleSchema }),
    reply: z.object({ channel_id: idSchema, name: nameSchema.nullable() }),
  },
  'calls.enter': {
    body: z.object({
      request_id,
      user: ownUserSchema,
      to: z.union([z.object({ identity: identitySchema }), z.object({ meeting_code: handleSchema })]),
      type: peerCallTypeSchema,
      params: paramsSchema,
      ...joinFields,
    }),
    reply: updateBatchSchema,
  },
  'links.update': { body: updateBatchSchema, reply: z.object({ received }) },
  'links.sync': {
    body: z.object({
      link_id: idSchema,
      received,
      reports: z.array(reportSchema).max(LIMITS.linkMessagesPerRequest),
      request: z.object({ request_id, user: ownUserSchema, command: peerCommandSchema }).optional(),
    }),
    reply: z.object({
      received,
      feed: updateBatchSchema,
      refusal,
    }),
  },
  'links.pulse': {
    body: z.object({
      links: z
        .array(z.object({ link_id: idSchema, leg_ids: z.array(legIdSchema) }))
        .max(LIMITS.linksPerPulse),
    }),
    reply: z.object({ links: z.array(z.object({ link_id: idSchema, latest: z.int32().min(0) })) }),
  },
  'links.react': {
    body: z.object({ link_id: idSchema, user: peerUserSchema, reaction: unknownAs(z.enum(REACTIONS), null) }),
    reply: emptySchema,
  },
  'links.data': {
    body: z.object({
      link_id: idSchema,
      latest,
      messages: z.array(dataMessageSchema).max(LIMITS.linkMessagesPerRequest),
    }),
    reply: z.object({ refused: z.int().describe('How many of the messages were not accepted.') }),
  },
  'links.say_privately': {
    body: z.object({
      link_id: idSchema,
      latest,
      request_id,
      from: addressSchema,
      to: addressSchema,
      text: messageTextSchema,
    }),
    reply: z.object({ refusal }),
  },
  ...peerPollMethods,
  'media.pipe': {
    body: z.object({
      home: peerDomainSchema,
      call_id: idSchema.describe("The call's id at its home."),
      outlet: handleSchema,
      pipe_id: idSchema,
      revision: z.int32().min(1),
      end: pipeEndSchema,
      want: z
        .array(wantSchema.omit({ paused: true }).extend({ known: z.boolean() }))
        .max(4 * LIMITS.membersPerCall),
    }),
    reply: z.object({
      end: pipeEndSchema.nullable(),
      tracks: skipUnknown(z.array(pipedTrackSchema), 'source'),
      gone: z.array(trackRefSchema),
      heights: z
        .array(trackRefSchema.extend({ height: heightSchema }))
        .optional()
        .describe('The current height of each `known` video, since a source can change size.'),
      bytes_sent: z.number().optional(),
    }),
  },
};

export type PeerMethod = keyof typeof PEER_METHODS;
export type PeerBody<Name extends PeerMethod> = z.output<(typeof PEER_METHODS)[Name]['body']>;
export type PeerReply<Name extends PeerMethod> = z.output<(typeof PEER_METHODS)[Name]['reply']>;
