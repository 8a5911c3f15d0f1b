import { type ErrorCode, CarillonError as ProtocolError } from '@carillon/protocol';
import { parseInput } from '@carillon/protocol/internal';
import type { z } from 'zod';

/** The server's error codes, and those that this package adds. A newer server can send a code that is not listed. */
export type ServerErrorCode =
  | ErrorCode
  /** The connection failed. The request may have taken effect. */
  | 'unreachable'
  /** The deadline passed. The request may have taken effect. */
  | 'timeout'
  /** The reply is not Carillon's, as from a proxy or a wrong `url`. */
  | 'invalid_response'
  /** A webhook is unsigned, wrongly signed or too old. */
  | 'invalid_signature';

/** Programs should branch on `code`. The message is for people, and may change. */
export class CarillonError extends ProtocolError<ServerErrorCode> {
  /** The reply's HTTP status. Undefined if there was no reply. */
  readonly status: number | undefined;

  constructor(code: ServerErrorCode, message: string, options?: { status?: number; cause?: unknown }) {
    super(code, message, options);
    this.status = options?.status;
  }
}

/** Whether it is one of this package's errors, with one of these codes if any are given. */
export function isError(error: unknown, ...codes: ServerErrorCode[]): error is CarillonError {
  return error instanceof CarillonError && (codes.length === 0 || codes.includes(error.code));
}

export function invalidArgument(message: string, cause?: unknown): CarillonError {
  return new CarillonError('invalid_argument', message, cause === undefined ? {} : { cause });
}

/** The error names the field, and never quotes its value, which can be a secret. */
export function parseArguments<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  try {
    return parseInput(schema, input);
  } catch (error) {
    throw error instanceof ProtocolError ? invalidArgument(error.message) : error;
  }
}
