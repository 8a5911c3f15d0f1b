import { globSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { findOnPath, isProgram } from '../../system/programs.js';
import { tryRun } from '../../system/run.js';
import { libraryFolders } from '../debian/unpack.js';

export interface User {
  uid: number;
  gid: number;
}

/** One version's programs. */
export interface Installation {
  /** The folder of `postgres` and `initdb`. */
  bin: string;
  /** Environment variables that the programs need. */
  env: Record<string, string>;
  major: number;
}

type BinFolder = Omit<Installation, 'major'>;

/** Debian, Red Hat and Homebrew keep the server off PATH. */
const SYSTEM_FOLDERS = [
  '/usr/lib/postgresql/*/bin',
  '/usr/pgsql-*/bin',
  '/{opt/homebrew,usr/local}/opt/postgresql@*/bin',
];

export function binFolderOf(program: string): BinFolder {
  return { bin: dirname(realpathSync(program)), env: {} };
}

export function systemBinFolders(): BinFolder[] {
  const onPath = findOnPath('postgres');
  return [
    ...(onPath ? [binFolderOf(onPath)] : []),
    ...globSync(SYSTEM_FOLDERS).map((bin) => ({ bin, env: {} })),
  ];
}

/** A cache entry has either conda's layout or Debian's. */
export function cachedBinFolders(entry: string): BinFolder[] {
  const env = { LD_LIBRARY_PATH: libraryFolders(entry).join(':') };
  return [
    { bin: join(entry, 'bin'), env: {} },
    ...globSync('usr/lib/postgresql/*/bin', { cwd: entry }).map((bin) => ({ bin: join(entry, bin), env })),
  ];
}

/** The folders whose `postgres` runs as `user`, newest version first. */
export async function findInstallations(
  folders: BinFolder[],
  user: User | undefined,
): Promise<Installation[]> {
  const probe = async ({ bin, env }: BinFolder): Promise<Installation[]> => {
    if (!isProgram(join(bin, 'initdb'))) return [];
    const args = ['-c', '"$0" --version', join(bin, 'postgres')];
    const { stdout } = await tryRun('/bin/sh', args, { ...user, cwd: '/', env, timeoutMs: 30_000 });
    const major = /\(PostgreSQL\) (\d+)/.exec(stdout)?.[1];
    return major ? [{ bin, env, major: Number(major) }] : [];
  };
  return (await Promise.all(folders.map(probe))).flat().toSorted((a, b) => b.major - a.major);
}
