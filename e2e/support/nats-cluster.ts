import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureNatsServer } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { freePort } from './ports.ts';
import { until } from './until.ts';

const LOGIN = 'carillon:test%2Fpassword';

/**
 * At start-up, nats-server 2.10.27 starts the goroutine that sends Raft messages just before it stores the system account
 * that the goroutine reads. If another thread runs the goroutine first, the server never takes part in its JetStream cluster.
 */
const ONE_THREAD = { GOMAXPROCS: '1' };

/** NATS as an operator would run it outside Carillon: one server, or a cluster. */
export class NatsCluster {
  readonly urls: string[] = [];
  readonly servers: ChildProcess[] = [];
  private readonly configs: string[] = [];
  private program = '';

  /** `authorization` is configuration that takes the place of the password. */
  static async start(dir: string, size: number, host = '127.0.0.1', authorization?: string) {
    const cluster = new NatsCluster();
    cluster.program = await ensureNatsServer(parseSettings(process.env));
    const freePorts = () => Promise.all(Array.from({ length: size }, freePort));
    const [clients, routes] = [await freePorts(), await freePorts()];
    for (const [index, port] of clients.entries()) {
      const peers = routes.map((route) => `"nats://127.0.0.1:${route}"`).join();
      const config = [
        `server_name: n${index}`,
        `listen: ${host}:${port}`,
        `jetstream { store_dir: ${JSON.stringify(join(dir, `nats-${index}`))} }`,
        authorization ?? 'authorization { user: carillon, password: "test/password" }',
        size > 1 ? `cluster { name: test, listen: 127.0.0.1:${routes[index]}, routes: [${peers}] }` : '',
      ];
      cluster.configs.push(join(dir, `nats-${index}.conf`));
      writeFileSync(cluster.configs[index]!, config.join('\n'));
      cluster.urls.push(authorization ? `nats://${host}:${port}` : `nats://${LOGIN}@${host}:${port}`);
    }
    await Promise.all(clients.map((_, index) => cluster.revive(index)));
    return cluster;
  }

  /** Edits the configuration files. It takes effect at each server's next start. */
  reconfigure(from: string, to: string) {
    for (const path of this.configs) writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  }

  async revive(index = 0) {
    const server = spawn(this.program, ['-c', this.configs[index]!], {
      env: { ...process.env, ...(this.configs.length > 1 && ONE_THREAD) },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.servers[index] = server;
    let log = '';
    server.stderr.on('data', (text) => (log = (log + text).slice(-8000)));
    await until('NATS is ready', () => log.includes('Server is ready'));
  }

  async kill(index = 0) {
    const server = this.servers[index]!;
    if (server.exitCode !== null || server.signalCode !== null) return;
    server.kill('SIGKILL');
    await once(server, 'exit');
  }

  async close() {
    await Promise.all(this.servers.map((_, index) => this.kill(index)));
  }
}
