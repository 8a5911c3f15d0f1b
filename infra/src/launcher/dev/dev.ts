import { fileURLToPath } from 'node:url';
import { publicUrlOf } from '@carillon/service';
import { buildPackages, ROOT } from '../../../bootstrap/workspace.mjs';
import { setUpDatabase } from '../../deployment/database.js';
import { messageOf, OperatorError } from '../../system/errors.js';
import { freePort } from '../../system/ports.js';
import { progress } from '../../system/progress.js';
import type { ChildSpec } from '../child.js';
import type { AdaptChildren } from '../launch.js';
import { localOrigin } from '../readiness.js';
import { targetOf } from './changes.js';
import { watchSources } from './watch.js';

const REBUILT = ['@carillon/api', '@carillon/sfu', '@carillon/voice', '@carillon/client'];

/** Puts Vite on the public port with the API behind it, and restarts a server when its sources change. */
export const forDevelopment: AdaptChildren = async (children, { settings, supervisor }, { databaseUrl }) => {
  if (new URL(publicUrlOf(settings)).pathname !== '/')
    throw new OperatorError(
      'carillon dev serves at the root. Unset CARILLON_PUBLIC_URL, or use carillon start.',
    );
  watchSources(ROOT, async (targets) => {
    try {
      await buildPackages(REBUILT);
      if (targets.has('api')) await setUpDatabase(databaseUrl);
    } catch (error) {
      progress(`${messageOf(error)} The running processes are unchanged.`);
      return false;
    }
    progress(targets.size > 0 ? `restarting ${[...targets].join(' and ')}` : 'rebuilt');
    await supervisor.restart((name) => targets.has(targetOf(name)));
    return true;
  });

  const apiPort = await freePort();
  const behindVite = {
    CARILLON_PORT: String(apiPort),
    CARILLON_DOMAIN: settings.CARILLON_DOMAIN ?? `localhost:${settings.CARILLON_PORT}`,
  };
  const web: ChildSpec = {
    name: 'web',
    entry: fileURLToPath(new URL('web-server.js', import.meta.url)),
    env: { CARILLON_DEV_API: localOrigin({ ...settings, CARILLON_PORT: apiPort }) },
  };
  const moved = (child: ChildSpec): ChildSpec => ({ ...child, env: { ...child.env, ...behindVite } });
  return [...children.map(unbundled).map((child) => (child.name === 'api' ? moved(child) : child)), web];
};

/** A change rebuilds the servers' packages, and not the bundle. */
function unbundled(child: ChildSpec): ChildSpec {
  return { ...child, entry: fileURLToPath(import.meta.resolve(`@carillon/${targetOf(child.name)}/main`)) };
}
