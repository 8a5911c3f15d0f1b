// The entry of every npm script. It runs on the system's Node, sets up what is missing, and runs the command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';
import { anyServerRuns, registerServer } from './servers.mjs';
import { SetupError } from './step.mjs';
import { ensureToolchain, NODE, PNPM, toolEnvironment } from './toolchain.mjs';
import { ensureBuilt, ensureInstalled } from './workspace.mjs';

const SERVER_COMMANDS = ['start', 'lan', 'dev', 'pair', 'api', 'sfu', 'voice'];
const LOCKFILE_COMMANDS = ['install', 'i', 'add', 'remove', 'update', 'dedupe'];

let child;

function onSignal(signal) {
  if (child) child.kill(signal);
  else process.exit(128 + constants.signals[signal]);
}

/** npm cannot forward SIGKILL, so this polls the parent pid. */
function stopWhenNpmExits() {
  const npm = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === npm) return;
    clearInterval(timer);
    onSignal('SIGTERM');
  }, 200).unref();
}

async function setUp() {
  await ensureToolchain();
  await ensureInstalled();
  await ensureBuilt();
}

/** Does the set-up that the verb needs, and returns what to run. */
async function prepare([verb, ...args]) {
  if (verb === 'pnpm') {
    await ensureToolchain();
    if (!LOCKFILE_COMMANDS.includes(args[0])) await ensureInstalled();
    return { command: PNPM, args };
  }
  if (verb === 'exec' && args.length > 0) {
    await setUp();
    return { command: args[0], args: args.slice(1) };
  }
  if (verb !== 'carillon') throw new SetupError('Usage: run.mjs carillon|exec|pnpm <arguments>');

  const isServer = SERVER_COMMANDS.includes(args[0]);
  if (isServer || !anyServerRuns()) await setUp();
  if (isServer) registerServer();
  // The IPC channel carries no messages. It closes if this process is killed, and the command then stops.
  return { command: NODE, args: [join(ROOT, 'infra/bin/carillon.mjs'), ...args], extraStdio: ['ipc'] };
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
if (/bootstrap\/run\.mjs|^"?carillon\b/.test(process.env.npm_lifecycle_script ?? '')) stopWhenNpmExits();

try {
  const { command, args, extraStdio = [] } = await prepare(process.argv.slice(2));
  child = spawn(command, args, { env: toolEnvironment(), stdio: [0, 1, 2, ...extraStdio] });
  const [code, signal] = await once(child, 'exit');
  process.exit(code ?? 128 + constants.signals[signal]);
} catch (error) {
  if (!(error instanceof SetupError) && !error.syscall) throw error;
  process.stderr.write(`${error.message}\n`);
  process.exit(1);
}
