import { bundledEntry } from './system/entries.js';

export { cached } from './binaries/cache.js';
export { ensureChromium } from './binaries/chromium.js';
export {
  ensureBaresip,
  ensureCaddy,
  ensureHaproxy,
  ensureSipp,
  ensureCoturn,
  ensureEspeak,
  ensureFirefox,
  ensureJanus,
  ensureKamailio,
  ensurePgBouncer,
} from './binaries/test-tools.js';
export { ensureNatsServer } from './binaries/nats-server/ensure-nats-server.js';
export { ensurePostgres } from './binaries/postgres/ensure-postgres.js';
export { ensureWorker } from './binaries/worker/ensure-worker.js';
export { createProgram } from './cli/program.js';
export { type Credentials, readCredentials } from './deployment/credentials.js';
export { internalNatsUrls } from './deployment/nats-access.js';
export { type Nats, type NatsOptions, startNats } from './embedded/nats/start-nats.js';
export { type Postgres, type PostgresOptions, startPostgres } from './embedded/postgres/start-postgres.js';
export { postgresUser } from './embedded/postgres/user.js';
export { startServer } from './processes/server.js';
export { freePort } from './system/ports.js';

/** The `carillon` command, to be run with Node. */
export const CLI_ENTRY: string = bundledEntry('main');
