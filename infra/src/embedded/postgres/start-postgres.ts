import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseSettings } from '@carillon/service';
import type { PostgresSettings } from '../../binaries/postgres/ensure-postgres.js';
import { runningPid, stopOrphan } from '../../processes/pid-file.js';
import type { RunningProcess } from '../../processes/running-process.js';
import { SERVER_GRACE_MS, startServer } from '../../processes/server.js';
import { messageOf } from '../../system/errors.js';
import { readIfPresent } from '../../system/files.js';
import { LOOPBACK, rememberedPort } from '../../system/ports.js';
import { type Cluster, ensureCluster, ROLE, withHome } from './cluster.js';
import { postgresPrograms } from './programs.js';
import { postgresUser } from './user.js';

export interface PostgresOptions {
  dir: string;
  /** Unset: a free one, remembered in `dir`. */
  port?: number | undefined;
  /** Where the programs come from. Unset: as the environment says. */
  settings?: PostgresSettings;
  onLine?: (line: string) => void;
}

export interface Postgres extends RunningProcess {
  url: string;
  port: number;
}

const CONFIG = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  'max_connections=200',
  // Compiling a query takes longer than any of ours runs.
  'jit=off',
  'log_checkpoints=off',
  'log_line_prefix=',
  // Statements and row details can hold secrets and users' names.
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
];

export async function startPostgres(options: PostgresOptions): Promise<Postgres> {
  const dir = resolve(options.dir);
  mkdirSync(dir, { recursive: true, mode: 0o700 });
  const user = await postgresUser();
  const cluster: Cluster = {
    home: join(dir, 'cluster'),
    programs: await postgresPrograms(dir, options.settings ?? parseSettings(process.env)),
    user,
  };
  const pidFile = join(dir, 'process');
  await stopOrphanedServer(cluster, pidFile);
  const password = await ensureCluster(cluster);
  const port = options.port ?? (await rememberedPort(join(dir, 'port')));

  const start = (path: string, fd?: number): Promise<RunningProcess> =>
    startServer({
      name: 'PostgreSQL',
      command: join(cluster.programs.bin, 'postgres'),
      args: ['-D', join(path, 'data'), '-p', String(port), ...CONFIG.flatMap((line) => ['-c', line])],
      options: { ...user, cwd: '/', env: { ...cluster.programs.env, LC_ALL: 'C' } },
      fd,
      ready: /ready to accept connections/,
      // The "fast" shutdown, which does not wait for clients to leave.
      stopSignal: 'SIGINT',
      pidFile,
      onLine: options.onLine,
    });
  const server = await retryWhileBackendsExit(() => withHome(cluster, start));
  return { ...server, port, url: postgresUrl(password, port) };
}

/** The embedded server has no TLS, so the URL overrides PGSSLMODE. */
function postgresUrl(password: string, port: number): string {
  return `postgresql://${ROLE}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`;
}

/** The URL of the server that runs from `dir`, if one does. */
export function runningPostgresUrl(dir: string): string | undefined {
  const [password, port] = ['cluster/password', 'port'].map((name) => readIfPresent(join(dir, name))?.trim());
  return password && runningPid(join(dir, 'process')) ? postgresUrl(password, Number(port)) : undefined;
}

async function stopOrphanedServer({ home }: Cluster, pidFile: string): Promise<void> {
  const pid = await stopOrphan(pidFile, 'SIGINT', SERVER_GRACE_MS);
  // PostgreSQL would mistake a zombie, or another process with the same pid, for a live server.
  const lockFile = join(home, 'data/postmaster.pid');
  if (Number.parseInt(readIfPresent(lockFile) ?? '', 10) === pid) rmSync(lockFile, { force: true });
}

/** The backends of a killed server hold its shared memory until they notice that it has gone. */
async function retryWhileBackendsExit(start: () => Promise<RunningProcess>): Promise<RunningProcess> {
  for (let tries = 1; ; tries++) {
    try {
      return await start();
    } catch (error) {
      if (tries === 50 || !messageOf(error).includes('pre-existing shared memory block')) throw error;
      await sleep(200);
    }
  }
}
