import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempDir } from '../../system/temp-dir.fixture.js';
import { isSource } from './changes.js';
import { watchSources } from './watch.js';

test('tests, generated code and swap files are not sources', () => {
  const paths = ['a/b.ts', 'schema.prisma', 'a/b.test.ts', 'generated/client.ts', 'a/.#b.ts', 'b.ts~'];
  expect(paths.filter(isSource)).toEqual(['a/b.ts', 'schema.prisma']);
});

test('follows new folders and replaced files, and retries the targets of a failed build', async () => {
  const root = tempDir();
  for (const app of ['api', 'sfu']) mkdirSync(join(root, 'apps', app, 'src'), { recursive: true });
  let builds = false;
  let last: string[] = [];
  watchSources(root, async (targets) => {
    last = [...targets].sort();
    return builds;
  });
  const rebuilt = () => expect.poll(() => last, { timeout: 30_000 });

  const file = join(root, 'apps/api/src/calls/rule.ts');
  mkdirSync(join(file, '..'));
  writeFileSync(file, 'broken');
  await rebuilt().toEqual(['api']);

  builds = true;
  writeFileSync(join(root, 'apps/sfu/src/main.ts'), '');
  await rebuilt().toEqual(['api', 'sfu']);

  writeFileSync(`${file}~`, 'fixed');
  renameSync(`${file}~`, file);
  await rebuilt().toEqual(['api']);
});
