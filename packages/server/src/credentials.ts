import { z } from 'zod';

const missing = { error: 'is missing' };

function sid(prefix: string): z.ZodString {
  return z
    .string(missing)
    .trim()
    .regex(new RegExp(`^${prefix}[0-9a-f]{32}$`), `must be ${prefix} and 32 hex digits`);
}

export const accountSid = sid('AC');
export const apiKey = sid('SK');
export const apiSecret = z.string(missing).trim().min(1, missing);
