import { destination, type Logger, pino } from 'pino';
import type { Settings } from '../settings/schema.js';

export type { Logger };

/** Libraries attach connection details and query arguments to their errors, so only these fields are logged. */
function serializeError(error: unknown, depth = 0): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, stack, cause } = error;
  const { code } = error as { code?: unknown };
  return {
    type: name,
    message,
    code,
    stack,
    cause: depth < 3 ? serializeError(cause, depth + 1) : undefined,
  };
}

/** JSON lines on standard output. Writes are synchronous: a buffered log hangs the exit if its reader has gone. */
export function createLogger(settings: Settings, node: string): Logger {
  return pino(
    {
      level: settings.CARILLON_LOG_LEVEL,
      base: { node },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (error: unknown) => serializeError(error) },
    },
    destination({ sync: true }),
  );
}
