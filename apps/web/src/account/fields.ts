import { CarillonError, isError } from '@carillon/client';

/** The server's limits. */
export const PASSWORD_LENGTH = { minLength: 8, maxLength: 1024 } as const;

/** Turns a name that is kept for single sign-on into the error that `Form` shows beside that field. */
export function blameReservedName(cause: unknown): never {
  const field = isError(cause, 'conflict') && /^(\w+)_reserved$/.exec(cause.details?.reason ?? '')?.[1];
  throw field ? new CarillonError('invalid_argument', field, { cause }) : cause;
}
