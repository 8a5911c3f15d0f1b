import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

function startOnLinux(pid) {
  let stat;
  try {
    stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  } catch (error) {
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return undefined;
    throw error;
  }
  // proc(5): the name in brackets may hold spaces. After it come the state and, 19 fields on, the start time.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (fields[0] === 'Z') return undefined;
  return readFileSync('/proc/sys/kernel/random/boot_id', 'utf8') + fields[19];
}

function startElsewhere(pid) {
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const { stdout, error } = spawnSync('ps', ['-o', 'state=,lstart=', '-p', String(pid)], { env });
  if (error) throw error;
  return /^[^Z\s]\S*\s+(.+)/.exec(String(stdout).trim())?.[1];
}

/** The pid plus a hash of the start time, because pids are reused. Undefined once the process has ended. */
export function identify(pid) {
  const start = process.platform === 'linux' ? startOnLinux(pid) : startElsewhere(pid);
  return start && `${pid}-${createHash('sha256').update(start).digest('hex').slice(0, 16)}`;
}

export function pidOf(identity) {
  return Number.parseInt(identity, 10);
}

export function isRunning(identity) {
  return pidOf(identity) > 0 && identify(pidOf(identity)) === identity;
}
