import { hash } from 'node:crypto';
import { CarillonError, LIMITS } from '@carillon/protocol';
import type { Request } from 'express';

export function idempotencyKeyOf(request: Request): string | undefined {
  const key = request.get('idempotency-key');
  if (key === undefined || (key !== '' && key.length <= LIMITS.idempotencyKeyLength)) return key;
  throw new CarillonError(
    'invalid_argument',
    `Idempotency-Key: must be 1 to ${LIMITS.idempotencyKeyLength} bytes`,
  );
}

/** A key that is a valid `request_id` stays as it is, so that it matches one that release 0.1.0 stored. */
export function requestIdOf(request: Request): string | undefined {
  const key = idempotencyKeyOf(request);
  return key === undefined || /^[\w-]{1,64}$/.test(key) ? key : hash('sha256', key, 'base64url');
}
