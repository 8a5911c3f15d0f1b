import { spawn } from 'node:child_process';
import type { RunningProcess } from './running-process.js';

// Polls every second and exits with the process, so that it never kills another that has reused the pid.
const SCRIPT = `
read _
kill -s "$2" "$1"
left=$3
while [ "$left" -gt 0 ]; do
  kill -0 "$1" || exit
  sleep 1
  left=$((left - 1))
done
kill -s KILL -- "-$1"`;

/**
 * Stops a child's process group if this process is killed. A shell waits on a pipe that only this process holds open.
 * When it closes, the shell sends `signal`, if any, and SIGKILL after `graceMs`.
 */
export function startWatchdog(running: RunningProcess, graceMs: number, signal?: NodeJS.Signals): void {
  const args = [String(running.pid), signal?.slice('SIG'.length) ?? '0', String(Math.ceil(graceMs / 1000))];
  const watcher = spawn('/bin/sh', ['-c', SCRIPT, 'carillon-watchdog', ...args], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  void running.exited.then(() => watcher.kill('SIGKILL'));
}
