import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { IS_CHECKOUT, ROOT } from './paths.mjs';
import { exclusively, progress, runTool, step } from './step.mjs';
import { PNPM, toolEnvironment } from './toolchain.mjs';

export { ROOT };

const BUILD_STAMP = join(ROOT, 'node_modules/.carillon-built');
const NOT_SOURCE = /^(\..*|node_modules|dist|generated|toolchain)$|\.(test|fixture)\.tsx?$|\.tsbuildinfo$/;

const SCOPE = IS_CHECKOUT ? [] : ['--filter=@carillon/infra...'];

const inRoot = (...names) => names.map((name) => join(ROOT, name));
const hasManifest = (dir) => existsSync(join(dir, 'package.json'));

function builtPackages() {
  const grouped = inRoot('apps', 'packages').flatMap((dir) =>
    readdirSync(dir).map((name) => join(dir, name)),
  );
  return [...grouped, join(ROOT, 'infra')].filter(hasManifest);
}

function manifests() {
  const topLevel = inRoot('.', ...readdirSync(ROOT).sort());
  const packages = [...topLevel, ...builtPackages()].map((dir) => join(dir, 'package.json'));
  return [...inRoot('pnpm-lock.yaml', 'pnpm-workspace.yaml'), ...packages];
}

function sourcesIn(dir) {
  return readdirSync(dir, { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => {
      if (entry.isDirectory()) return sourcesIn(join(dir, entry.name));
      return entry.isFile() ? [join(dir, entry.name)] : [];
    });
}

export function ensureInstalled() {
  return step({
    stamp: join(ROOT, 'node_modules/.carillon-installed'),
    inputs: manifests,
    outputs: inRoot('node_modules/.bin/turbo', 'infra/node_modules'),
    work: () => {
      progress('installing dependencies');
      const args = ['install', '--frozen-lockfile', '--reporter=append-only', ...SCOPE];
      if (!IS_CHECKOUT) args.push('--filter=carillon');
      // With NODE_ENV=production pnpm would leave out the compiler. CI keeps it from asking questions.
      const env = { ...toolEnvironment(), NODE_ENV: undefined, CI: 'true' };
      return runTool('Installing dependencies', PNPM, args, { env });
    },
  });
}

function turboBuild(flags) {
  const args = ['run', 'build', '--ui=stream', '--output-logs=errors-only', ...flags];
  // Under Vitest NODE_ENV is "test", and Vite would bundle React's development build.
  const env = { ...toolEnvironment(), NODE_ENV: undefined };
  return runTool('The build', join(ROOT, 'node_modules/.bin/turbo'), args, { env });
}

/** Skips Turborepo when no source has changed, because restoring from its cache rewrites files that are in use. */
export function ensureBuilt() {
  const shared = inRoot('pnpm-lock.yaml', 'turbo.json', 'tsconfig.base.json');
  return step({
    stamp: BUILD_STAMP,
    inputs: () => [...shared, ...builtPackages().flatMap(sourcesIn)],
    outputs: builtPackages().map((dir) => join(dir, 'dist')),
    work: () => {
      progress('building');
      return turboBuild(SCOPE);
    },
  });
}

/** Builds these packages and what they depend on. */
export function buildPackages(names) {
  return exclusively(() => {
    rmSync(BUILD_STAMP, { force: true });
    return turboBuild(names.map((name) => `--filter=${name}`));
  });
}
