import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import type { RenderJob } from './render-thread.js';

const THREADS = 2;
/** A thread that has not finished a job after this long is ended. */
const JOB_SEC = 120;
const THREAD_HEAP_MB = 512;

/** The threads that synthesise speech and decode files. They start with the first job. */
export class RenderPool {
  readonly #limit = pLimit(THREADS);
  #threads: Piscina<RenderJob, Int16Array> | undefined;

  /** `beforeStart` is called when the job reaches the front of the queue, and may throw to skip it. */
  run(job: RenderJob, beforeStart: () => void): Promise<Int16Array> {
    const threads = (this.#threads ??= new Piscina({
      filename: new URL('render-thread.js', import.meta.url).href,
      minThreads: THREADS,
      maxThreads: THREADS,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
      execArgv: ['--disable-warning=ExperimentalWarning'],
    }));
    return this.#limit(async () => {
      beforeStart();
      const signal = AbortSignal.timeout(JOB_SEC * 1000);
      try {
        return await threads.run(job, { signal });
      } catch (cause) {
        throw signal.aborted ? new Error(`It was not ready after ${JOB_SEC} s of work.`, { cause }) : cause;
      }
    });
  }

  async close(): Promise<void> {
    await this.#threads?.destroy();
  }
}
