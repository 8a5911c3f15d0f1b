import { join } from 'node:path';
import type { Settings } from '@carillon/service';
import { AuthorizationError, RequestError } from '@nats-io/transport-node';
import { runningPid } from '../../processes/pid-file.js';
import { OperatorError } from '../../system/errors.js';
import { readIfPresent, writePrivate } from '../../system/files.js';
import { rememberedPort } from '../../system/ports.js';
import { sendSignal } from '../../system/signal.js';
import { waitUntil } from '../../system/wait.js';
import { natsConfig } from './config.js';
import { ensureLogins, type Tenant } from './logins.js';
import { provisionStreams, tryLogins } from './streams.js';

const RELOAD_MS = 10_000;

/** Gives each account its login and its stream. A running server is reloaded with SIGHUP. */
export async function updateTenants(
  dir: string,
  accountSids: string[],
  settings: Settings,
  renew?: string,
): Promise<{ port: number; tenants: Tenant[] }> {
  const logins = ensureLogins(dir, accountSids, renew);
  const pid = runningPid(join(dir, 'process'));
  if (!pid)
    return {
      port: settings.CARILLON_NATS_PORT ?? (await rememberedPort(join(dir, 'port'))),
      tenants: logins.tenants,
    };

  const port = Number(readIfPresent(join(dir, 'port')));
  const [file, config] = [join(dir, 'server.conf'), natsConfig(port, dir, logins)];
  if (readIfPresent(file) !== config) {
    writePrivate(file, config);
    sendSignal(pid, 'SIGHUP');
    const reloaded = (): Promise<boolean> =>
      tryLogins(port, logins).then(
        () => true,
        (error: unknown) => {
          // When one reload creates two accounts, imports between them work only after a second reload.
          if (error instanceof RequestError) sendSignal(pid, 'SIGHUP');
          else if (!(error instanceof AuthorizationError)) throw error;
          return false;
        },
      );
    if (!(await waitUntil(reloaded, RELOAD_MS)))
      throw new OperatorError('NATS did not load the new login. Restart Carillon to apply it.');
    await provisionStreams(port, logins, settings);
  }
  return { port, tenants: logins.tenants };
}
