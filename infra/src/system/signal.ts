import { hasCode } from './errors.js';

/** Signals a process, or with a negative pid its group. Does nothing if it has already exited. */
export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    // macOS answers EPERM for a group that holds only zombies.
    const gone = hasCode(error, 'ESRCH') || (pid < 0 && hasCode(error, 'EPERM'));
    if (!gone) throw error;
  }
}
