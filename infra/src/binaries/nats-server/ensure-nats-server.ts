import { mkdtemp, rename } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from '@carillon/service';
import { findOnPath, isProgram, programFromSetting } from '../../system/programs.js';
import { tryRun, run } from '../../system/run.js';
import { cached } from '../cache.js';
import { PrivateApt } from '../debian/apt.js';
import { type AptSource, hasApt, releaseSources, systemSources } from '../debian/sources.js';
import { getFromFirstSource, type Source } from '../sources.js';
import { installRelease, officialRelease, RELEASE_VERSION } from './release.js';

const NAME = 'nats-server';

/** The path of nats-server, from the first of: the setting, PATH, the cache, the official release, Debian. */
export async function ensureNatsServer(
  settings: Pick<Settings, 'CARILLON_NATS_SERVER_BIN' | 'CARILLON_CACHE_DIR'>,
): Promise<string> {
  if (settings.CARILLON_NATS_SERVER_BIN) {
    return programFromSetting('CARILLON_NATS_SERVER_BIN', settings.CARILLON_NATS_SERVER_BIN);
  }
  const onPath = findOnPath(NAME);
  if (onPath) return onPath;

  const folder = await cached({
    cacheDir: settings.CARILLON_CACHE_DIR,
    // The key has the pinned version even if Debian's build fills the entry, so that raising the pin replaces that too.
    key: `${NAME}-${RELEASE_VERSION}`,
    usable: (entry) => runs(join(entry, NAME)),
    fill: (entry, scratch) =>
      getFromFirstSource(
        NAME,
        sources(join(entry, NAME), scratch),
        'Put it on PATH, or set CARILLON_NATS_SERVER_BIN.',
      ),
  });
  return join(folder, NAME);
}

async function runs(path: string): Promise<boolean> {
  return isProgram(path) && (await tryRun(path, ['--version'], { timeoutMs: 30_000 })).code === 0;
}

function sources(output: string, scratch: string): Source[] {
  const official: Source = {
    name: 'the official release',
    obtain: () => installRelease(officialRelease(), output, scratch),
  };
  const debian = (name: string, archives: () => AptSource[]): Source => ({
    name,
    obtain: async () => {
      const apt = await PrivateApt.open(scratch, 'deb', archives());
      const root = await mkdtemp(join(scratch, 'root-'));
      await run('dpkg', ['-x', await apt.download(NAME), root]);
      await rename(join(root, 'usr/sbin', NAME), output);
      await run(output, ['--version']);
    },
  });
  if (!hasApt()) return [official];
  // Debian 12 has 2.9. The 2.10 of Debian 13 needs only a C library, and runs on both.
  return [
    official,
    debian("Debian 13's package", () => releaseSources('trixie')),
    debian("this system's package", systemSources),
  ];
}
