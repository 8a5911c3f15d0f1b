// Runs in Vitest's main process, which outlives the workers that run test files. They reach it over HTTP.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createAccount } from '@carillon/api/setup';
import { ensureEspeak } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { Fleet, LONG_LIFESPANS } from './fleet.ts';
import type { Keys } from './tenant.ts';

export interface Lease {
  keys: Keys;
  origin: string;
  databaseUrl: string;
  natsUrls: string[];
  /** How many errors the servers had logged when the account was made. */
  errorCount: number;
}

async function startFleet() {
  const CARILLON_ESPEAK_BIN = await ensureEspeak(parseSettings(process.env));
  return Fleet.start({ voices: ['v'], env: { ...LONG_LIFESPANS, CARILLON_ESPEAK_BIN } });
}

async function lease(fleet: Fleet): Promise<Lease> {
  return {
    keys: await createAccount(fleet.postgres.url, 'Test file'),
    origin: fleet.tenant.origin,
    databaseUrl: fleet.postgres.url,
    natsUrls: fleet.nats.urls,
    errorCount: fleet.errors().length,
  };
}

/** Serves `SharedFleet`, and returns the teardown. The fleet starts at the first request, so other runs pay nothing. */
export async function hostSharedFleet() {
  let starting: Promise<Fleet> | undefined;
  const server = createServer(({ url }, response) => {
    (starting ??= startFleet())
      .then(async (fleet) => (url === '/lease' ? lease(fleet) : fleet.errors()))
      .then(
        (reply) => response.end(JSON.stringify(reply)),
        (error: unknown) => response.writeHead(500).end(String(error)),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.env.TEST_SHARED_FLEET = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  return async () => {
    server.close().closeAllConnections();
    // A start that failed has cleaned up, and has failed the files that asked for it.
    const fleet = await starting?.catch(() => undefined);
    await fleet?.close();
  };
}
