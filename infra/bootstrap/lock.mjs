// A lock between processes that does not outlive its holder, even after kill -9.
//
// The lock is a folder with one file, named after the holder. Renaming a folder onto another succeeds only
// if that one is absent or empty, and a dead holder's file is removed by name, so two processes cannot both get it.
import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { identify, isRunning, pidOf } from './process-identity.mjs';

/** Takes the lock and returns `release`, or returns the pid of its `holder`. */
export function tryLock(path) {
  const self = identify(process.pid);
  mkdirSync(dirname(path), { recursive: true });
  const claim = mkdtempSync(`${path}.claim-`);
  writeFileSync(join(claim, self), '');
  for (;;) {
    try {
      renameSync(claim, path);
      return { release: () => rmSync(join(path, self), { force: true }) };
    } catch (error) {
      if (error.code !== 'ENOTEMPTY' && error.code !== 'EEXIST') throw error;
    }
    for (const holder of readdirSync(path)) {
      if (isRunning(holder)) {
        rmSync(claim, { recursive: true });
        return { holder: pidOf(holder) };
      }
      rmSync(join(path, holder), { force: true });
    }
  }
}

/** Runs `work` under the lock. `onWait` is called once if another process has it. */
export async function withLock(path, onWait, work) {
  let lock = tryLock(path);
  if (!lock.release) onWait(lock.holder);
  while (!lock.release) {
    await sleep(100);
    lock = tryLock(path);
  }
  try {
    return await work();
  } finally {
    lock.release();
  }
}
