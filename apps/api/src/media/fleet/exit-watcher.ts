import { connect, type Socket } from 'node:net';
import type { WorkerStatus } from '@carillon/protocol/internal';

/** Keeps a firewall or a NAT from forgetting the idle connection. */
const KEEP_ALIVE_MS = 15_000;
const RETRY_MS = 10_000;
/** A worker that is exiting may accept one more connection. */
const QUICK_RECONNECTS = 3;

type Address = NonNullable<WorkerStatus['tcp']>;

/**
 * Learns that a worker has exited from the kernel of its host, with no timer. It holds an idle connection to the worker's
 * ICE-TCP port. If that closes and a new one is refused, the process has gone. A worker that cannot be reached is left to
 * its heartbeats.
 */
export class ExitWatcher {
  readonly #onExit: (workerId: string) => void;
  /** By worker id. */
  readonly #watched = new Map<string, { socket?: Socket; retry?: NodeJS.Timeout }>();

  constructor(onExit: (workerId: string) => void) {
    this.#onExit = onExit;
  }

  /** Watches exactly these workers. */
  watch(workers: WorkerStatus[]): void {
    for (const [id, { socket, retry }] of this.#watched) {
      if (workers.some((worker) => worker.id === id)) continue;
      this.#watched.delete(id);
      clearTimeout(retry);
      socket?.destroy();
    }
    for (const { id, tcp } of workers) if (tcp && !this.#watched.has(id)) this.#connect(id, tcp, 0);
  }

  /** `closures` counts the connections in a row that have just closed. */
  #connect(id: string, address: Address, closures: number): void {
    const socket = connect({ ...address, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    const entry = { socket: socket.unref().resume() };
    this.#watched.set(id, entry);
    let connectedAt: number | undefined;
    let code: string | undefined;
    socket.once('connect', () => (connectedAt = performance.now()));
    socket.on('error', (error: NodeJS.ErrnoException) => (code = error.code));
    socket.once('close', () => {
      if (this.#watched.get(id) !== entry) return;
      const inARow = performance.now() - (connectedAt ?? Infinity) > RETRY_MS ? 1 : closures + 1;
      const wasOpen = connectedAt !== undefined || code === 'ECONNRESET';
      if (wasOpen && inARow <= QUICK_RECONNECTS) return this.#connect(id, address, inARow);
      this.#watched.set(id, { retry: setTimeout(() => this.#connect(id, address, 0), RETRY_MS).unref() });
      if (closures > 0 && code === 'ECONNREFUSED') this.#onExit(id);
    });
  }
}
