// Reads the resource use of processes from Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';

/** Empty if the process has exited, as PostgreSQL's backends often do. */
function read(pid: number, name: string) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch (error) {
    if (['ENOENT', 'ESRCH'].includes((error as NodeJS.ErrnoException).code!)) return '';
    throw error;
  }
}

const statOf = (pid: number) => (read(pid, 'stat').split(') ')[1] ?? '').split(' ').map(Number);

/** A process and its children. */
export function family(pid: number) {
  const all = readdirSync('/proc').map(Number).filter(Boolean);
  return [pid, ...all.filter((other) => statOf(other)[1] === pid)];
}

/** The CPU time of a process and its children, including those that have exited. Linux counts it in ticks of 10 ms. */
export function cpuMs(pid: number) {
  return family(pid)
    .flatMap((member) => statOf(member).slice(11, 15))
    .reduce((sum, ticks) => sum + ticks * 10, 0);
}

export function residentBytes(pid: number) {
  return Number(/VmRSS:\s*(\d+)/.exec(read(pid, 'status'))![1]) * 1024;
}

export function openHandles(pid: number) {
  return readdirSync(`/proc/${pid}/fd`).length;
}
