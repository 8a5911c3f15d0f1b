import { SettingsError } from '@carillon/service';
import { createWorker, type types } from 'mediasoup';
import type { NodeContext } from '../core/context.js';
import { closeLateChildren } from './late-children.js';

export interface SpawnedWorker {
  worker: types.Worker;
  server: types.WebRtcServer;
  port: number;
}

/** The default, about 200 kB, overflows when many keyframes arrive at once. The kernel may grant less than this. */
const SOCKET_BUFFER_BYTES = 4 * 1024 * 1024;

/** One port for each worker, the same for UDP and TCP, so that a firewall rule is simple. */
async function listen(worker: types.Worker, { settings, addresses }: NodeContext): Promise<SpawnedWorker> {
  const { min, max } = settings.CARILLON_RTC_PORTS;
  for (let port = min; port <= max; port++) {
    const at = { ip: addresses.listen, announcedAddress: addresses.announced, port };
    try {
      const server = await worker.createWebRtcServer({
        listenInfos: [
          {
            ...at,
            protocol: 'udp',
            recvBufferSize: SOCKET_BUFFER_BYTES,
            sendBufferSize: SOCKET_BUFFER_BYTES,
          },
          { ...at, protocol: 'tcp' },
        ],
      });
      return { worker, server, port };
    } catch (error) {
      // The worker reports libuv's errors as text alone.
      const { message } = error as Error;
      if (message.includes('address not available')) {
        throw new SettingsError(`CARILLON_HOST (${addresses.listen}) is not an address of this machine.`);
      }
      if (!message.includes('address already in use')) throw error;
    }
  }
  throw new SettingsError(
    `No port from ${min} to ${max} is free. Set CARILLON_RTC_PORTS, with one for each worker.`,
  );
}

/** mediasoup closes a worker when this process gets one of these signals, which would cut the calls that a drain moves. */
async function createWorkerIgnoringSignals(options: types.WorkerSettings): Promise<types.Worker> {
  const ours = new Map((['SIGINT', 'SIGTERM'] as const).map((signal) => [signal, process.listeners(signal)]));
  const worker = await createWorker(options);
  for (const [signal, listeners] of ours) {
    for (const listener of process.listeners(signal))
      if (!listeners.includes(listener)) process.off(signal, listener);
  }
  return worker;
}

export async function spawnWorker(context: NodeContext): Promise<SpawnedWorker> {
  const worker = await createWorkerIgnoringSignals({
    workerBin: context.settings.MEDIASOUP_WORKER_BIN,
    logLevel: 'error',
  });
  try {
    context.resources.watch(worker);
    closeLateChildren(worker);
    return await listen(worker, context);
  } catch (error) {
    worker.close();
    throw error;
  }
}
