import { loadSettings } from '@carillon/service';
import { externalEvents, findCredentials, writeCredentials } from '../deployment/credentials.js';
import { createDataDir } from '../deployment/data-dir.js';
import { setUpDatabase } from '../deployment/database.js';
import { webDir } from '../deployment/web-dir.js';
import { OperatorError } from '../system/errors.js';

export async function api(): Promise<void> {
  const { DATABASE_URL, NATS_URL, CARILLON_DATA_DIR: dataDir } = loadSettings();
  if (!DATABASE_URL || !NATS_URL?.length) {
    const missing = [!DATABASE_URL && 'DATABASE_URL', !NATS_URL?.length && 'NATS_URL'].filter(Boolean);
    throw new OperatorError(`carillon api needs ${missing.join(' and ')}. carillon start embeds its own.`);
  }
  createDataDir(dataDir);
  const account = await setUpDatabase(DATABASE_URL);

  // A replica that joins a launcher's embedded NATS must keep the login that the launcher wrote.
  const events = externalEvents(NATS_URL);
  const known = findCredentials(dataDir)?.events;
  writeCredentials(dataDir, account, known?.url === events.url ? known : events);

  process.env.CARILLON_WEB_DIR = webDir();
  await import('@carillon/api/main');
}
