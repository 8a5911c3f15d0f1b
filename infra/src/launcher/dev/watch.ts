import { existsSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isSource, type Target, WATCHED } from './changes.js';

/** An editor's save, or a change of branch, is many writes. */
const DEBOUNCE_MS = 150;

/**
 * Calls `rebuild` after sources change, one call at a time, with the servers affected.
 * If it returns false, those servers are included in the next call too.
 */
export function watchSources(root: string, rebuild: (targets: Set<string>) => Promise<boolean>): void {
  let pending = new Set<Target>();
  let dirty = false;
  let busy = false;

  const work = async (): Promise<void> => {
    busy = true;
    while (dirty) {
      await sleep(DEBOUNCE_MS);
      const targets = pending;
      [dirty, pending] = [false, new Set()];
      if (!(await rebuild(targets))) for (const target of targets) pending.add(target);
    }
    busy = false;
  };

  for (const [folder, targets] of Object.entries(WATCHED)) {
    watchTree(join(root, folder), (path) => {
      if (!isSource(path)) return;
      for (const target of targets) pending.add(target);
      dirty = true;
      if (!busy) void work();
    });
  }
}

/** Watches folders, not files: on Linux, `recursive` loses a file that an editor saves by replacing it. */
function watchTree(root: string, onChange: (path: string) => void, folder = ''): void {
  const dir = join(root, folder);
  if (!existsSync(dir)) return;
  const children = new Set<string>();
  const scan = (isNew: boolean): void => {
    const entries = existsSync(dir) ? readdirSync(dir, { withFileTypes: true }) : [];
    const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
    for (const name of children) if (!names.includes(name)) children.delete(name);
    for (const name of names.filter((each) => each !== 'generated' && !children.has(each))) {
      children.add(name);
      watchTree(root, onChange, join(folder, name));
      // Files may have been written before the watch began.
      if (isNew) for (const file of readdirSync(join(dir, name))) onChange(join(folder, name, file));
    }
  };
  watch(dir, (_event, name) => {
    if (name) onChange(join(folder, name));
    scan(true);
  });
  scan(false);
}
