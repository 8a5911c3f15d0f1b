import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { withLock } from '../../bootstrap/lock.mjs';
import { progress } from '../system/progress.js';

export interface CacheEntry {
  cacheDir: string;
  /** Names the content and its version. The platform is added. */
  key: string;
  /** Whether an existing entry still works. A system upgrade can remove a library that it needs. */
  usable?: (folder: string) => Promise<boolean>;
  /** Fills `folder`. `scratch` is for everything that is not to be kept. */
  fill: (folder: string, scratch: string) => Promise<void>;
}

export function cachePath(cacheDir: string, key: string): string {
  return join(cacheDir, `${key}-${process.platform}-${process.arch}`);
}

/** Returns the entry's folder, which appears atomically. If several processes need it, one fills it and the rest wait. */
export async function cached({ cacheDir, key, usable, fill }: CacheEntry): Promise<string> {
  const target = cachePath(cacheDir, key);
  const present = async (): Promise<boolean> => existsSync(target) && (!usable || (await usable(target)));
  if (await present()) return target;

  const onWait = (pid: number): void => progress(`waiting for process ${pid}, which is preparing ${key}`);
  await withLock(`${target}.lock`, onWait, async () => {
    if (await present()) return;
    const work = `${target}.partial`;
    const [folder, scratch] = [join(work, 'entry'), join(work, 'scratch')];
    await remove(work);
    try {
      await mkdir(folder, { recursive: true });
      await mkdir(scratch);
      await fill(folder, scratch);
      await remove(target);
      await rename(folder, target);
    } finally {
      await remove(work);
    }
  });
  return target;
}

function remove(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 5 });
}
