#!/usr/bin/env node
// The command that `npm install` links. The package holds sources, and npm's folder may be read-only or pruned, so
// they are copied to the cache and built there.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { IS_CHECKOUT, ROOT } from './paths.mjs';
import { fingerprint } from './step.mjs';

/** npm leaves .gitignore out of a package, and Turborepo needs one to tell sources from outputs. */
const IGNORED = 'node_modules/\ndist/\n.turbo/\napps/api/src/generated/\n*.tsbuildinfo\n';

/** Repeats the default of CARILLON_CACHE_DIR, because @carillon/service is not built yet. */
function cacheDir() {
  const { CARILLON_CACHE_DIR: given, XDG_CACHE_HOME: xdg } = process.env;
  if (given?.trim()) return resolve(given.trim().replace(/^~(?=\/|$)/, homedir()));
  if (process.platform === 'darwin') return join(homedir(), 'Library/Caches/carillon');
  return join(xdg || join(homedir(), '.cache'), 'carillon');
}

function filesIn(dir) {
  return readdirSync(dir, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(dir, entry.name)) : join(dir, entry.name)));
}

/** The copy is named by its content's hash, so an upgrade never changes a running server's files. It appears atomically. */
function copyInCache() {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const copy = join(cacheDir(), `carillon-${version}-${fingerprint(filesIn(ROOT).sort()).slice(0, 12)}`);
  if (existsSync(copy)) return copy;
  const draft = `${copy}.${process.pid}.partial`;
  try {
    mkdirSync(cacheDir(), { recursive: true });
    cpSync(ROOT, draft, { recursive: true, filter: (path) => path !== join(ROOT, 'node_modules') });
    writeFileSync(join(draft, '.gitignore'), IGNORED);
    renameSync(draft, copy);
  } catch (error) {
    if (!existsSync(copy)) {
      process.stderr.write(
        `CARILLON_CACHE_DIR must be a folder that this user can write: ${error.message}\n`,
      );
      process.exitCode = 1;
      return undefined;
    }
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
  return copy;
}

const root = IS_CHECKOUT ? ROOT : copyInCache();
process.argv.splice(2, 0, 'carillon');
if (root) await import(pathToFileURL(join(root, 'infra/bootstrap/run.mjs')).href);
