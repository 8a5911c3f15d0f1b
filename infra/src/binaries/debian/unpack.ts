import { existsSync } from 'node:fs';
import { readdir, readFile, readlink, rm, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { progress } from '../../system/progress.js';
import { run } from '../../system/run.js';
import { PrivateApt } from './apt.js';
import { systemSources } from './sources.js';

export const MULTIARCH: string = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;

export function libraryFolders(prefix: string): string[] {
  return [join(prefix, 'usr/lib', MULTIARCH), join(prefix, 'lib', MULTIARCH)];
}

/** Unpacks the packages under `prefix`, with the dependencies that the system lacks. Needs no root. */
export async function unpackPackages(names: string[], prefix: string, scratch: string): Promise<void> {
  progress(`unpacking Debian packages into the cache: ${names.join(' ')}`);
  const apt = await PrivateApt.open(scratch, 'deb', systemSources());
  for (const file of await apt.downloadMissing(names)) await run('dpkg', ['-x', file, prefix]);

  for (const entry of await readdir(prefix, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isSymbolicLink()) await relocateSymlink(path, prefix);
    else if (entry.isFile() && /^lib[cm]\.so$/.test(entry.name)) await relocateLinkerScript(path, prefix);
  }
}

/** A package's symlinks assume that it is installed at `/`. This points one at the file under `prefix`, or else the system's. */
async function relocateSymlink(link: string, prefix: string): Promise<void> {
  const installedAt = resolve('/', relative(prefix, dirname(link)), await readlink(link));
  const unpacked = join(prefix, installedAt);
  const onlyOnSystem = !existsSync(unpacked) && existsSync(installedAt);
  await rm(link);
  await symlink(onlyOnSystem ? installedAt : relative(dirname(link), unpacked), link);
}

/** glibc's `libc.so` and `libm.so` are text that names other files by absolute path. */
async function relocateLinkerScript(path: string, prefix: string): Promise<void> {
  if ((await stat(path)).size > 4096) return;
  const script = await readFile(path, 'utf8');
  const relocate = (file: string): string =>
    existsSync(join(prefix, file)) ? `"${join(prefix, file)}"` : file;
  await writeFile(path, script.replace(/\/usr\/lib\/\S+/g, relocate));
}
