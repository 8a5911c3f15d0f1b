import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type ListenOptions, type Server } from 'node:net';
import { until } from './until.ts';

/** Below the ports that Carillon picks for itself and SIPp's control ports, and above those that browsers refuse. */
const [FIRST_PORT, END_PORT] = [7000, 8800];

const reservations: Server[] = [];

async function tryListen(options: ListenOptions) {
  const server = createServer((socket) => socket.destroy()).listen(options);
  try {
    await once(server, 'listening');
    return server.unref();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

async function isFree(port: number) {
  const server = await tryListen({ host: '127.0.0.1', port });
  if (server) await once(server.close(), 'close');
  return server !== undefined;
}

/** Holds an abstract Unix socket named after the port, which Linux releases when this process ends. */
async function reserve(port: number) {
  if (process.platform !== 'linux') return true;
  const socket = await tryListen({ path: `\0carillon-test-port-${port}` });
  if (socket) reservations.push(socket);
  return socket !== undefined;
}

/** For a process that goes on to another test file. */
export function releasePorts() {
  for (const socket of reservations.splice(0)) socket.close();
}

/**
 * A free loopback port whose next one is free too, as SIP over TLS and `carillon pair` need. It is reserved, because a
 * server can take seconds to bind it, and a test file that runs meanwhile must not be given the same one.
 */
export async function freePort() {
  for (let tries = 0; tries < 1000; tries++) {
    const port = 2 * randomInt(FIRST_PORT / 2, END_PORT / 2);
    if ((await reserve(port)) && (await isFree(port)) && (await isFree(port + 1))) return port;
  }
  throw new Error(`Found no free port from ${FIRST_PORT} to ${END_PORT}.`);
}

/** Waits until a program accepts connections on a loopback port. */
export function untilListening(name: string, port: number) {
  return until(`${name} listens`, async () => {
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect').finally(() => socket.destroy());
  });
}
