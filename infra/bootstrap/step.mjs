import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { withLock } from './lock.mjs';
import { ROOT, STATE } from './paths.mjs';

/** Only its message is printed, with no stack. */
export class SetupError extends Error {}

export function progress(message) {
  process.stderr.write(`carillon: ${message}\n`);
}

export function exclusively(work) {
  const onWait = (pid) => progress(`waiting for process ${pid}, which is setting up this checkout`);
  return withLock(join(STATE, 'lock'), onWait, work);
}

/** Runs a tool with all its output on stderr, which leaves stdout to the command that was asked for. */
export async function runTool(what, command, args, options) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  const stop = () => child.kill('SIGTERM');
  process.on('exit', stop);
  try {
    const [code] = await once(child, 'exit');
    if (code !== 0) throw new SetupError(`${what} failed; the reason is above.`);
  } finally {
    process.off('exit', stop);
  }
}

export function fingerprint(files) {
  const hash = createHash('sha256').update(`${process.platform}-${process.arch}`);
  for (const file of files.filter((path) => existsSync(path))) {
    hash.update(`\0${relative(ROOT, file)}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** Does `work` unless its `outputs` exist and `stamp` says that they were made from these `inputs`. */
export async function step({ stamp, inputs, outputs, work }) {
  const isCurrent = () =>
    [stamp, ...outputs].every((path) => existsSync(path)) &&
    readFileSync(stamp, 'utf8') === fingerprint(inputs());
  if (isCurrent()) return;
  await exclusively(async () => {
    if (isCurrent()) return;
    // Hashed before the work, so that an edit made meanwhile causes another run.
    const before = fingerprint(inputs());
    rmSync(stamp, { force: true });
    await work();
    writeFileSync(stamp, before);
  });
}
