import { z } from 'zod';
import { OperatorError } from '../system/errors.js';
import { readJson, writeJson } from '../system/files.js';
import { dataPaths } from './data-dir.js';

const credentialsSchema = z.object({
  account_sid: z.string(),
  auth_token: z.string(),
  api_key: z.string(),
  api_secret: z.string(),
  events: z.object({ url: z.string(), user: z.string().nullable(), password: z.string().nullable() }),
});

export type Credentials = z.infer<typeof credentialsSchema>;
export type Account = Omit<Credentials, 'events'>;

export function writeCredentials(dataDir: string, account: Account, events: Credentials['events']): void {
  writeJson(dataPaths(dataDir).credentials, credentialsSchema.parse({ ...account, events }));
}

export function findCredentials(dataDir: string): Credentials | undefined {
  return readJson(dataPaths(dataDir).credentials, credentialsSchema);
}

export function readCredentials(dataDir: string): Credentials {
  const credentials = findCredentials(dataDir);
  if (credentials) return credentials;
  throw new OperatorError(
    `${dataPaths(dataDir).credentials} does not exist. Start Carillon once, or set CARILLON_DATA_DIR.`,
  );
}

/** Leaves out the login: the one in NATS_URL is Carillon's own, and integrators get theirs from that server's operator. */
export function externalEvents(urls: string[]): Credentials['events'] {
  const { protocol, host } = new URL(urls[0]!);
  return { url: `${protocol}//${host}`, user: null, password: null };
}
