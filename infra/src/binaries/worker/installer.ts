import { existsSync } from 'node:fs';
import { cp, mkdtemp, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { tryRun } from '../../system/run.js';
import { mediasoupPackage, WORKER } from './mediasoup-package.js';

/**
 * Runs mediasoup's install script in a scratch folder. It downloads a prebuilt worker, and failing that
 * builds one with pip and further downloads, which `mayBuild: false` prevents.
 */
export async function runInstaller(output: string, scratch: string, mayBuild: boolean): Promise<void> {
  const { dir } = mediasoupPackage();
  const cwd = await mkdtemp(join(scratch, 'installer-'));
  if (mayBuild) await cp(join(dir, 'worker'), join(cwd, 'worker'), { recursive: true });

  const { stdout, stderr } = await tryRun(process.execPath, [join(dir, 'npm-scripts.mjs'), 'postinstall'], {
    cwd,
    env: { MEDIASOUP_WORKER_BIN: undefined, ...(mayBuild ? {} : { PYTHON: 'false' }) },
    timeoutMs: mayBuild ? 3_600_000 : 90_000,
  });
  const built = join(cwd, 'worker/out/Release', WORKER);
  if (existsSync(built)) return rename(built, output);

  const lines = stripVTControlCharacters(stderr.trim() || stdout.trim()).split('\n');
  throw new Error(mayBuild ? lines.slice(-15).join('\n') : lines[0]?.replace(/^.*\| /, ''));
}
