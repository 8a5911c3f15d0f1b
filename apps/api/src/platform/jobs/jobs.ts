import { Loop } from '@carillon/service';
import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Runtime } from '../runtime.js';

/** Background work. Every replica runs all of it, so each job must be safe to run twice at once. */
@Injectable()
export class Jobs implements OnApplicationBootstrap, BeforeApplicationShutdown {
  readonly #loops: Loop[] = [];

  constructor(private readonly runtime: Runtime) {}

  every(periodMs: number, name: string, job: () => Promise<unknown> | void): Loop {
    const loop = new Loop(name, periodMs, this.runtime.log, job);
    this.#loops.push(loop);
    return loop;
  }

  onApplicationBootstrap(): void {
    for (const loop of this.#loops) loop.wake();
  }

  async beforeApplicationShutdown(): Promise<void> {
    await Promise.all(this.#loops.map((loop) => loop.stop()));
  }
}
