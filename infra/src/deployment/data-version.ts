// version.json records which release last wrote a data folder, so that an older one can refuse it before opening it.
import { z } from 'zod';
import { OperatorError } from '../system/errors.js';
import { readJson, writeJson } from '../system/files.js';
import { RELEASE } from '../system/release.js';
import { dataPaths } from './data-dir.js';

/** Increase this when the folder's layout, or the embedded PostgreSQL's major version, changes. */
const LAYOUT = 1;

const versionSchema = z.object({
  layout: z.int(),
  release: z.string().optional(),
  migration: z.string().optional(),
});

async function lastMigration(): Promise<string> {
  return (await import('@carillon/api/setup')).readMigrations().at(-1)!.name;
}

export async function refuseNewerData(dataDir: string): Promise<void> {
  const {
    layout = LAYOUT,
    release = 'unknown',
    migration = '',
  } = readJson(dataPaths(dataDir).version, versionSchema) ?? {};
  if (layout <= LAYOUT && (!migration || migration <= (await lastMigration()))) return;
  throw new OperatorError(
    `${dataDir} was written by a newer Carillon (${release}), and this is ${RELEASE}. Nothing was changed. Upgrade, or restore a backup into another folder.`,
  );
}

/** Call this before migrating, so that a half-migrated folder is already marked as newer. */
export async function writeDataVersion(dataDir: string): Promise<void> {
  writeJson(dataPaths(dataDir).version, {
    layout: LAYOUT,
    release: RELEASE,
    migration: await lastMigration(),
  });
}
