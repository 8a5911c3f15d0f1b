import type { Settings } from '@carillon/service';
import { ensureNatsServer } from '../binaries/nats-server/ensure-nats-server.js';
import { type Credentials, externalEvents, writeCredentials } from '../deployment/credentials.js';
import { dataPaths } from '../deployment/data-dir.js';
import { writeDataVersion } from '../deployment/data-version.js';
import { accountSids, setUpDatabase } from '../deployment/database.js';
import { connectOrExplain } from '../deployment/nats-access.js';
import { startNats } from '../embedded/nats/start-nats.js';
import { natsUrl } from '../embedded/nats/logins.js';
import { startPostgres } from '../embedded/postgres/start-postgres.js';
import type { LogOutput } from './log-output.js';
import type { Supervisor } from './supervisor.js';

export interface LaunchContext {
  settings: Settings;
  supervisor: Supervisor;
  output: LogOutput;
}

interface NatsAccess {
  urls: string[];
  events: Credentials['events'];
}

/** Starts or connects to PostgreSQL and NATS, migrates, and writes credentials.json. */
export async function startServices(
  context: LaunchContext,
): Promise<{ databaseUrl: string; natsUrls: string[] }> {
  const { DATABASE_URL, NATS_URL, CARILLON_DATA_DIR } = context.settings;
  const external = NATS_URL?.length ? await externalNats(context.settings, NATS_URL) : undefined;
  const databaseUrl = DATABASE_URL ?? (await embeddedPostgres(context));
  const account = await setUpDatabase(databaseUrl);
  const nats = external ?? (await embeddedNats(context, await accountSids(databaseUrl)));
  writeCredentials(CARILLON_DATA_DIR, account, nats.events);
  return { databaseUrl, natsUrls: nats.urls };
}

async function externalNats(settings: Settings, urls: string[]): Promise<NatsAccess> {
  // The servers retry NATS for ever, which would hide a mistyped NATS_URL. So it is tried once here.
  await (await connectOrExplain(settings, urls, 'launcher')).close();
  return { urls, events: externalEvents(urls) };
}

async function embeddedPostgres({ settings, supervisor, output }: LaunchContext): Promise<string> {
  await writeDataVersion(settings.CARILLON_DATA_DIR);
  // After the first start the port is fixed: the children hold it in their URLs.
  let port: number | undefined;
  const postgres = await supervisor.add('service', 'postgres', () =>
    startPostgres({
      dir: dataPaths(settings.CARILLON_DATA_DIR).postgres,
      settings,
      port,
      onLine: (line) => output.serverLine('postgres', line),
    }),
  );
  port = postgres.port;
  return postgres.url;
}

async function embeddedNats(
  { settings, supervisor, output }: LaunchContext,
  sids: string[],
): Promise<NatsAccess> {
  const bin = await ensureNatsServer(settings);
  let port = settings.CARILLON_NATS_PORT;
  const nats = await supervisor.add('service', 'nats', () =>
    startNats({
      dir: dataPaths(settings.CARILLON_DATA_DIR).nats,
      accountSids: sids,
      bin,
      settings,
      port,
      onLine: (line) => output.serverLine('nats', line),
    }),
  );
  port = nats.port;
  return { urls: [nats.url], events: { url: natsUrl(port), ...nats.logins.tenants[0]!.events } };
}
