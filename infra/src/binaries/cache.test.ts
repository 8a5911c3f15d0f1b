import { existsSync, readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { tempDir } from '../system/temp-dir.fixture.js';
import { cached, cachePath } from './cache.js';

const writing = (text: string) => vi.fn((folder: string) => writeFile(join(folder, 'program'), text));
const content = (folder: string) => readFileSync(join(folder, 'program'), 'utf8');

test('two callers at once share one fill', async () => {
  const entry = { cacheDir: tempDir(), key: 'tool-1', fill: writing('one') };
  const folders = await Promise.all([cached(entry), cached(entry)]);
  expect(folders.map(content)).toEqual(['one', 'one']);
  expect(entry.fill).toHaveBeenCalledOnce();
});

test('a fill that fails half way leaves no entry, and does not block the next', async () => {
  const entry = { cacheDir: tempDir(), key: 'tool-1' };
  const failing = async (folder: string) => {
    await writing('half')(folder);
    throw new Error('disk full');
  };
  await expect(cached({ ...entry, fill: failing })).rejects.toThrow('disk full');
  expect(existsSync(cachePath(entry.cacheDir, entry.key))).toBe(false);
  expect(content(await cached({ ...entry, fill: writing('whole') }))).toBe('whole');
});

test('an entry that no longer works is replaced', async () => {
  const entry = { cacheDir: tempDir(), key: 'tool-1' };
  await cached({ ...entry, fill: writing('broken') });
  const usable = async (folder: string) => content(folder) !== 'broken';
  expect(content(await cached({ ...entry, usable, fill: writing('fixed') }))).toBe('fixed');
});
