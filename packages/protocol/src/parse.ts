import type { z } from 'zod';
import { CarillonError } from './errors.js';
import { LIMITS } from './limits.js';

function nestsDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((child) => nestsDeeperThan(child, depth - 1));
}

/** Validates untrusted input, and throws `invalid_argument` naming the first field that is wrong. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  if (nestsDeeperThan(input, LIMITS.nesting)) {
    throw new CarillonError('invalid_argument', `Values nest at most ${LIMITS.nesting} deep.`);
  }
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new CarillonError('invalid_argument', `${issue?.path.join('.') || 'arguments'}: ${issue?.message}`);
}
