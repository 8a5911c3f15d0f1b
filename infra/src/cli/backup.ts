import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadSettings } from '@carillon/service';
import { backUp } from '../backup/backup.js';
import { restore as restoreFrom } from '../backup/restore.js';
import { Deployment } from '../deployment/deployment.js';
import { progress } from '../system/progress.js';
import { printLine } from './print.js';

export async function backup(file: string): Promise<void> {
  const [settings, path] = [loadSettings(), resolve(file)];
  await Deployment.open(settings, (deployment) => backUp(deployment, path));
  if (settings.CARILLON_SECRET_KEYS.length > 0)
    progress('CARILLON_SECRET_KEYS is not in the backup; keep it too');
  printLine(
    `Wrote ${path} (${Math.ceil(statSync(path).size / 1000)} kB). It holds every secret unencrypted, so store it safely.`,
  );
}

export async function restore(file: string): Promise<void> {
  const settings = loadSettings();
  const { time } = await restoreFrom(settings, resolve(file));
  printLine(`Restored the backup of ${time} into ${settings.CARILLON_DATA_DIR}. Carillon can be started.`);
}
