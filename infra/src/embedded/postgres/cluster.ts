import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, openSync, closeSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Installation, User } from '../../binaries/postgres/installations.js';
import { OperatorError } from '../../system/errors.js';
import { readIfPresent, writePrivate } from '../../system/files.js';
import { progress } from '../../system/progress.js';
import { run } from '../../system/run.js';

export const ROLE = 'carillon';

/** For LC_CTYPE only: the trigram index of names needs the letters of every script. Text is still sorted by bytes. */
const UNICODE_LOCALE = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

/** PostgreSQL's files, and how a program that runs as `user` reaches them. */
export interface Cluster {
  /** Holds `data` and `password`, and belongs to `user`. */
  home: string;
  programs: Installation;
  user: User | undefined;
}

/**
 * Calls `use` with a path to the cluster's home and a descriptor to pass on as number 3. Through that
 * descriptor PostgreSQL's user reaches the folder with no permission on its parent folders.
 */
export async function withHome<T>(
  cluster: Cluster,
  use: (path: string, fd?: number) => Promise<T>,
): Promise<T> {
  if (!cluster.user) return use(cluster.home);
  const fd = openSync(cluster.home, 'r');
  try {
    return await use('/proc/self/fd/3', fd);
  } finally {
    closeSync(fd);
  }
}

/** Creates the cluster unless it exists, and returns its password. */
export async function ensureCluster(cluster: Cluster): Promise<string> {
  const { home, user } = cluster;
  mkdirSync(home, { recursive: true, mode: 0o700 });
  if (user && statSync(home).uid !== user.uid) await run('chown', ['-hR', `${user.uid}:${user.gid}`, home]);
  if (!existsSync(join(home, 'data'))) await initialise(cluster);

  const password = readIfPresent(join(home, 'password'));
  if (!password) throw new OperatorError(`${join(home, 'password')} is missing. Restore it from a backup.`);
  return password.trim();
}

async function initialise(cluster: Cluster): Promise<void> {
  const { home, programs, user } = cluster;
  progress('creating the database');
  writePrivate(join(home, 'password'), randomBytes(24).toString('hex'));
  if (user) chownSync(join(home, 'password'), user.uid, user.gid);

  // A unique name until it is complete, because an initdb whose launcher was killed may still be writing.
  const draft = `data.partial-${process.pid}`;
  rmSync(join(home, draft), { recursive: true, force: true });
  await withHome(cluster, async (path, fd) => {
    const args = ['-D', join(path, draft), '-U', ROLE, '--pwfile', join(path, 'password')];
    args.push('--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', `--lc-ctype=${UNICODE_LOCALE}`);
    const child = spawn(join(programs.bin, 'initdb'), args, {
      ...user,
      cwd: '/',
      env: { ...programs.env, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', 'ignore', 'pipe', fd ?? 'ignore'],
    });
    const [output] = await Promise.all([text(child.stderr!), once(child, 'close')]);
    if (child.exitCode !== 0) throw new OperatorError(`initdb failed: ${output.trim()}`);
  });
  renameSync(join(home, draft), join(home, 'data'));
}
