import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT, TOOLCHAIN } from './paths.mjs';
import { progress, runTool, SetupError, step } from './step.mjs';

/** The first Node with `shouldUpgradeCallback`, without which the API cannot answer a request that offers h2c. */
const OLDEST_NODE = '24.9';
const MODULES = join(TOOLCHAIN, 'node_modules');
const PINNED_NODE = join(MODULES, `node-${process.platform}-${process.arch}`);
const useSystemNode = process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) >= 0;

export const NODE = useSystemNode ? process.execPath : join(PINNED_NODE, 'bin/node');
export const PNPM = join(MODULES, 'pnpm/pnpm');

/** Variables from `npm run` that would mislead pnpm: they describe the system's Node and npm, and .npmrc's log level. */
const NPM_VARIABLES =
  /^(npm_(package|lifecycle)_.*|npm_(execpath|node_execpath|command)|npm_config_(user_agent|node_gyp|local_prefix|loglevel)|NODE)$/;

function inherited() {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !NPM_VARIABLES.test(name)));
}

/** Puts the pinned `node` and `pnpm` and the workspace's tools first on PATH, and turns their telemetry off. */
export function toolEnvironment() {
  const path = [dirname(PNPM), dirname(NODE), join(ROOT, 'node_modules/.bin'), process.env.PATH];
  return {
    ...inherited(),
    PATH: path.join(delimiter),
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
    CHECKPOINT_DISABLE: '1',
    DO_NOT_TRACK: '1',
    // Native addons need the headers of the Node that will load them.
    ...(useSystemNode ? {} : { npm_config_nodedir: PINNED_NODE }),
  };
}

function noPinnedNode() {
  return new SetupError(
    `Carillon needs Node ${OLDEST_NODE} or newer, and has none that runs on this system ` +
      `(${process.platform}-${process.arch}). This is Node ${process.versions.node}; install a newer one.`,
  );
}

export async function ensureToolchain() {
  if (!useSystemNode && process.platform !== 'linux') throw noPinnedNode();
  await step({
    stamp: join(MODULES, '.carillon-installed'),
    inputs: () => [join(TOOLCHAIN, 'package-lock.json')],
    outputs: [PNPM],
    work: async () => {
      progress(useSystemNode ? 'installing pnpm' : 'installing pnpm and Node 24');
      const flags = ['--include=optional', '--ignore-scripts=false', '--no-audit', '--no-fund'];
      const args = ['ci', '--prefix', TOOLCHAIN, '--loglevel=error', ...flags];
      await runTool('Installing the toolchain', 'npm', args, { env: inherited() });
    },
  });
  // The pinned Node is built for glibc, so it can be present and yet not run.
  if (!useSystemNode && (!existsSync(NODE) || spawnSync(NODE, ['--version']).status !== 0)) {
    throw noPinnedNode();
  }
}
