import { CarillonError, type ErrorBody } from '@carillon/protocol';
import { describeError, type Logger } from '@carillon/service';

/** Prisma's and node-postgres's codes for a lost server, then SQLSTATE classes 08, 25P03, 40, 53 and 57. */
const OUTAGE_CODE = /^(P100[128]|P1017|P202[48]|P203[47]|E[A-Z_]+|08...|25P03|40...|53...|57...)$/;
/** node-postgres gives these no code. */
const OUTAGE_TEXT =
  /^(Connection terminated|timeout exceeded|timeout expired|Client has encountered a connection error|Client was closed)/;
const OUTAGE_KIND =
  /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections|TransactionWriteConflict)$/;

function isDatabaseOutage(error: unknown, depth = 0): boolean {
  if (typeof error !== 'object' || error === null || depth > 4) return false;
  const { code, originalCode, message, kind, cause, meta } = error as Partial<
    Record<'code' | 'originalCode' | 'message' | 'kind', string>
  > & {
    cause?: unknown;
    meta?: { driverAdapterError?: unknown };
  };
  if (code?.startsWith?.('ERR_')) return false;
  return (
    OUTAGE_CODE.test(originalCode ?? code ?? '') ||
    OUTAGE_TEXT.test(message ?? '') ||
    OUTAGE_KIND.test(kind ?? '') ||
    isDatabaseOutage(cause ?? meta?.driverAdapterError, depth + 1)
  );
}

/** Whether the database is down or silent. A deadlock is not that, though callers are told to retry for both. */
export function isOutage(error: unknown): boolean {
  return isDatabaseOutage(error) && !/^40...$/.test(String((error as { code?: unknown }).code));
}

/**
 * As `describeError`, but a database outage becomes `unavailable`, which callers may retry, and is not logged as a bug.
 */
export function describeFault(err: unknown, log: Logger, context: object): ErrorBody {
  if (err instanceof CarillonError || !isDatabaseOutage(err)) return describeError(err, log, context);
  log.debug({ err, ...context }, 'the database did not answer');
  return { code: 'unavailable', message: 'The database is not answering. It is safe to try again.' };
}
