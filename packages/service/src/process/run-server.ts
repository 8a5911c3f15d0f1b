import { randomBytes } from 'node:crypto';
import { loadSettings } from '../settings/load.js';
import type { Settings } from '../settings/schema.js';
import { SettingsError } from '../settings/settings-error.js';
import { createLogger, type Logger } from './logger.js';
import { serveMetrics } from './metrics.js';
import { shutdown } from './shutdown.js';

/** EX_CONFIG of sysexits.h. It tells a supervisor that a restart will not help. */
const EXIT_BAD_SETTINGS = 78;
const CLOSE_DEADLINE_MS = 5000;

export interface ServerContext {
  settings: Settings;
  nodeId: string;
  log: Logger;
  /** Ends the process as SIGTERM does. */
  stop: () => void;
}

export interface Server {
  /** Moves this node's work to others, before `close`. A second signal skips the rest of the wait. */
  drain?: () => Promise<void>;
  close: () => Promise<void>;
}

function failStart(error: unknown): never {
  if (!(error instanceof SettingsError)) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(EXIT_BAD_SETTINGS);
}

/** Runs a server until it is signalled, or until the launcher that forked it is gone. */
export async function runServer(
  role: string,
  start: (context: ServerContext) => Promise<Server>,
): Promise<void> {
  const stopRequested = Promise.withResolvers<void>();
  const skipDrain = Promise.withResolvers<void>();
  let server: Server | undefined;
  let signals = 0;

  const stop = (urgent: boolean): void => {
    if (!server) process.exit(0);
    stopRequested.resolve();
    if (urgent) skipDrain.resolve();
  };
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => stop(++signals > 1));
  process.on('disconnect', () => stop(true));
  if (process.send && !process.connected) stop(true);

  let log: Logger;
  try {
    const settings = loadSettings();
    const nodeId = settings.CARILLON_NODE_ID ?? `${role}-${randomBytes(3).toString('hex')}`;
    log = createLogger(settings, nodeId);
    await serveMetrics(settings);
    server = await start({ settings, nodeId, log, stop: () => stop(false) });
  } catch (error) {
    failStart(error);
  }

  const { drain, close } = server;
  void stopRequested.promise.then(async () => {
    await Promise.race([skipDrain.promise, drain?.()]);
    setTimeout(() => {
      log.error('shutting down took too long');
      process.exit(1);
    }, CLOSE_DEADLINE_MS);
    shutdown.closing = true;
    await close();
    process.exit(0);
  });
}
