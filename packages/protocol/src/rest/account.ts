import { z } from 'zod';
import { accountSidSchema, emptySchema, nameSchema, webUrlSchema } from '../model/scalars.js';
import type { RouteDefinition } from './definition.js';

const account = z.object({
  account: z
    .object({
      sid: accountSidSchema,
      name: z.string(),
      call_notification_url: z.string().nullable(),
      phone_region: z.string(),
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
    }),
    output: account,
  },
} as const satisfies Record<string, RouteDefinition>;
