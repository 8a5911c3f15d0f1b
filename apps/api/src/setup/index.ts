import { type AccountCredentials, ensureFirstAccount } from './accounts.js';
import { migrate } from './migrate.js';

export {
  type AccountCredentials,
  createAccount,
  listAccounts,
  rotateAuthToken,
  showAccount,
} from './accounts.js';
export { loadTables, type Snapshot, type Table, withSnapshot } from './dump.js';
export { createKey, deleteKey, listKeys, rotateKey } from './keys.js';
export { countPendingMigrations, inspectDatabase } from './migrate.js';
export { readMigrations } from './migration-files.js';
export { addUser, listUsers, resetUser, setAdmin } from './users.js';

/** Migrates the database, creates the first account if there is none, and returns that account's credentials. */
export async function prepareDatabase(url: string): Promise<AccountCredentials> {
  await migrate(url);
  return ensureFirstAccount(url);
}
