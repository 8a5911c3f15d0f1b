import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { identify } from '../../bootstrap/process-identity.mjs';
import { tempDir } from '../system/temp-dir.fixture.js';
import { writePidFile, stopOrphan } from './pid-file.js';

async function spawnIgnoringSigterm() {
  const child = spawn('/bin/sh', ['-c', 'trap "" TERM; echo; read _']);
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  return child.pid!;
}

test('kills a recorded process that ignores the first signal', async () => {
  const [file, pid] = [join(tempDir(), 'process'), await spawnIgnoringSigterm()];
  writePidFile(file, pid);
  await stopOrphan(file, 'SIGTERM', 500);
  expect(identify(pid)).toBeUndefined();
});

test('spares another process that has since been given the pid', async () => {
  const [file, pid] = [join(tempDir(), 'process'), await spawnIgnoringSigterm()];
  writeFileSync(file, `${pid}-0000000000000000`);
  await stopOrphan(file, 'SIGKILL', 500);
  expect(identify(pid)).toBeDefined();
});
