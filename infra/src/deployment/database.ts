import { messageOf, OperatorError } from '../system/errors.js';
import type { Account } from './credentials.js';

/** Migrates the database, and returns its first account. */
export async function setUpDatabase(url: string): Promise<Account> {
  const { prepareDatabase } = await import('@carillon/api/setup');
  try {
    return await prepareDatabase(url);
  } catch (error) {
    // A host with several addresses fails with an AggregateError, which has no message of its own.
    const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error).replace(/\s+/g, ' ');
    const { host, pathname } = new URL(url);
    throw new OperatorError(`Cannot prepare the database (DATABASE_URL) at ${host}${pathname}: ${reason}`, {
      cause: error,
    });
  }
}

/** The first account's sid is first. */
export async function accountSids(url: string): Promise<string[]> {
  const { listAccounts } = await import('@carillon/api/setup');
  return (await listAccounts(url)).map(({ sid }) => sid);
}
