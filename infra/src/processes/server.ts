import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { OperatorError } from '../system/errors.js';
import { waitUntil } from '../system/wait.js';
import { writePidFile } from './pid-file.js';
import { describeExit, type Exit, manageChild, type RunningProcess } from './running-process.js';
import { startWatchdog } from './watchdog.js';

export const SERVER_GRACE_MS = 10_000;
/** Long enough for crash recovery of a large store. */
const READY_TIMEOUT_MS = 300_000;

export interface ServerSpec {
  name: string;
  command: string;
  args: string[];
  options?: Pick<SpawnOptions, 'cwd' | 'uid' | 'gid' | 'env'>;
  /** Becomes the server's descriptor 3. */
  fd?: number | undefined;
  /** Matches the line on stderr that shows that the server accepts connections. */
  ready: RegExp;
  stopSignal: 'SIGINT' | 'SIGTERM';
  pidFile: string;
  onLine?: ((line: string) => void) | undefined;
}

/** Starts a third-party server that ends when this process does, however that happens. */
export async function startServer(spec: ServerSpec): Promise<RunningProcess> {
  // Detached, so that Ctrl-C reaches the launcher alone and it can stop things in order.
  const child = spawn(spec.command, spec.args, {
    ...spec.options,
    stdio: ['ignore', 'ignore', 'pipe', spec.fd ?? 'ignore'],
    detached: true,
  });
  await once(child, 'spawn');
  const server = manageChild(child, () => child.kill(spec.stopSignal), SERVER_GRACE_MS);
  startWatchdog(server, SERVER_GRACE_MS, spec.stopSignal);
  writePidFile(spec.pidFile, server.pid);

  let ready = false;
  let exit: Exit | undefined;
  let tail: string[] = [];
  const lines = createInterface({ input: child.stderr! }).on('line', (line) => {
    if (ready) return spec.onLine?.(line);
    ready = spec.ready.test(line);
    tail = [...tail.slice(-4), line];
  });
  void Promise.all([server.exited, once(lines, 'close')]).then(([result]) => (exit = result));

  await waitUntil(() => ready || exit !== undefined, READY_TIMEOUT_MS);
  if (ready) return server;
  const outcome = exit ? describeExit(exit) : 'did not become ready';
  await server.stop();
  throw new OperatorError(`${spec.name} ${outcome}: ${tail.join(' | ')}`);
}
