// Records which servers run from this checkout, so that other commands do not rebuild files that are in use.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STATE } from './paths.mjs';
import { identify, isRunning } from './process-identity.mjs';

const SERVERS = join(STATE, 'servers');

export function registerServer() {
  try {
    mkdirSync(SERVERS, { recursive: true });
    for (const name of readdirSync(SERVERS))
      if (!isRunning(name)) rmSync(join(SERVERS, name), { force: true });
    writeFileSync(join(SERVERS, identify(process.pid)), '');
  } catch (error) {
    // If this user cannot write to the checkout, their other commands cannot rebuild it either.
    if (!['EACCES', 'EPERM', 'EROFS'].includes(error.code)) throw error;
  }
}

export function anyServerRuns() {
  return existsSync(SERVERS) && readdirSync(SERVERS).some(isRunning);
}
