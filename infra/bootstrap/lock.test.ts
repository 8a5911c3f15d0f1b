import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tempDir } from '../src/system/temp-dir.fixture.js';
import { tryLock } from './lock.mjs';

function withLockModule(script: string, ...args: string[]) {
  const source = `import * as lock from '${new URL('lock.mjs', import.meta.url).href}'; ${script}`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', source, ...args]);
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

test('reports its holder, and is free again once the holder is killed', async () => {
  const path = join(tempDir(), 'lock');
  const holder = withLockModule('lock.tryLock(process.argv[1]); console.log(); process.stdin.resume()', path);
  await once(holder.stdout, 'data');
  expect(tryLock(path)).toEqual({ holder: holder.pid });

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  expect(tryLock(path)).toHaveProperty('release');
});

test("is free when another process has reused the holder's pid", () => {
  const path = join(tempDir(), 'lock');
  mkdirSync(path);
  writeFileSync(join(path, `${process.pid}-0000000000000000`), '');
  expect(tryLock(path)).toHaveProperty('release');
});

test('lets several processes through one at a time', async () => {
  const counter = join(tempDir(), 'counter');
  writeFileSync(counter, '0');
  const script = `
    import fs from 'node:fs';
    const file = process.argv[1];
    for (let i = 0; i < 5; i++) await lock.withLock(file + '.lock', () => {}, async () => {
      const count = Number(fs.readFileSync(file, 'utf8'));
      await new Promise((resolve) => setTimeout(resolve, 10));
      fs.writeFileSync(file, String(count + 1));
    });`;
  await Promise.all([1, 2, 3, 4].map(() => once(withLockModule(script, counter), 'exit')));
  expect(readFileSync(counter, 'utf8')).toBe('20');
});
