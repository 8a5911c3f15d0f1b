import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Settings, SettingsError } from '@carillon/service';

/** Replicas that share the folder and start together end up with one key, and none sees it half written. */
function create(folder: string, path: string): void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, `${randomBytes(32).toString('hex')}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}

/** The keys for stored secrets, with the one that encrypts first. They are kept out of the database that they protect. */
export function secretKeys({ CARILLON_SECRET_KEYS: given, CARILLON_DATA_DIR: folder }: Settings): string[] {
  const path = join(folder, 'secret.key');
  if (!existsSync(path)) {
    if (given.length > 0) return given;
    create(folder, path);
  }
  const own = readFileSync(path, 'utf8').trim();
  if (own.length < 32)
    throw new SettingsError(
      `${path} is damaged. Restore it, or delete it and save each push credential and trunk password again.`,
    );
  return [...given, own];
}
