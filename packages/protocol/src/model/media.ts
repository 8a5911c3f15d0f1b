import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { kindOf } from '../sources.js';
import { sourceSchema, trackSchema } from './call.js';
import { mediasoupSchema, rtpParametersSchema } from './rtp.js';
import { handleSchema, idSchema, legIdSchema } from './scalars.js';

export const directionSchema = z.enum(['send', 'receive']);
export const qualitySchema = z.enum(['good', 'fair', 'poor']);
export const heightSchema = z.int().min(0).max(8640);

export const trackRefSchema = z.object({ leg_id: legIdSchema, track_id: handleSchema });

export const wantSchema = trackRefSchema
  .extend({
    height: heightSchema.default(0).describe('For video, the tile height in pixels. At 0, nothing is sent.'),
    paused: z.boolean().optional().describe('Negotiates the track, audio too, and sends nothing yet.'),
  })
  .meta({ id: 'Want' });

export const publicationSchema = trackSchema
  .extend({
    height: heightSchema
      .default(0)
      .describe('For video, the height of the top layer. Publish again when it changes.'),
    rtp_parameters: rtpParametersSchema.optional().describe('Needed until the track has been accepted once.'),
  })
  .refine(
    ({ source, rtp_parameters }) =>
      rtp_parameters?.codecs.every(({ mimeType }) => mimeType.toLowerCase().startsWith(kindOf(source))) ??
      true,
    "its codec must be of its source's kind",
  )
  .meta({ id: 'Publication' });

export const publicationsSchema = z
  .array(publicationSchema)
  .refine(
    (tracks) =>
      [new Set(tracks.map((t) => t.source)), new Set(tracks.map((t) => t.id))].every(
        (set) => set.size === tracks.length,
      ),
    'a leg has at most one track of each source, each with an id of its own',
  );

export const subscriptionSchema = trackRefSchema
  .extend({ id: z.string(), source: sourceSchema, rtp_parameters: mediasoupSchema })
  .meta({ id: 'Subscription' });

export const transportSchema = z
  .object({
    id: z.string(),
    ice_parameters: mediasoupSchema,
    next_ice_parameters: mediasoupSchema
      .optional()
      .describe('Credentials for one ICE restart that needs no request. `media.restart_ice` gives the next.'),
    ice_candidates: z.array(mediasoupSchema),
    dtls_parameters: mediasoupSchema,
  })
  .meta({ id: 'Transport' });

export const iceServerSchema = z.object({
  urls: z.array(z.string()),
  username: z.string().optional(),
  credential: z.string().optional(),
});

export const mediaRequestSchema = z
  .object({
    rtp_capabilities: mediasoupSchema.describe('What this device can receive.'),
    region: z
      .string()
      .trim()
      .toLowerCase()
      .max(48)
      .optional()
      .describe('Unset: the region of the API replica.'),
    want: z
      .array(wantSchema)
      .max(LIMITS.tracksPerRequest)
      .optional()
      .describe('The first subscriptions. Unset: all audio, all screens and nine cameras.'),
    voice_slots: z
      .boolean()
      .optional()
      .describe(
        'With no `want`: in a room of more than 25 legs, the voice slots take the place of the microphones.',
      ),
  })
  .meta({ id: 'MediaRequest' });

export const pathSchema = z
  .object({
    id: idSchema,
    node: z.string().describe('The SFU node, for diagnosis.'),
    send: transportSchema,
    receive: transportSchema,
    ice_servers: z.array(iceServerSchema),
    subscriptions: z.array(subscriptionSchema),
    voice_slots: z.boolean().optional().describe('Whether its SFU has them.'),
  })
  .meta({ id: 'Path', description: "A leg's two transports on one SFU worker." });

export const standbySchema = z
  .object({
    leg_id: legIdSchema,
    shares_node: z
      .boolean()
      .describe("Whether that leg's present path is on your node, so that you would move together."),
    tracks: z.array(trackSchema.pick({ id: true, source: true })),
  })
  .meta({ id: 'Standby', description: 'The tracks that a leg will publish if its SFU is lost.' });

export type Standby = z.infer<typeof standbySchema>;
export type Direction = z.infer<typeof directionSchema>;
export type Quality = z.infer<typeof qualitySchema>;
export type TrackRef = z.infer<typeof trackRefSchema>;
export type Want = z.infer<typeof wantSchema>;
export type Publication = z.infer<typeof publicationSchema>;
export type Subscription = z.infer<typeof subscriptionSchema>;
export type Transport = z.infer<typeof transportSchema>;
export type IceServer = z.infer<typeof iceServerSchema>;
export type MediaRequest = z.infer<typeof mediaRequestSchema>;
export type Path = z.infer<typeof pathSchema>;
