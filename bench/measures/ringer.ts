// Rings from a thread of its own, so that the time of a ring does not include the load generator's backlog.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { Fleet } from '../../e2e/support/fleet.ts';
import { LoadSocket } from '../../e2e/support/load-socket.ts';

const PAUSE_MS = 50;

export class Ringer {
  private readonly worker: Worker;

  private constructor(worker: Worker) {
    this.worker = worker;
  }

  static async start({ tenant }: Fleet) {
    const tokens = ['caller', 'callee'].map((identity) => tenant.token(identity));
    const worker = new Worker(import.meta.filename, { workerData: { origin: tenant.origin, tokens } });
    await once(worker, 'message');
    return new Ringer(worker);
  }

  /** The time from `calls.call` to the callee's `call.incoming`, in ms, of each ring while `work` runs. */
  async during(work: () => Promise<unknown>): Promise<number[]> {
    this.worker.postMessage('start', []);
    await work();
    this.worker.postMessage('stop', []);
    return (await once(this.worker, 'message'))[0];
  }

  close() {
    return this.worker.terminate();
  }
}

if (!isMainThread) {
  const [caller, callee] = await Promise.all(
    (workerData.tokens as string[]).map(async (token) => {
      const socket = await LoadSocket.open(workerData.origin);
      await socket.rpc('auth.hello', { token });
      return socket;
    }),
  );
  const channel_id = (await caller!.rpc('channels.direct', { identity: 'callee' })).channel.id;
  let running = false;
  parentPort!.postMessage('ready', []);
  parentPort!.on('message', (order) => void obey(order));
  const obey = async (order: string) => {
    running = order === 'start';
    if (!running) return;
    const times = [];
    // oxlint-disable-next-line no-unmodified-loop-condition -- the next message changes it
    while (running) {
      const rung = new Promise<number>(
        (resolve) =>
          (callee!.onPush = ({ event }) => event === 'call.incoming' && resolve(performance.now())),
      );
      const start = performance.now();
      const [{ call }, rungAt] = await Promise.all([
        caller!.rpc('calls.call', { channel_id, request_id: randomUUID() }),
        rung,
      ]);
      times.push(rungAt - start);
      await caller!.rpc('calls.hangup', { call_id: call.id });
      await sleep(PAUSE_MS);
    }
    parentPort!.postMessage(times, []);
  };
}
