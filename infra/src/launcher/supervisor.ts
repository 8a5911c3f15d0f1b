import { rmSync } from 'node:fs';
import type { Exit, RunningProcess } from '../processes/running-process.js';
import { messageOf } from '../system/errors.js';
import { writeJson } from '../system/files.js';
import { SupervisedProcess } from './supervised-process.js';

/** Every `app` stops before any `service`, which it may need until the end. */
export type Tier = 'app' | 'service';

export interface SupervisorOptions {
  /** Kept current with each process's name and pid. */
  processesFile: string;
  onExit: (name: string, exit: Exit) => void;
  warn: (message: string) => void;
}

/** The processes of one deployment. */
export class Supervisor {
  private readonly tiers: Record<Tier, SupervisedProcess[]> = { app: [], service: [] };
  private readonly pids: Record<string, number | undefined> = {};
  private stopped = false;

  constructor(private readonly options: SupervisorOptions) {}

  async add<T extends RunningProcess>(tier: Tier, name: string, launch: () => Promise<T>): Promise<T> {
    if (this.stopped) throw new Error(`${name} was not started, because the launcher is stopping`);
    const supervised = new SupervisedProcess(name, launch, {
      onPid: (pid) => this.recordPid(name, pid),
      onExit: (exit) => this.options.onExit(name, exit),
      warn: (message) => {
        if (!this.stopped) this.options.warn(message);
      },
    });
    this.tiers[tier].push(supervised);
    return supervised.start();
  }

  async restart(matches: (name: string) => boolean): Promise<void> {
    await Promise.all(this.tiers.app.filter(({ name }) => matches(name)).map((each) => each.restart()));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const tier of [this.tiers.app, this.tiers.service])
      await Promise.all(tier.map((each) => each.stop()));
    rmSync(this.options.processesFile, { force: true });
  }

  private recordPid(name: string, pid: number | undefined): void {
    this.pids[name] = pid;
    if (this.stopped) return;
    try {
      writeJson(this.options.processesFile, this.pids);
    } catch (error) {
      // A full disk must not keep the supervisor from restarting processes.
      this.options.warn(`cannot write ${this.options.processesFile}: ${messageOf(error)}`);
    }
  }
}
