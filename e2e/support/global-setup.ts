import { join } from 'node:path';
import {
  ensureBaresip,
  ensureCaddy,
  ensureHaproxy,
  ensureChromium,
  ensureCoturn,
  ensureEspeak,
  ensureFirefox,
  ensureKamailio,
  ensureNatsServer,
  ensurePgBouncer,
  ensureSipp,
  ensureWorker,
} from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { makeTemplate } from './database-template.ts';
import { hostSharedFleet } from './shared-fleet-host.ts';

/** They are fetched or built up front, so that no test's timeout has to allow for it. */
const PROGRAMS = [
  ensureWorker,
  ensureNatsServer,
  ensureChromium,
  ensureCoturn,
  ensureCaddy,
  ensureHaproxy,
  ensureFirefox,
  ensureEspeak,
  ensureSipp,
  ensureBaresip,
  ensureKamailio,
  ensurePgBouncer,
];

/** Vitest calls this once for each project. The first call prepares the run, and passes it on in the environment. */
export default async function setup() {
  if (process.env.TEST_SHARED_FLEET) return undefined;
  const settings = parseSettings(process.env);
  for (const ensure of PROGRAMS) await ensure(settings);
  // It saves an API replica a fifth of its start. A process writes the cache when it exits, unless it is killed.
  process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, '../../node_modules/.cache/node');
  const removeTemplate = await makeTemplate();
  const stopSharedFleet = await hostSharedFleet();
  return async () => {
    await stopSharedFleet();
    removeTemplate?.();
  };
}
