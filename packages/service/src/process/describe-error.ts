import { CarillonError, type ErrorBody } from '@carillon/protocol';
import type { Logger } from './logger.js';
import { shutdown } from './shutdown.js';

export type Describer = typeof describeError;

/**
 * The error to send to a caller. Anything but a `CarillonError` is logged, and the caller gets `internal`. During shutdown
 * the caller gets `unavailable`, since the request has lost the database, NATS or the worker that it was using.
 */
export function describeError(err: unknown, log: Logger, context: object): ErrorBody {
  if (err instanceof CarillonError) {
    const { code, message, details } = err as CarillonError;
    return { code, message, ...(details && { details }) };
  }
  if (shutdown.closing) {
    log.info({ err, ...context }, 'shutdown interrupted a request');
    return { code: 'unavailable', message: 'The server is shutting down. It is safe to try again.' };
  }
  log.error({ err, ...context }, 'a request failed');
  return { code: 'internal', message: 'Carillon failed. Its log has the cause.' };
}
