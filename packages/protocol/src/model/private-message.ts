import { z } from 'zod';
import { idSchema, timeSchema } from './scalars.js';
import { personSchema } from './user.js';

export const privateMessageSchema = z
  .object({
    id: idSchema,
    after_sequence: z
      .int()
      .describe(
        "The call's version when it was stored. It follows the public messages up to that `sequence`.",
      ),
    time: timeSchema,
    author: personSchema,
    recipient: personSchema,
    text: z.string(),
  })
  .meta({ id: 'PrivateMessage' });

export type PrivateMessage = z.infer<typeof privateMessageSchema>;
