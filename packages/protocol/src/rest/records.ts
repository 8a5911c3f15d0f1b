import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { reasonSchema } from '../model/call.js';
import { memberKindSchema, roleSchema } from '../model/roles.js';
import { identitySchema, idSchema, instantSchema, timeSchema } from '../model/scalars.js';
import { addressFields, personSchema } from '../model/user.js';
import type { RouteDefinition } from './definition.js';

const staySchema = personSchema
  .extend({
    kind: memberKindSchema,
    role: roleSchema.describe('Their role when the stay began.'),
    joined_at: timeSchema,
    left_at: timeSchema
      .nullable()
      .describe('Null while they are in the call. After a lost connection, when they were last heard from.'),
    seconds: z.number().describe('To the millisecond. For an open stay, the time so far.'),
    reason: reasonSchema.nullable(),
  })
  .meta({ id: 'Stay', description: "One member's unbroken time in a call, on any number of devices." });

/** An unescaped `+` in a query string arrives as a space. */
const boundSchema = z
  .string()
  .overwrite((text) =>
    text
      .trim()
      .replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00:00Z')
      .replace(/(:[\d.]+) (\d\d:\d\d)$/, '$1+$2'),
  )
  .pipe(instantSchema);

const erasure = z.object({
  complete: z
    .boolean()
    .describe(
      'False if some records were still in use. They are erased when that use ends, with no further request.',
    ),
});

export const recordRoutes = {
  getAttendance: {
    summary: "Lists a call's stays, oldest first. Time in the lobby and ringing time are left out.",
    method: 'GET',
    path: '/v1/calls/:call_id/attendance',
    access: 'account',
    input: z.object({
      call_id: idSchema,
      limit: z.coerce
        .number<number | string>()
        .int()
        .min(1)
        .max(LIMITS.staysPerPage)
        .default(LIMITS.staysPerPage),
      cursor: z
        .string()
        .regex(/^\d{1,18}$/, 'must be the next_cursor of the previous page')
        .nullish()
        .describe('The `next_cursor` of the previous page.'),
    }),
    output: z.object({
      attendance: z.array(staySchema),
      next_cursor: z.string().nullable().describe('Null on the last page.'),
    }),
  },
  getUsage: {
    summary: 'Totals the calls and stays in a range of time. Erasure and retention do not change the totals.',
    method: 'GET',
    path: '/v1/usage',
    access: 'account',
    input: z.object({
      from: boundSchema
        .optional()
        .describe(
          'A time with its zone, or a date, which means its first moment in UTC. The default is 1970.',
        ),
      to: boundSchema.optional().describe('As `from`, but not itself in the range. The default is now.'),
    }),
    output: z.object({
      from: timeSchema,
      to: timeSchema,
      calls: z.int().describe('Calls that started in the range, answered or not.'),
      member_seconds: z
        .number()
        .describe('The parts of stays that are in the range, without recorders and agents.'),
      seconds_by_kind: z
        .record(z.string(), z.number())
        .describe('The same for each kind of member, programs included.'),
    }),
  },
  revokeUser: {
    summary:
      "Ends a user's sockets, calls, sessions and push registrations, and refuses every token issued before now.",
    method: 'POST',
    path: '/v1/users/:identity/revoke',
    access: 'account',
    input: z.object({ identity: identitySchema }),
    output: z.object({
      revoked_before: timeSchema.describe('A token that was issued before this time is refused.'),
    }),
  },
  deleteUser: {
    summary: 'Revokes a user, and erases their name, identity, chat, devices, credentials and recordings.',
    method: 'DELETE',
    path: '/v1/users/:identity',
    access: 'account',
    input: z.object(addressFields),
    output: erasure,
  },
  erasePhone: {
    summary: 'Hangs up a phone number, and erases it from calls, with its recordings.',
    method: 'DELETE',
    path: '/v1/phones/:number',
    access: 'account',
    input: z.object({
      number: z
        .string()
        .overwrite((text) => text.replace(/[\s().-]/g, ''))
        .regex(/^\+[1-9]\d{1,14}$/, 'must be a phone number with + and its country code'),
    }),
    output: erasure,
  },
} as const satisfies Record<string, RouteDefinition>;

export type Stay = z.infer<typeof staySchema>;
