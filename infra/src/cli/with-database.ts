import { loadSettings } from '@carillon/service';
import { Deployment } from '../deployment/deployment.js';

/** Runs a command on the migrated database, whether or not Carillon is running. */
export function withDatabase(use: (url: string, deployment: Deployment) => Promise<void>): Promise<void> {
  return Deployment.open(loadSettings(), async (deployment) =>
    use(await deployment.preparedDatabase(), deployment),
  );
}
