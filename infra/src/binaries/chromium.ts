import { writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from '@carillon/service';
import { OperatorError } from '../system/errors.js';
import { findOnPath, isProgram, programFromSetting } from '../system/programs.js';
import { tryRun, run } from '../system/run.js';
import { cached } from './cache.js';
import { canInstall, installAdvice, installPackages } from './debian/install.js';
import { hasApt } from './debian/sources.js';
import { libraryFolders, unpackPackages } from './debian/unpack.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_APPS = ['Chromium', 'Google Chrome'];
// Chromium crashes on a system with no font at all.
const PACKAGES = ['chromium', 'fonts-dejavu-core'];

/** The path of the browser for tests, from the first of: CHROMIUM_BIN, PATH, macOS's folders, Debian. */
export async function ensureChromium(): Promise<string> {
  const setting = process.env.CHROMIUM_BIN?.trim();
  if (setting) return programFromSetting('CHROMIUM_BIN', setting);
  const installed = NAMES.map(findOnPath).find(Boolean) ?? macPaths().find(isProgram);
  if (installed) return installed;
  if (!hasApt()) throw new OperatorError('Found no Chromium or Chrome. Install one, or set CHROMIUM_BIN.');

  const folder = await cached({
    cacheDir: loadSettings().CARILLON_CACHE_DIR,
    key: 'chromium',
    usable: async (entry) => (await tryRun('sh', [join(entry, 'chromium'), '--version'])).code === 0,
    fill: fromDebian,
  });
  return join(folder, 'chromium');
}

function macPaths(): string[] {
  return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
    MAC_APPS.map((app) => join(folder, `${app}.app/Contents/MacOS`, app)),
  );
}

async function fromDebian(entry: string, scratch: string): Promise<void> {
  const launcher = join(entry, 'chromium');
  const write = (...lines: string[]): Promise<void> =>
    writeFile(launcher, ['#!/bin/sh', ...lines, ''].join('\n'), { mode: 0o755 });

  if (await canInstall()) {
    await installPackages(PACKAGES, scratch);
    return write('exec /usr/bin/chromium "$@"');
  }
  try {
    await unpackPackages(PACKAGES, entry, scratch);
    const fonts = '<dir>/usr/share/fonts</dir><dir prefix="relative">usr/share/fonts</dir>';
    const fontCache = '<cachedir prefix="xdg">fontconfig</cachedir>';
    await writeFile(join(entry, 'fonts.conf'), `<fontconfig>${fonts}${fontCache}</fontconfig>\n`);
    const libraries = libraryFolders('$here').flatMap((dir) => [dir, `${dir}/pulseaudio`]);
    await write(
      'here=$(dirname "$0")',
      `export LD_LIBRARY_PATH="${libraries.join(':')}" FONTCONFIG_FILE="$here/fonts.conf"`,
      'exec "$here/usr/lib/chromium/chromium" "$@"',
    );
    await run(launcher, ['--version']);
  } catch (error) {
    throw installAdvice(PACKAGES, error);
  }
}
