import type { User } from '../../binaries/postgres/installations.js';
import { OperatorError } from '../../system/errors.js';
import { isRoot } from '../../system/programs.js';
import { tryRun } from '../../system/run.js';

const NOBODY: User = { uid: 65_534, gid: 65_534 };

/** PostgreSQL refuses to run as root. Undefined if this process is not root. */
export async function postgresUser(): Promise<User | undefined> {
  if (!isRoot()) return undefined;
  if (process.platform !== 'linux') {
    throw new OperatorError('PostgreSQL does not run as root. Start as another user, or set DATABASE_URL.');
  }
  const [uid, gid] = await Promise.all([tryRun('id', ['-u', 'carillon']), tryRun('id', ['-g', 'carillon'])]);
  return uid.code === 0 ? { uid: Number(uid.stdout), gid: Number(gid.stdout) } : NOBODY;
}
