import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { countPendingMigrations, loadTables, type Table } from '@carillon/api/setup';
import { ensureEventStream, type Settings } from '@carillon/service';
import { jetstream } from '@nats-io/jetstream';
import { dataPaths } from '../deployment/data-dir.js';
import { Deployment } from '../deployment/deployment.js';
import { OperatorError } from '../system/errors.js';
import { writePrivate } from '../system/files.js';
import { type Entry, type Header, readEntries, readHeader } from './format.js';

async function* tablesIn(path: string): AsyncGenerator<Entry & Table> {
  for await (const entry of readEntries(path)) if ('table' in entry) yield entry;
}

async function restoreEvents(deployment: Deployment, path: string): Promise<void> {
  const nc = await deployment.nats();
  await ensureEventStream(nc, deployment.settings);
  const stream = jetstream(nc);
  for await (const entry of readEntries(path))
    if ('event' in entry) await stream.publish(entry.subject, entry.event, { msgID: entry.id });
}

/** Validates the whole backup before writing anything, and never overwrites a deployment. */
export async function restore(settings: Settings, path: string): Promise<Header> {
  const dataDir = settings.CARILLON_DATA_DIR;
  const header = await readHeader(path);
  // Throws for a backup from a newer version.
  countPendingMigrations(header.migrations, path);
  const files = new Map<string, string>();
  for await (const entry of readEntries(path))
    if ('file' in entry) files.set(join(dataDir, entry.file), entry.text);
  if ([dataPaths(dataDir).credentials, join(dataDir, 'secret.key')].some((file) => existsSync(file)))
    throw new OperatorError(
      `${dataDir} already holds a deployment. Stop it and move the folder away, or change CARILLON_DATA_DIR.`,
    );

  await Deployment.open(settings, async (deployment) => {
    const url = await deployment.database();
    await loadTables(url, header.migrations, tablesIn(path));
    for (const [file, text] of files) {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writePrivate(file, text);
    }
    await deployment.preparedDatabase();
    await deployment.credentials();
    await restoreEvents(deployment, path);
  });
  return header;
}
