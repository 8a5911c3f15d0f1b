import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { writePidFile, stopOrphan } from '../processes/pid-file.js';
import { manageChild, type RunningProcess } from '../processes/running-process.js';
import { startWatchdog } from '../processes/watchdog.js';
import type { LogOutput } from './log-output.js';

/** A little over the time that a server gives itself to close. */
const GRACE_MS = 6000;

export interface ChildSpec {
  name: string;
  entry: string;
  env: NodeJS.ProcessEnv;
}

/** Forks one of Carillon's own servers. It shuts down when its IPC channel closes, as it does if we die. */
export async function startChild(
  spec: ChildSpec,
  pidDir: string,
  output: LogOutput,
): Promise<RunningProcess> {
  const child = fork(spec.entry, [], {
    env: { ...process.env, ...spec.env },
    execArgv: ['--enable-source-maps'],
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // Ctrl-C then reaches the launcher alone, which stops things in order.
    detached: true,
  });
  await once(child, 'spawn');
  createInterface({ input: child.stdout! }).on('line', (line) => output.relay(spec.name, line));
  createInterface({ input: child.stderr! }).on('line', (line) => output.relayStderr(line));

  // Not SIGTERM, on which an SFU would wait for its calls to move to nodes that are also stopping.
  const running = manageChild(child, () => child.connected && child.disconnect(), GRACE_MS);
  startWatchdog(running, GRACE_MS);
  writePidFile(join(pidDir, spec.name), running.pid);
  return running;
}

/** The children of a launcher that was killed are already closing. This waits, and kills any that hang. */
export async function stopOrphanedChildren(pidDir: string): Promise<void> {
  mkdirSync(pidDir, { recursive: true, mode: 0o700 });
  const files = readdirSync(pidDir).map((name) => join(pidDir, name));
  await Promise.all(files.map((file) => stopOrphan(file, 'SIGTERM', GRACE_MS)));
  for (const file of files) rmSync(file);
}
