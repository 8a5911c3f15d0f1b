// What a host or the backend asks of a call. A route and an RPC share each set of fields.
import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { metadataUpTo, payloadSchema } from './json.js';
import { permissionChangesSchema, roleSchema } from './roles.js';
import { identitySchema, idSchema, nameSchema } from './scalars.js';
import { addressFields } from './user.js';

export const callChangeFields = { lobby: z.boolean().optional(), locked: z.boolean().optional() };

export const memberChangeFields = {
  role: roleSchema.optional(),
  permissions: permissionChangesSchema.optional(),
  metadata: metadataUpTo(LIMITS.memberMetadataBytes).optional(),
  muted: z
    .boolean()
    .optional()
    .describe('Sets or lifts a host mute, which the member can lift too. It never turns a microphone on.'),
  admitted: z.boolean().optional().describe('Lets someone in from the lobby, or turns them away.'),
  breakout_id: idSchema.nullish().describe('Moves them to a breakout room. Null is the main room.'),
};

const memberNameSchema = z.union([identitySchema, z.strictObject(addressFields)], {
  error: 'must be an identity, or an object with identity and domain',
});

export const breakoutTimerField = z
  .int()
  .min(1)
  .max(LIMITS.callDurationSec)
  .nullable()
  .describe('Everyone returns to the main room this many seconds from now. Null sets no timer.');

export const newBreakoutsFields = {
  rooms: z
    .array(
      z.strictObject({
        name: nameSchema.optional().describe('Unset: its number.'),
        members: z.array(memberNameSchema).max(LIMITS.membersPerCall).default([]),
      }),
    )
    .min(1)
    .max(LIMITS.breakoutsPerCall),
  random: z
    .boolean()
    .default(false)
    .describe('Spreads everyone whom `rooms` does not name evenly over them, but for hosts and programs.'),
  duration_sec: breakoutTimerField.default(null),
};

export const dataFields = {
  topic: identitySchema.describe('Any text, by which receivers tell kinds of message apart.'),
  payload: payloadSchema,
  to: z
    .array(memberNameSchema)
    .max(LIMITS.membersPerCall)
    .optional()
    .describe(
      "Only these members. Unset: everyone in the sender's room, or in every room if the backend sends it.",
    ),
};

export type MemberName = z.infer<typeof memberNameSchema>;
