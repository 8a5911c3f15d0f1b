import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensurePgBouncer, postgresUser, startServer } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { freePort } from './ports.ts';

const MANUAL = join(import.meta.dirname, '../../docs/database.md');

export type PoolMode = 'session' | 'transaction';

/** The real PgBouncer in front of `databaseUrl`, with the manual's configuration. Only addresses, paths and the mode differ. */
export async function startPgBouncer(databaseUrl: string, mode: PoolMode) {
  const database = new URL(databaseUrl);
  const dir = mkdtempSync(join(tmpdir(), 'carillon-pgbouncer-'));
  const port = await freePort();
  const config = /```ini\n(.*?)```/s
    .exec(readFileSync(MANUAL, 'utf8'))![1]!
    .replace(
      'host=db.internal port=5432 dbname=carillon',
      `host=127.0.0.1 port=${database.port} dbname=${database.pathname.slice(1)}`,
    )
    .replace('listen_port = 6432', `listen_port = ${port}\nunix_socket_dir =`)
    .replace('/etc/pgbouncer', dir)
    .replace('pool_mode = transaction', `pool_mode = ${mode}`);
  writeFileSync(join(dir, 'pgbouncer.ini'), config);
  writeFileSync(join(dir, 'userlist.txt'), `"${database.username}" "${database.password}"\n`);

  // It refuses to run as root, and the user that it changes to must be able to read both files.
  chmodSync(dir, 0o755);
  const user = (await postgresUser()) ? ['--user', 'nobody'] : [];
  const server = await startServer({
    name: 'PgBouncer',
    command: await ensurePgBouncer(parseSettings(process.env)),
    args: [...user, join(dir, 'pgbouncer.ini')],
    ready: /process up/,
    stopSignal: 'SIGTERM',
    pidFile: join(dir, 'process'),
  });
  return {
    url: `postgresql://${database.username}:${database.password}@127.0.0.1:${port}/carillon`,
    async stop() {
      await server.stop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
}
