import { identify, isRunning, pidOf } from '../../bootstrap/process-identity.mjs';
import { OperatorError } from '../system/errors.js';
import { readIfPresent, writePrivate } from '../system/files.js';
import { sendSignal } from '../system/signal.js';
import { waitUntil } from '../system/wait.js';

/** Includes the start time, so that a later launcher does not signal another process that has reused the pid. */
export function writePidFile(file: string, pid: number): void {
  const identity = identify(pid);
  if (identity) writePrivate(file, identity);
}

/** Undefined unless the process in the pid file is still running. */
export function runningPid(file: string): number | undefined {
  const identity = readIfPresent(file);
  return identity && isRunning(identity) ? pidOf(identity) : undefined;
}

/** Stops the process in the pid file with `signal`, and then SIGKILL. Returns its pid, even if it had already exited. */
export async function stopOrphan(
  file: string,
  signal: NodeJS.Signals,
  graceMs: number,
): Promise<number | undefined> {
  const identity = readIfPresent(file);
  if (!identity) return undefined;
  const pid = pidOf(identity);
  for (const next of [signal, 'SIGKILL'] as const) {
    if (isRunning(identity)) sendSignal(pid, next);
    if (await waitUntil(() => !isRunning(identity), graceMs)) return pid;
  }
  throw new OperatorError(`Process ${pid}, left by an earlier start, does not end.`);
}
