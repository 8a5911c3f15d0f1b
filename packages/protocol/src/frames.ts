import { z } from 'zod';
import type { ErrorCode, ErrorDetails } from './errors.js';
import type { CallEvent } from './events.js';
import { timeSchema } from './model/scalars.js';
import type { Signal } from './signals.js';

export const requestIdSchema = z.union([z.number(), z.string().max(64)]);

export const requestFrameSchema = z.object({
  id: requestIdSchema,
  ns: z.string().max(64),
  action: z.string().max(64),
  args: z.array(z.unknown()).optional().describe('One object of named arguments.'),
});

export const errorDetailsSchema = z
  .object({
    opens_at: timeSchema.optional(),
    closes_at: timeSchema.optional(),
    reason: z.string().optional(),
  })
  .describe('For `not_open`: when the channel opens, or when it closed. A route lists its own reasons.');

export const errorSchema = z
  .object({ code: z.string(), message: z.string(), details: errorDetailsSchema.optional() })
  .meta({ id: 'Error' });

export type RequestFrame = z.infer<typeof requestFrameSchema>;

export interface ErrorBody {
  code: ErrorCode;
  message: string;
  details?: ErrorDetails;
}

/** `id` is null if the request had no valid id. */
export type ReplyFrame =
  | { id: RequestFrame['id']; result: unknown }
  | { id: RequestFrame['id'] | null; error: ErrorBody };

export type ServerFrame = ReplyFrame | CallEvent | Signal;
