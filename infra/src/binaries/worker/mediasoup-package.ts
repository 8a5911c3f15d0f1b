import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isProgram } from '../../system/programs.js';
import { tryRun } from '../../system/run.js';

export const WORKER = 'mediasoup-worker';

export function mediasoupPackage(): { dir: string; version: string } {
  // The package does not export its manifest. Its entry is node/lib/index.js.
  const dir = join(dirname(createRequire(import.meta.url).resolve('mediasoup')), '../..');
  const { version } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8')) as { version: string };
  return { dir, version };
}

/** Started without MEDIASOUP_VERSION, a worker that can run on this system exits with 41. */
export async function workerRuns(path: string): Promise<boolean> {
  if (!isProgram(path)) return false;
  const { code } = await tryRun(path, [], { env: { MEDIASOUP_VERSION: undefined }, timeoutMs: 30_000 });
  return code === 41;
}
