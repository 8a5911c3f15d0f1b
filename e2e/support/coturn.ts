import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ensureCoturn } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { onTestFinished } from 'vitest';
import { freePort, untilListening } from './ports.ts';

/** Starts coturn on loopback for the current test, and returns its port. */
export async function startCoturn(dir: string, flags: string[]) {
  const port = await freePort();
  const own = [
    '--listening-ip=127.0.0.1',
    `--listening-port=${port}`,
    '--allow-loopback-peers',
    `--pidfile=${join(dir, 'turn.pid')}`,
    `--userdb=${join(dir, 'turn.db')}`,
  ];
  const coturn = spawn(await ensureCoturn(parseSettings(process.env)), [...flags, ...own], {
    stdio: 'ignore',
  });
  onTestFinished(() => void coturn.kill('SIGKILL'));
  await untilListening('coturn', port);
  return port;
}
