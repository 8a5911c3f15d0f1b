import { CarillonError, type ErrorBody } from '@carillon/protocol';
import type { Logger } from './logger.js';

export type Describer = typeof describeError;

/** The error to send to a caller. Anything but a `CarillonError` is logged, and the caller gets `internal`. */
export function describeError(err: unknown, log: Logger, context: object): ErrorBody {
  if (err instanceof CarillonError) return { code: (err as CarillonError).code, message: err.message };
  log.error({ err, ...context }, 'a request failed');
  return { code: 'internal', message: 'Carillon failed. Its log has the cause.' };
}
