import { z } from 'zod';
import { LIMITS } from '../limits.js';

/** PostgreSQL stores neither NUL nor half of a surrogate pair. */
export function storable(text: string): boolean {
  return text.isWellFormed() && !text.includes('\0');
}

export function bounded(text: z.ZodString, max: number = LIMITS.textLength): z.ZodString {
  return text
    .refine(
      (value) => value.length <= max * 2 && Array.from(value).length <= max,
      `must be at most ${max} characters`,
    )
    .refine(storable, 'must be Unicode text without NUL')
    .meta({ maxLength: max });
}

export const messageTextSchema = bounded(z.string().trim().min(1), LIMITS.messageLength);
export const identitySchema = bounded(z.string().min(1)).describe('Any text. Compared exactly.');
export const nameSchema = bounded(z.string().trim().min(1));
export const querySchema = bounded(z.string().trim());
export const domainSchema = bounded(z.string().trim().toLowerCase()).describe(
  "A federated user's deployment. Absent or null for a local user.",
);

export const idSchema = z.guid().toLowerCase();
export const timeSchema = z.iso.datetime();
/** A time in a request. Unlike one in a reply, it can be in any zone. */
export const instantSchema = z
  .string()
  .overwrite((text) =>
    text
      .trim()
      .toUpperCase()
      .replace(/^(\S{10}) /, '$1T'),
  )
  .pipe(z.iso.datetime({ offset: true, error: 'must be a time with its zone, as in 2030-01-31T09:00:00Z' }))
  .refine((text) => /^[1-8]/.test(text), 'must be between the years 1000 and 8999');
export const accountSidSchema = z.string().regex(/^AC[0-9a-f]{32}$/);
export const legIdSchema = z.string().regex(/^CA[0-9a-f]{32}$/);

/** An id that the client chooses. */
export const handleSchema = z.string().regex(/^[\w-]{1,64}$/, 'must be 1 to 64 letters, digits, - or _');

export const webUrlSchema = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
  .max(2048)
  .refine(storable, 'must be Unicode text without NUL');

export const paramsSchema = z
  .record(
    z.string().min(1).refine(storable, 'must be Unicode text without NUL'),
    z.string().refine(storable, 'must be Unicode text without NUL'),
  )
  .refine(
    (params) => new URLSearchParams(params).toString().length <= LIMITS.paramsBytes,
    `must be at most ${LIMITS.paramsBytes} bytes once URL-encoded`,
  )
  .describe('Custom parameters for whoever is rung. Nobody else sees them.');

export const digitsSchema = z
  .string()
  .overwrite((text) => text.replace(/\s/g, '').replace(/[a-d]/g, (letter) => letter.toUpperCase()))
  .regex(
    new RegExp(`^[\\dA-D*#wW]{1,${LIMITS.digits}}$`),
    `must be 1 to ${LIMITS.digits} of 0-9, A-D, *, # and w`,
  );

export const pageFields = {
  limit: z.coerce.number<number | string>().int().min(1).max(LIMITS.pageSize).default(50),
  cursor: idSchema.nullish().describe('The `next_cursor` of the previous page.'),
};

/** Strings and not an enum, since a newer server lists names that `FEATURES` lacks. */
export const featuresSchema = z
  .array(z.string())
  .optional()
  .describe('The names of the features that this server has. Absent means none.');

export const nextCursorSchema = idSchema.nullable().describe('Null on the last page.');
export const emptySchema = z.object({});
