import { setTimeout as sleep } from 'node:timers/promises';
import { describeExit, type Exit, type RunningProcess } from '../processes/running-process.js';
import { hasCode, messageOf } from '../system/errors.js';

/** A run this long counts as healthy, so the next restart is again immediate. */
const STABLE_MS = 10_000;

export function restartDelayMs(failures: number): number {
  return failures === 0 ? 0 : Math.min(250 * 2 ** (failures - 1), 10_000);
}

export interface ProcessObserver {
  onPid: (pid: number | undefined) => void;
  /** The process ended without being asked to. It is restarted unless this calls `stop`. */
  onExit: (exit: Exit) => void;
  warn: (message: string) => void;
}

/** Keeps one program running. */
export class SupervisedProcess<T extends RunningProcess = RunningProcess> {
  private readonly stopping = new AbortController();
  private launching: Promise<T> | undefined;
  private current: T | undefined;
  private replaced: T | undefined;

  constructor(
    readonly name: string,
    private readonly launch: () => Promise<T>,
    private readonly observer: ProcessObserver,
  ) {}

  /** Only this first launch may fail; later ones are tried until one works. */
  async start(): Promise<T> {
    const first = await this.launchOnce();
    void this.keepRunning(first);
    return first;
  }

  async restart(): Promise<void> {
    this.replaced = this.current;
    await this.current?.stop();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    // If a launch in progress fails, its own caller gets the error.
    await Promise.allSettled([this.launching]);
    await this.current?.stop();
  }

  private async launchOnce(): Promise<T> {
    this.launching = this.launch().then((running) => (this.current = running));
    const running = await this.launching;
    this.observer.onPid(running.pid);
    return running;
  }

  private async keepRunning(first: T): Promise<void> {
    let running: T | undefined = first;
    for (let failures = 0; ; failures++) {
      if (running && (await this.exitedAfterStableRun(running))) failures = 0;
      if (!(await this.pause(restartDelayMs(failures)))) return;
      running = await this.launchOnce().catch((error: unknown) => {
        this.observer.warn(`${this.name} did not start: ${messageOf(error)}`);
        return undefined;
      });
    }
  }

  /** Waits for the process to exit. True if it was stopped on purpose, or ran for `STABLE_MS`. */
  private async exitedAfterStableRun(running: T): Promise<boolean> {
    const since = performance.now();
    const exit = await running.exited;
    this.observer.onPid(undefined);
    if (this.stopping.signal.aborted || running === this.replaced) return true;
    this.observer.onExit(exit);
    if (!this.stopping.signal.aborted)
      this.observer.warn(`${this.name} ${describeExit(exit)}; restarting it`);
    return performance.now() - since >= STABLE_MS;
  }

  /** False once `stop` has been called. */
  private async pause(ms: number): Promise<boolean> {
    try {
      await sleep(ms, undefined, { signal: this.stopping.signal });
    } catch (error) {
      if (!hasCode(error, 'ABORT_ERR')) throw error;
    }
    return !this.stopping.signal.aborted;
  }
}
