import { z } from 'zod';
import { LIMITS } from '../limits.js';
import { accountSidSchema, emptySchema, nameSchema, webUrlSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const daysSchema = z.number().min(0).max(LIMITS.retentionDays).nullable().default(null);

const retentionSchema = z
  .object({
    calls: daysSchema.describe('Finished calls, with their members, attendance and pushes.'),
    attendance: daysSchema.describe('Stays that have ended.'),
    chat: daysSchema.describe("A live call's messages, and the webhook deliveries of `call.message`."),
    polls: daysSchema.describe('The polls of finished calls, with their votes.'),
    webhook_deliveries: daysSchema.describe('Deliveries that have succeeded or failed for good.'),
    pushes: daysSchema.describe('Pushes that are no longer pending.'),
    twiml_calls: daysSchema.describe('TwiML calls and conferences that have ended.'),
    voice_recordings: daysSchema.describe('Finished recordings of TwiML calls and conferences.'),
    guests: daysSchema.describe('Guests with no session and no live call, who are then erased.'),
  })
  .meta({
    id: 'Retention',
    description: "Days for which each kind of record is kept. Null sets no limit of the account's own.",
  });

export type RetentionKind = keyof z.infer<typeof retentionSchema>;

const chatInEventsSchema = z
  .boolean()
  .describe(
    'Whether `call.message` has its `text` in the event stream and in webhooks. Sockets always get it.',
  );

const account = z.object({
  account: z
    .object({
      sid: accountSidSchema,
      name: z.string(),
      call_notification_url: z.string().nullable(),
      phone_region: z.string(),
      chat_in_events: chatInEventsSchema.default(true),
      retention_days: retentionSchema.prefault({}),
    })
    .meta({ id: 'Account' }),
});

export const accountRoutes = {
  getAccount: {
    summary: 'Gets the account.',
    method: 'GET',
    path: '/v1/account',
    access: 'account',
    input: emptySchema,
    output: account,
  },
  updateAccount: {
    summary: 'Changes the account.',
    method: 'PATCH',
    path: '/v1/account',
    access: 'account',
    input: z.object({
      name: nameSchema.optional(),
      call_notification_url: webUrlSchema.nullish(),
      phone_region: z
        .string()
        .trim()
        .toUpperCase()
        .length(2)
        .optional()
        .describe('The country, as in `GB`, of numbers that are written with no +. The default is `US`.'),
      chat_in_events: chatInEventsSchema.optional(),
      retention_days: z
        .partialRecord(retentionSchema.keyof(), daysSchema.unwrap())
        .optional()
        .describe('A kind that is left out stays as it is.'),
    }),
    output: account,
  },
} as const satisfies Record<string, RouteDefinition>;
