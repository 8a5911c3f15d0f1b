import type { Settings } from '@carillon/service';
import { ensureWorker } from '../binaries/worker/ensure-worker.js';
import { lockDataDir, createDataDir, dataPaths } from '../deployment/data-dir.js';
import { refuseNewerData } from '../deployment/data-version.js';
import { webDir } from '../deployment/web-dir.js';
import { OperatorError } from '../system/errors.js';
import { requireFree } from '../system/ports.js';
import { type ChildSpec, startChild, stopOrphanedChildren } from './child.js';
import { LogOutput } from './log-output.js';
import { metricsPorts, planChildren, type Resources } from './plan.js';
import { displayedOrigin, untilReady } from './readiness.js';
import { type LaunchContext, startServices } from './services.js';
import { Supervisor } from './supervisor.js';

/** A child's exit code after it has printed one line about a setting. */
const EXIT_BAD_SETTINGS = 78;

/** Lets `dev` change what is run. */
export type AdaptChildren = (
  children: ChildSpec[],
  context: LaunchContext,
  resources: Resources,
) => Promise<ChildSpec[]>;

export interface LaunchOptions {
  adapt?: AdaptChildren;
  /** Prints where the deployment is, once it is ready. */
  announce?: () => void;
}

/** Runs a whole deployment until it is told to stop. Returns the exit code once every process has gone. */
export async function launch(settings: Settings, { adapt, announce }: LaunchOptions): Promise<number> {
  const paths = dataPaths(settings.CARILLON_DATA_DIR);
  const output = new LogOutput(settings.CARILLON_LOG_LEVEL);
  const end = Promise.withResolvers<number>();
  // Repeats are ignored: one Ctrl-C arrives from the terminal, and again through each of npm's processes.
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => end.resolve(0));
  if (process.send && !process.connected) return 0;

  createDataDir(settings.CARILLON_DATA_DIR);
  await refuseNewerData(settings.CARILLON_DATA_DIR);
  const release = await lockDataDir(settings.CARILLON_DATA_DIR);
  let ready = false;
  const supervisor = new Supervisor({
    processesFile: paths.processes,
    warn: (message) => output.log('warn', 'launcher', message),
    onExit: (_name, { code }) => {
      if (ready || code !== EXIT_BAD_SETTINGS) return;
      void supervisor.stop();
      end.resolve(1);
    },
  });

  const onReady = (): void => {
    ready = true;
    if (announce) announce();
    else
      process.stdout.write(
        `Carillon is ready at ${settings.CARILLON_PUBLIC_URL ?? displayedOrigin(settings)}\n`,
      );
    process.stdout.write(`Its credentials are in ${paths.credentials}\n`);
  };
  bringUp({ settings, supervisor, output }, adapt).then(onReady, end.reject);
  try {
    return await end.promise;
  } finally {
    await supervisor.stop();
    release();
  }
}

async function bringUp(context: LaunchContext, adapt: AdaptChildren | undefined): Promise<void> {
  const { settings, supervisor, output } = context;
  const { pidFiles } = dataPaths(settings.CARILLON_DATA_DIR);
  await stopOrphanedChildren(pidFiles);
  // Before anything slow, so that nobody waits for a build only to learn that a port is busy.
  await checkPorts(settings);

  const workerBin = settings.CARILLON_SFU_NODES > 0 ? await ensureWorker(settings) : undefined;
  const resources = { ...(await startServices(context)), workerBin, webDir: webDir() };
  const planned = planChildren(settings, resources);
  for (const child of adapt ? await adapt(planned, context, resources) : planned) {
    await supervisor.add('app', child.name, () => startChild(child, pidFiles, output));
  }
  await untilReady(settings);
}

async function checkPorts(settings: Settings): Promise<void> {
  const metrics = metricsPorts(settings);
  const wanted = [settings.CARILLON_PORT, ...metrics, settings.CARILLON_NATS_PORT].filter(Boolean);
  if (new Set(wanted).size < wanted.length) {
    throw new OperatorError(
      'CARILLON_PORT, CARILLON_NATS_PORT and CARILLON_METRICS_PORT (and one more for each node) must differ.',
    );
  }
  await requireFree('CARILLON_PORT', settings.CARILLON_PORT, settings.CARILLON_HOST);
  for (const port of metrics) await requireFree('CARILLON_METRICS_PORT', port, settings.CARILLON_HOST);
}
