import { OperatorError, messageOf } from '../../system/errors.js';
import { findOnPath, isRoot } from '../../system/programs.js';
import { progress } from '../../system/progress.js';
import { tryRun, run } from '../../system/run.js';
import { PrivateApt } from './apt.js';
import { systemSources } from './sources.js';

export async function missingPackages(names: string[]): Promise<string[]> {
  const { stdout } = await tryRun('dpkg-query', ['-W', '-f', '${Package} ${db:Status-Status}\n', ...names]);
  const lines = stdout.split('\n');
  return names.filter((name) => !lines.includes(`${name} installed`));
}

export async function canInstall(): Promise<boolean> {
  if (isRoot()) return true;
  return findOnPath('sudo') !== undefined && (await tryRun('sudo', ['-n', 'true'])).code === 0;
}

export function installAdvice(names: string[], cause: unknown): OperatorError {
  const sudo = isRoot() ? '' : 'sudo ';
  const command = `${sudo}apt-get update; ${sudo}apt-get install -y --no-install-recommends ${names.join(' ')}`;
  return new OperatorError(`${messageOf(cause)}\nRun this, then try again:\n  ${command}`, { cause });
}

/** Installs on the system. Needs `canInstall()`. */
export async function installPackages(names: string[], scratch: string): Promise<void> {
  progress(`installing Debian packages: ${names.join(' ')}`);
  try {
    const apt = await PrivateApt.open(scratch, 'deb', systemSources());
    const args = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...apt.options];
    args.push('-o', 'DPkg::Lock::Timeout=300', '-qq', '--no-install-recommends', '--no-remove');
    args.push('install', ...names);
    await (isRoot() ? run('env', args) : run('sudo', ['-n', 'env', ...args]));
  } catch (error) {
    throw installAdvice(names, error);
  }
}
