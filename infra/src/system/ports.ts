import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { hasCode, messageOf, OperatorError } from './errors.js';
import { readIfPresent, writePrivate } from './files.js';

export const LOOPBACK = '127.0.0.1';

// Below the ephemeral range, where an outgoing connection could take the port of a server that is
// restarting, and below the default media ports.
const RANGE = [10_000, 20_000] as const;
// Browsers and fetch refuse to connect to 10080.
const handedOut = new Set([10_080]);

async function isFree(port: number, host: string = LOOPBACK): Promise<boolean> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    if (hasCode(error, 'EADDRINUSE')) return false;
    throw error;
  }
  await once(server.close(), 'close');
  return true;
}

/** A loopback TCP port that is free now, and that this process has not handed out before. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < 1000; tries++) {
    const port = randomInt(...RANGE);
    if (handedOut.has(port)) continue;
    handedOut.add(port);
    if (await isFree(port)) return port;
  }
  throw new OperatorError(`Found no free port from ${RANGE[0]} to ${RANGE[1]}.`);
}

/** The port saved in `file` if it is free. Otherwise a new one, which is saved there. */
export async function rememberedPort(file: string): Promise<number> {
  const saved = Number(readIfPresent(file));
  if (Number.isInteger(saved) && saved >= 1024 && saved <= 65_535 && (await isFree(saved))) return saved;
  const port = await freePort();
  writePrivate(file, `${port}\n`);
  return port;
}

export async function requireFree(setting: string, port: number, host: string = LOOPBACK): Promise<void> {
  const free = await isFree(port, host).catch((error: unknown) => {
    const culprit = hasCode(error, 'EADDRNOTAVAIL') ? 'CARILLON_HOST' : setting;
    throw new OperatorError(`Cannot listen on port ${port} (${messageOf(error)}). Change ${culprit}.`);
  });
  if (!free) throw new OperatorError(`Port ${port} is in use. Stop what is using it, or change ${setting}.`);
}
