import { z } from 'zod';
import { LIMITS } from '../limits.js';
import {
  directionSchema,
  iceServerSchema,
  mediaRequestSchema,
  pathSchema,
  publicationsSchema,
  subscriptionSchema,
  trackRefSchema,
  wantSchema,
} from '../model/media.js';
import { mediasoupSchema } from '../model/rtp.js';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import type { RpcDefinition } from './definition.js';

const onPath = z.object({ path_id: idSchema });

export const mediaRpcs = {
  'media.capabilities': {
    summary: "Gets the SFUs' RTP capabilities, if `auth.hello` returned none.",
    access: 'member',
    args: emptySchema,
    result: z.object({ rtp_capabilities: mediasoupSchema }),
  },
  'media.open': {
    summary:
      'Opens a new path for your leg. The previous path lasts until ten seconds after you publish on this one.',
    access: 'member',
    args: mediaRequestSchema.extend({
      leg_id: legIdSchema,
      avoid_node: z
        .string()
        .max(64)
        .optional()
        .describe('A node that you could not reach. It is chosen last.'),
      silent_path_id: idSchema
        .optional()
        .describe(
          "A path on which nothing arrives. If its worker still answers the API, the error is `conflict`: restart ICE instead.",
        ),
      receive_bitrate: z
        .int()
        .min(0)
        .max(LIMITS.receiveBitrate)
        .optional()
        .describe('The bits a second that the previous path delivered, so that this one starts with the same layers.'),
    }),
    result: z.object({ path: pathSchema }),
  },
  'media.connect': {
    summary: 'Gives a transport your DTLS fingerprint. ICE need not wait for the reply.',
    access: 'member',
    args: onPath.extend({ direction: directionSchema, dtls_parameters: mediasoupSchema }),
    result: emptySchema,
  },
  'media.restart_ice': {
    summary: 'Gets new ICE credentials for a transport, as after a change of network.',
    access: 'member',
    args: onPath.extend({ direction: directionSchema }),
    result: z.object({ ice_parameters: mediasoupSchema, ice_servers: z.array(iceServerSchema) }),
  },
  'media.publish': {
    summary:
      "Sets the full list of your leg's tracks. Those left out are closed. A live camera makes a voice call video.",
    access: 'member',
    args: onPath.extend({
      tracks: publicationsSchema.describe(
        'If you lack the permission for one, the error is `forbidden`. The list is still set, and that track is withheld until you have it.',
      ),
    }),
    result: z.object({ version: z.int() }),
  },
  'media.subscribe': {
    summary:
      'Adds, resizes and drops subscriptions. Those not named stay as they are. Only permitted tracks of your own room are given.',
    access: 'member',
    args: onPath.extend({
      want: z.array(wantSchema).max(LIMITS.tracksPerRequest).default([]),
      drop: z.array(trackRefSchema).max(LIMITS.tracksPerRequest).default([]),
    }),
    result: z.object({
      subscriptions: z
        .array(subscriptionSchema)
        .describe('A wanted track that is absent is not ready. Ask again.'),
    }),
  },
  'media.close': {
    summary: 'Closes a path.',
    access: 'member',
    args: onPath,
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
