import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { sendSignal } from './signal.js';

export interface RunOptions extends Pick<SpawnOptions, 'cwd' | 'uid' | 'gid'> {
  /** Added to this process's environment. */
  env?: NodeJS.ProcessEnv;
  timeoutMs?: number;
}

export interface RunResult {
  code: number | null;
  stdout: string;
  stderr: string;
}

const groups = new Set<number>();
process.on('exit', () => groups.forEach((pid) => sendSignal(-pid, 'SIGTERM')));

/** Runs a program and returns its exit code and output. It has its own process group, so its children can be stopped too. */
export async function tryRun(command: string, args: string[], options: RunOptions = {}): Promise<RunResult> {
  const { env, timeoutMs, ...rest } = options;
  const child = spawn(command, args, {
    ...rest,
    env: { ...process.env, LC_ALL: 'C', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  await once(child, 'spawn');
  const pid = child.pid!;
  const result: RunResult = { code: null, stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (result.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (result.stderr += text));

  const expire = (): void => {
    result.stderr += `\nstopped after ${timeoutMs} ms`;
    sendSignal(-pid, 'SIGKILL');
  };
  const timer = timeoutMs === undefined ? undefined : setTimeout(expire, timeoutMs);
  groups.add(pid);
  await once(child, 'close');
  groups.delete(pid);
  clearTimeout(timer);
  return { ...result, code: child.exitCode };
}

/** Returns the program's stdout, and throws with the end of its output if it fails. */
export async function run(command: string, args: string[], options: RunOptions = {}): Promise<string> {
  const { code, stdout, stderr } = await tryRun(command, args, options);
  if (code === 0) return stdout;
  const tail = (stderr.trim() || stdout.trim()).split('\n').slice(-15).join('\n');
  throw new Error(`${basename(command)} failed: ${tail}`);
}
