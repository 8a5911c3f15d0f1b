import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { loadSettings, type Settings, settingsSchema } from '@carillon/service';
import { createDataDir } from '../deployment/data-dir.js';
import { probe, PROBE_INTERVAL_MS } from '../launcher/readiness.js';
import { bundledEntry } from '../system/entries.js';
import { OperatorError } from '../system/errors.js';
import { requireFree } from '../system/ports.js';
import { waitUntil } from '../system/wait.js';
import { exit } from './exit.js';

/** The only settings that the two demo deployments inherit. The others could point at a real database. */
const SHARED = [
  'CARILLON_CACHE_DIR',
  'CARILLON_LOG_LEVEL',
  'CARILLON_NATS_SERVER_BIN',
  'CARILLON_POSTGRES_BIN',
  'MEDIASOUP_WORKER_BIN',
  'CARILLON_SFU_WORKERS',
] as const;

/** The child stops when its IPC channel closes, as it does if this process dies. */
function startOne(settings: Settings, port: number, domains: string[]): ChildProcess {
  const dir = `${settings.CARILLON_DATA_DIR}-pair-${port}`;
  createDataDir(dir);
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !(name in settingsSchema.shape))),
    ...Object.fromEntries(SHARED.map((name) => [name, settings[name]?.toString()])),
    CARILLON_PORT: String(port),
    CARILLON_DATA_DIR: dir,
    CARILLON_FEDERATION_PEERS: domains.join(),
  };
  // It starts in its data folder, so that it does not read the operator's .env.
  return fork(bundledEntry('main'), ['start'], {
    env,
    cwd: dir,
    detached: true,
  });
}

export async function pair(): Promise<void> {
  const settings = loadSettings();
  const ports = [settings.CARILLON_PORT, settings.CARILLON_PORT + 1];
  if (settings.CARILLON_PORT === 65_535)
    throw new OperatorError('CARILLON_PORT must leave the next port for the second deployment.');
  for (const port of ports) await requireFree('CARILLON_PORT', port, '127.0.0.1');
  const domains = ports.map((port) => `localhost:${port}`);

  const children = ports.map((port) => startOne(settings, port, domains));
  const exits = children.map(async (child) => (await once(child, 'exit'))[0] as number | null);
  const stop = (): void => children.forEach((child) => child.kill('SIGTERM'));
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, stop);

  const isReady = async (port: number): Promise<boolean> =>
    (await probe(`http://127.0.0.1:${port}/readyz`)) === 200;
  void waitUntil(
    async () => (await Promise.all(ports.map(isReady))).every(Boolean),
    Infinity,
    PROBE_INTERVAL_MS,
  ).then(() =>
    process.stdout.write(
      `Both are ready. Sign up at http://${domains[0]} and at http://${domains[1]}, and from the first call <username>@${domains[1]}\n`,
    ),
  );
  await Promise.race(exits);
  stop();
  await exit((await Promise.all(exits)).every((code) => code === 0) ? 0 : 1);
}
