import { accessSync, constants, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from '../../bootstrap/lock.mjs';
import { messageOf, OperatorError } from '../system/errors.js';
import { isRoot } from '../system/programs.js';

/** A launcher whose parent has just been killed needs a moment to stop its processes. */
const HANDOVER_MS = 3000;

export interface DataPaths {
  credentials: string;
  version: string;
  launcherLock: string;
  processes: string;
  postgres: string;
  nats: string;
  /** One for each child process, so that the next launcher can stop the orphans of one that was killed. */
  pidFiles: string;
}

export function dataPaths(dataDir: string): DataPaths {
  return {
    credentials: join(dataDir, 'credentials.json'),
    version: join(dataDir, 'version.json'),
    launcherLock: join(dataDir, 'launcher.lock'),
    processes: join(dataDir, 'processes.json'),
    postgres: join(dataDir, 'postgres'),
    nats: join(dataDir, 'nats'),
    pidFiles: join(dataDir, 'run'),
  };
}

export function createDataDir(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.R_OK | constants.W_OK | constants.X_OK);
  } catch (error) {
    throw new OperatorError(
      `CARILLON_DATA_DIR must be a folder that this user can write: ${messageOf(error)}`,
    );
  }
}

/** Root can write anywhere, and would leave files that the folder's own user cannot read. */
export function requireOwnData(dataDir: string): void {
  const owner = statSync(dataPaths(dataDir).credentials, { throwIfNoEntry: false })?.uid ?? 0;
  if (isRoot() && owner !== 0)
    throw new OperatorError(`${dataDir} is in use by user ${owner}. Run this as that user.`);
}

/** Locks the folder for this launcher. Returns the function that releases the lock. */
export async function lockDataDir(dataDir: string): Promise<() => void> {
  createDataDir(dataDir);
  requireOwnData(dataDir);
  const deadline = performance.now() + HANDOVER_MS;
  for (;;) {
    const lock = tryLock(dataPaths(dataDir).launcherLock);
    if ('release' in lock) return lock.release;
    if (performance.now() > deadline) {
      throw new OperatorError(
        `${dataDir} is in use by process ${lock.holder}. Stop it, or change CARILLON_DATA_DIR and CARILLON_PORT.`,
      );
    }
    await sleep(100);
  }
}
