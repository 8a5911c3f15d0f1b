import { Worker } from 'node:worker_threads';
import type { PortRange } from '../rtp/rtp-port.js';
import type { Clip, Layer, MixerCommand, MixerEvent, PortRef } from './messages.js';

/**
 * The main thread's handle on the mixer. The thread starts with the first command, and an uncaught error in it ends the
 * process.
 */
export class MixerThread {
  readonly #onEvent: (event: Exclude<MixerEvent, { is: 'finished' }>) => void;
  readonly #pending = new Map<number, (result?: number | string) => void>();
  #worker: Worker | undefined;
  #lastRequestId = 0;

  constructor(onEvent: (event: Exclude<MixerEvent, { is: 'finished' }>) => void) {
    this.#onEvent = onEvent;
  }

  command(command: MixerCommand): void {
    this.#worker ??= new Worker(new URL('thread.js', import.meta.url)).on('message', (event: MixerEvent) =>
      event.is === 'finished' ? this.#pending.get(event.requestId)?.(event.result) : this.#onEvent(event),
    );
    this.#worker.postMessage(command);
  }

  /** Binds a port before its peer is known, so that the number can go in an offer or a reply. */
  async bind(portRef: PortRef, address: string, range: PortRange): Promise<number> {
    const requestId = ++this.#lastRequestId;
    const bound = new Promise<number | string | undefined>((resolve) =>
      this.#pending.set(requestId, resolve),
    );
    this.command({ is: 'bind', ...portRef, requestId, address, range });
    const result = await bound;
    this.#pending.delete(requestId);
    if (typeof result !== 'number') throw new Error(result);
    return result;
  }

  /** Resolves when the clips have been played, or are cut short by `signal`. */
  async play(sid: string, layer: Layer, clips: Clip[], signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    const requestId = ++this.#lastRequestId;
    const { promise, resolve } = Promise.withResolvers<void>();
    const cut = (): void => {
      this.command({ is: 'play', sid, layer, requestId, clips: [] });
      resolve();
    };
    this.#pending.set(requestId, () => resolve());
    signal.addEventListener('abort', cut);
    this.command({ is: 'play', sid, layer, requestId, clips });
    await promise;
    this.#pending.delete(requestId);
    signal.removeEventListener('abort', cut);
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }
}
