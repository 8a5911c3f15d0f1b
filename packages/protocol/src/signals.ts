import { z } from 'zod';
import { batchedEventSchema } from './events.js';
import { audienceSignals } from './model/audience.js';
import { channelChangeSchema } from './model/channel.js';
import { heightSchema, qualitySchema } from './model/media.js';
import { pollSignals } from './model/poll.js';
import { privateMessageSchema } from './model/private-message.js';
import { handleSchema, idSchema, legIdSchema } from './model/scalars.js';
import { personSchema, profileSchema, userSchema } from './model/user.js';

/** Notifications to sockets that are never stored. A signal can be lost, so each is repeated or its state can be fetched. */
export const signalSchema = z.discriminatedUnion('event', [
  z
    .object({ event: z.literal('session.tick') })
    .describe(
      'Sent every keep-alive period where `auth.hello` asked for `ticks`. Unlike a timer, it wakes a background tab.',
    ),
  z
    .object({ event: z.literal('session.resync') })
    .describe('Events may have been missed. Call `calls.get_calls`.'),
  z.object({ event: z.literal('user.presence'), user: userSchema }).describe('A watched user changed.'),
  z
    .object({ event: z.literal('user.updated'), user: profileSchema })
    .describe('Your own name, picture, status or call waiting changed, on any device.'),
  z
    .object({ event: z.literal('session.ended'), reason: z.string() })
    .describe(
      'The session that gave the token has ended, and the socket closes next. The reasons are those of `/v1/auth/token`.',
    ),
  z
    .object({
      event: z.literal('channel.changed'),
      channel_id: idSchema,
      name: z.string().nullable(),
      change: channelChangeSchema,
    })
    .describe('One of your group channels changed. `channels.get` has the rest.'),
  z
    .object({
      event: z.literal('reaction.sent'),
      call_id: idSchema,
      author: personSchema,
      reaction: z.string(),
    })
    .describe('A member reacted.'),
  z
    .object({ event: z.literal('private_message.sent'), call_id: idSchema, message: privateMessageSchema })
    .describe(
      "For its author's and its recipient's legs that have called `calls.open_private_chat`. It can come twice.",
    ),
  z
    .object({
      event: z.literal('data.received'),
      call_id: idSchema,
      topic: z.string(),
      payload: z.unknown(),
      from: personSchema.nullable().describe('Null if the backend sent it.'),
      from_domain: z
        .string()
        .optional()
        .describe("Set if that backend is the call's home's, and not your own."),
    })
    .describe(
      "A data message. Each sender's arrive in order, and a socket that is not connected misses them.",
    ),
  z
    .object({ event: z.literal('session.events'), events: z.array(batchedEventSchema) })
    .describe('Several events, in order, for a socket that asked for `batches`.'),
  ...audienceSignals,
  ...pollSignals,
  z
    .object({
      event: z.literal('media.speakers'),
      call_id: idSchema,
      speaker: legIdSchema.nullable(),
      levels: z.array(z.object({ leg_id: legIdSchema, level: z.int().describe('dBov, from -127 to 0.') })),
    })
    .describe(
      'The active speaker, which silence does not change, and the level of each leg that is audible now.',
    ),
  z
    .object({ event: z.literal('media.voices'), call_id: idSchema, leg_ids: z.array(legIdSchema.nullable()) })
    .describe('Whose microphone each voice slot carries, for a path that receives the slots.'),
  z
    .object({
      event: z.literal('media.quality'),
      call_id: idSchema,
      legs: z.array(z.object({ leg_id: legIdSchema, quality: qualitySchema })),
    })
    .describe('Legs whose connection is not good, every 2 seconds, and once when it is good again.'),
  z
    .object({
      event: z.literal('media.demand'),
      call_id: idSchema,
      tracks: z.array(z.object({ track_id: handleSchema, height: heightSchema })),
    })
    .describe(
      'The tallest tile in which anyone shows each of your video tracks. Taller layers need not be encoded.',
    ),
  z
    .object({ event: z.literal('media.keyframe'), call_id: idSchema, track_id: handleSchema })
    .describe(
      'Someone is waiting for the first frame of your track. Send a keyframe if the platform lets you.',
    ),
  z
    .object({
      event: z.literal('media.move'),
      call_id: idSchema,
      path_id: idSchema,
      reason: z.enum(['drain', 'lost']),
    })
    .describe("The path's SFU is draining or lost. Open another path, then close this one."),
  z
    .object({ event: z.literal('media.interrupted'), call_id: idSchema, leg_ids: z.array(legIdSchema) })
    .describe(
      "These legs' SFU is lost. Their present tracks are over, so play the next ones as soon as they are published.",
    ),
  z
    .object({ event: z.literal('media.resubscribe'), call_id: idSchema, path_id: idSchema })
    .describe("Some of the path's tracks now come by another route. Subscribe to them all again."),
  z
    .object({ event: z.literal('media.standbys_changed'), call_id: idSchema })
    .describe('`media.get_standbys` may have a new answer. There is no hurry.'),
]);

export type Signal = z.infer<typeof signalSchema>;
