import { z } from 'zod';
import { LIMITS } from '../limits.js';
import {
  directionSchema,
  iceServerSchema,
  mediaRequestSchema,
  pathSchema,
  publicationsSchema,
  standbySchema,
  subscriptionSchema,
  trackRefSchema,
  wantSchema,
} from '../model/media.js';
import { mediasoupSchema } from '../model/rtp.js';
import { emptySchema, idSchema, legIdSchema } from '../model/scalars.js';
import type { RpcDefinition } from './definition.js';

const onPath = z.object({ path_id: idSchema });

const receiveBitrateSchema = z
  .int()
  .min(0)
  .max(LIMITS.receiveBitrate)
  .optional()
  .describe(
    'The bits a second that the previous path delivered, so that a new path, or a standby that is put to use, starts with the same layers.',
  );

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
      standby_for: idSchema
        .optional()
        .describe(
          'Your present path. The new one is then a standby on another node, and takes no room from a leg.',
        ),
      receive_bitrate: receiveBitrateSchema,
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
      receive_bitrate: receiveBitrateSchema,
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
  'media.check': {
    summary: "Asks whether a silent path's worker still answers. If it does, restart ICE. If not, move.",
    access: 'member',
    args: onPath,
    result: z.object({ answers: z.boolean() }),
  },
  'media.get_standbys': {
    summary:
      "Tells whether to keep a standby for this path, and lists the tracks on the other legs' standbys.",
    access: 'member',
    args: onPath,
    result: z.object({
      offered: z.boolean().describe('False in a large call, and where there is no other SFU.'),
      standbys: z.array(standbySchema),
    }),
  },
  'media.stand_by': {
    summary:
      'Sets the tracks of a standby, on which you send nothing yet. Others can subscribe to them. `media.publish` puts it to use.',
    access: 'member',
    args: onPath.extend({ tracks: publicationsSchema }),
    result: emptySchema,
  },
  'media.close': {
    summary: 'Closes a path.',
    access: 'member',
    args: onPath,
    result: emptySchema,
  },
} as const satisfies Record<string, RpcDefinition>;
