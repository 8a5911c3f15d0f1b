import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '@carillon/service';
import { stopOrphan } from '../../processes/pid-file.js';
import type { RunningProcess } from '../../processes/running-process.js';
import { SERVER_GRACE_MS, startServer } from '../../processes/server.js';
import { writePrivate } from '../../system/files.js';
import { rememberedPort, requireFree } from '../../system/ports.js';
import { natsConfig } from './config.js';
import { ensureLogins, type Logins, natsUrl } from './logins.js';
import { removeUnsafeConsumers } from './unsafe-consumers.js';
import { provisionStreams } from './streams.js';

export interface NatsOptions {
  dir: string;
  bin: string;
  accountSids: string[];
  settings: Settings;
  /** Unset: a free one, remembered in `dir`. */
  port?: number | undefined;
  onLine?: (line: string) => void;
}

export interface Nats extends RunningProcess {
  port: number;
  /** With the internal user's credentials. */
  url: string;
  logins: Logins;
}

export async function startNats(options: NatsOptions): Promise<Nats> {
  const { dir } = options;
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  const pidFile = join(dir, 'process');
  await stopOrphan(pidFile, 'SIGINT', SERVER_GRACE_MS);
  const logins = ensureLogins(dir, options.accountSids);
  for (const { sid } of logins.tenants) removeUnsafeConsumers(dir, sid);

  if (options.port !== undefined) {
    await requireFree('CARILLON_NATS_PORT', options.port);
    writePrivate(join(dir, 'port'), `${options.port}\n`);
  }
  const port = options.port ?? (await rememberedPort(join(dir, 'port')));
  const configFile = join(dir, 'server.conf');
  writePrivate(configFile, natsConfig(port, dir, logins));

  const server = await startServer({
    name: 'nats-server',
    command: options.bin,
    args: ['-c', configFile],
    ready: /Server is ready/,
    stopSignal: 'SIGINT',
    pidFile,
    onLine: options.onLine,
  });
  try {
    await provisionStreams(port, logins, options.settings);
  } catch (error) {
    await server.stop();
    throw error;
  }
  return { ...server, port, url: natsUrl(port, logins.internal), logins };
}
