import {
  Bus,
  connectNats,
  createLogger,
  keyFileSetting,
  type Settings,
  SettingsError,
} from '@carillon/service';
import type { NatsConnection } from '@nats-io/transport-node';
import { savedInternalUrl } from '../embedded/nats/logins.js';
import { messageOf, OperatorError } from '../system/errors.js';
import { readCredentials } from './credentials.js';
import { dataPaths } from './data-dir.js';

/** Where the API and the SFUs connect: NATS_URL, or else the embedded server of the data folder. */
export function internalNatsUrls(settings: Settings): string[] {
  if (settings.NATS_URL?.length) return settings.NATS_URL;
  const url = savedInternalUrl(dataPaths(settings.CARILLON_DATA_DIR).nats);
  if (url) return [url];
  throw new OperatorError(
    `Carillon has not run from ${settings.CARILLON_DATA_DIR}. Start it, or set CARILLON_DATA_DIR or NATS_URL.`,
  );
}

/** Where events are read: NATS_URL, or else the embedded server as the `events` user. */
export function eventsNatsUrls(settings: Settings): string[] {
  if (settings.NATS_URL?.length) return settings.NATS_URL;
  const { url, user, password } = readCredentials(settings.CARILLON_DATA_DIR).events;
  if (!user || !password) throw new OperatorError('This deployment uses an external NATS. Set NATS_URL.');
  return [Object.assign(new URL(url), { username: user, password }).href];
}

/** The error on failure is one line, with no credentials in it. */
export async function connectOrExplain(
  settings: Settings,
  urls: string[],
  name: string,
): Promise<NatsConnection> {
  try {
    return await connectNats(urls, name, { keyFiles: settings });
  } catch (error) {
    if (error instanceof SettingsError) throw error;
    const keyFile = keyFileSetting(settings);
    const given = keyFile ? `NATS_URL and ${keyFile}` : 'NATS_URL if set';
    const hosts = urls.map((url) => new URL(url).host).join(', ');
    throw new OperatorError(
      `Cannot connect to NATS at ${hosts}: ${messageOf(error)}. Check that it is running, and ${given}.`,
      { cause: error },
    );
  }
}

export async function connectBus(settings: Settings, name: string): Promise<Bus> {
  const silent = createLogger({ ...settings, CARILLON_LOG_LEVEL: 'silent' }, name);
  return new Bus(await connectOrExplain(settings, internalNatsUrls(settings), name), silent);
}
