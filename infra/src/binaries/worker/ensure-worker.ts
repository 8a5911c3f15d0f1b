import { join } from 'node:path';
import type { Settings } from '@carillon/service';
import { programFromSetting } from '../../system/programs.js';
import { cached } from '../cache.js';
import { hasApt } from '../debian/sources.js';
import { getFromFirstSource, type Source } from '../sources.js';
import { buildOnDebian } from './debian-build.js';
import { runInstaller } from './installer.js';
import { mediasoupPackage, WORKER, workerRuns } from './mediasoup-package.js';

/** The path of the worker, from the first of: the setting, the cache, mediasoup's installer, a build. */
export async function ensureWorker(
  settings: Pick<Settings, 'MEDIASOUP_WORKER_BIN' | 'CARILLON_CACHE_DIR'>,
): Promise<string> {
  if (settings.MEDIASOUP_WORKER_BIN) {
    return programFromSetting('MEDIASOUP_WORKER_BIN', settings.MEDIASOUP_WORKER_BIN);
  }
  const folder = await cached({
    cacheDir: settings.CARILLON_CACHE_DIR,
    key: `${WORKER}-${mediasoupPackage().version}`,
    usable: (entry) => workerRuns(join(entry, WORKER)),
    fill: (entry, scratch) =>
      getFromFirstSource(
        WORKER,
        sources(join(entry, WORKER), scratch),
        'Build one and set MEDIASOUP_WORKER_BIN.',
      ),
  });
  return join(folder, WORKER);
}

function sources(output: string, scratch: string): Source[] {
  const source = (name: string, make: () => Promise<void>): Source => ({
    name,
    obtain: async () => {
      await make();
      if (!(await workerRuns(output))) throw new Error('the program does not run on this system');
    },
  });
  const ownBuild = source("mediasoup's own build", () => runInstaller(output, scratch, true));
  const prebuilt = source("mediasoup's installer", () => runInstaller(output, scratch, false));
  // mediasoup's own build needs the open internet, and is slow to find out that it has none.
  if (!hasApt()) return [prebuilt, ownBuild];
  return [prebuilt, source("a build on Debian's packages", () => buildOnDebian(output, scratch)), ownBuild];
}
