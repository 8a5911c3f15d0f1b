import { z } from 'zod';
import { domainSchema, identitySchema } from './scalars.js';

export const statusSchema = z.enum(['online', 'away', 'dnd']);

export const presenceSchema = z
  .enum([...statusSchema.options, 'in_call', 'offline'])
  .describe('`in_call` while joined on any device, `offline` with no device connected, else the status.');

/** How a request names a user. */
export const addressFields = { identity: identitySchema, domain: domainSchema.nullish() };

export const personSchema = z
  .object({
    identity: z.string(),
    domain: z.string().nullable(),
    name: z.string().describe('For display. The identity, until a name is set.'),
    guest: z.boolean(),
    picture: z
      .string()
      .optional()
      .describe('The id of their picture, which this deployment serves at `/v1/pictures/<id>`.'),
    address: z
      .string()
      .optional()
      .describe(
        'Set if this is the far end of a TwiML call and not a user: its caller ID, such as `client:ada` or a number.',
      ),
  })
  .meta({ id: 'Person' });

export const userSchema = personSchema.extend({ presence: presenceSchema }).meta({ id: 'User' });

export const profileSchema = userSchema
  .extend({
    status: statusSchema,
    avatar_url: z
      .string()
      .nullable()
      .describe('Sent in pushes as `callerAvatar`, unless the user has a `picture`.'),
    admin: z.boolean().describe('Whether the user may open the operator console.'),
    call_waiting: z.boolean().describe('Whether a second call rings. If not, its caller gets `busy`.'),
  })
  .meta({ id: 'Profile' });

export type Status = z.infer<typeof statusSchema>;
export type Presence = z.infer<typeof presenceSchema>;
export type Address = z.infer<z.ZodObject<typeof addressFields>>;
export type Person = z.infer<typeof personSchema>;
export type User = z.infer<typeof userSchema>;
export type Profile = z.infer<typeof profileSchema>;
