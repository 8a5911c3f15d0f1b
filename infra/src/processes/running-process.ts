import type { ChildProcess } from 'node:child_process';
import { sendSignal } from '../system/signal.js';

export interface Exit {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** One run of a program. */
export interface RunningProcess {
  pid: number;
  exited: Promise<Exit>;
  /** Resolves once the process has gone. May be called more than once. */
  stop: () => Promise<void>;
}

export function describeExit({ code, signal }: Exit): string {
  return signal ? `was killed by ${signal}` : `exited with code ${code}`;
}

/** For a child that leads its own process group. `stop()` calls `requestStop`, and sends SIGKILL after `graceMs`. */
export function manageChild(child: ChildProcess, requestStop: () => void, graceMs: number): RunningProcess {
  const pid = child.pid!;
  const exited = new Promise<Exit>((resolve) => {
    child.once('exit', (code, signal) => {
      // Its own children, such as an SFU's workers, would keep the ports that a restart needs.
      sendSignal(-pid, 'SIGKILL');
      resolve({ code, signal });
    });
  });
  const stop = async (): Promise<void> => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    requestStop();
    const deadline = setTimeout(() => child.kill('SIGKILL'), graceMs);
    await exited;
    clearTimeout(deadline);
  };
  return { pid, exited, stop };
}
