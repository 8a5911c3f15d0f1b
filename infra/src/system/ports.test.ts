import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rememberedPort } from './ports.js';
import { tempDir } from './temp-dir.fixture.js';

test('a port is kept until something else takes it', async () => {
  const file = join(tempDir(), 'port');
  const first = await rememberedPort(file);
  expect(await rememberedPort(file)).toBe(first);

  const other = createServer().listen(first, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const second = await rememberedPort(file);
  expect(second).not.toBe(first);
  expect(await rememberedPort(file)).toBe(second);
});

test.for(['', 'rubbish', '70000'])('a port file that holds %j is replaced', async (text) => {
  const file = join(tempDir(), 'port');
  writeFileSync(file, text);
  expect(await rememberedPort(file)).toSatisfy((port: number) => port >= 10_000 && port < 20_000);
});
