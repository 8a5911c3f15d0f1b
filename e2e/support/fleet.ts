import { join } from 'node:path';
import { CLI_ENTRY, type Postgres, readCredentials, startPostgres } from '@carillon/infra';
import { Command, type Env } from './command.ts';
import { copyTemplate } from './database-template.ts';
import { FleetClient } from './fleet-client.ts';
import { NatsCluster } from './nats-cluster.ts';
import { freePort } from './ports.ts';
import { Tenant } from './tenant.ts';
import { until } from './until.ts';

export interface FleetOptions {
  apis?: number;
  /** The URLs at which the API replicas listen. Unset: free ports. */
  origins?: string[];
  /** Each SFU's own settings, by its id. */
  sfus?: Record<string, Env>;
  /** The ids of the voice nodes. */
  voices?: string[];
  natsServers?: number;
  natsHost?: string;
  /** Settings for every process. */
  env?: Env;
  /** A release's build of `carillon`, which then creates the database itself. */
  entry?: string;
}

/** Lifespans short enough to wait out, yet long enough for a busy machine. */
export const SHORT_LIFESPANS: Env = {
  CARILLON_KEEP_ALIVE_PERIOD_SEC: '0.4',
  CARILLON_MEMBER_LIFESPAN_SEC: '3',
  CARILLON_CALL_LIFESPAN_SEC: '4',
  CARILLON_CLEANER_SEC: '0.2',
};

/** For tests whose members send no keep-alives. */
export const LONG_LIFESPANS: Env = { CARILLON_MEMBER_LIFESPAN_SEC: '900', CARILLON_CALL_LIFESPAN_SEC: '900' };

/** `carillon api` and `carillon sfu`, each on its own, against an external PostgreSQL and NATS. */
export class Fleet extends FleetClient {
  readonly apis: Command[] = [];
  readonly sfus: Record<string, Command> = {};
  readonly voices: Record<string, Command> = {};
  postgres!: Postgres;
  nats!: NatsCluster;
  /** The build of `carillon` that the next process runs. */
  entry = CLI_ENTRY;
  private env: Env = {};
  private readonly commands: Command[] = [];

  static async start({
    apis = 1,
    origins = [],
    sfus = { a: {} },
    voices = [],
    natsServers = 1,
    natsHost,
    env = {},
    entry,
  }: FleetOptions = {}) {
    const fleet = new Fleet();
    fleet.origins.push(...origins);
    if (entry) fleet.entry = entry;
    else copyTemplate(join(fleet.dir, 'postgres'));
    try {
      [fleet.nats] = await Promise.all([
        NatsCluster.start(fleet.dir, natsServers, natsHost),
        fleet.revivePostgres(),
      ]);
      fleet.env = {
        NATS_URL: fleet.nats.urls.join(),
        CARILLON_DATA_DIR: join(fleet.dir, 'data'),
        CARILLON_SFU_WORKERS: '1',
        ...env,
      };
      await fleet.connectBus(fleet.nats.urls);
      await Promise.all([
        ...Array.from({ length: apis }, (_, index) => fleet.startApi(index)),
        ...Object.entries(sfus).map(([id, own]) => fleet.startSfu(id, own)),
        ...voices.map((id) => fleet.startVoice(id)),
      ]);
      if (apis > 0)
        fleet.tenant = new Tenant(readCredentials(fleet.env.CARILLON_DATA_DIR!), fleet.origins[0]!);
      if (Object.keys(sfus).length > 0) await fleet.ready();
      return fleet;
    } catch (error) {
      await fleet.close();
      throw error;
    }
  }

  run(args: string[], env: Env = {}, wrapper: string[] = []) {
    const command = new Command(args, { ...this.env, ...env }, this.dir, wrapper, this.entry);
    this.commands.push(command);
    return command;
  }

  /** A replica that starts again takes its old port. */
  async startApi(index = 0, env: Env = {}) {
    this.origins[index] ??= `http://${this.env.CARILLON_HOST ?? '127.0.0.1'}:${await freePort()}`;
    const own = { DATABASE_URL: this.postgres.url, CARILLON_PORT: new URL(this.origins[index]).port, ...env };
    this.apis[index] = this.run(['api'], own);
    await this.apis[index].printed('the API is listening');
  }

  async startSfu(id: string, env: Env = {}, wrapper: string[] = []) {
    this.sfus[id] = this.run(['sfu'], { CARILLON_NODE_ID: id, ...env }, wrapper);
    await this.sfus[id].printed('a worker is listening');
    await until(`${id} answers`, () => this.node(id));
  }

  /** Its RTP ports are clear of the SFUs' ports and of the kernel's ephemeral range. */
  async startVoice(id: string, env: Env = {}) {
    this.voices[id] = this.run(['voice'], {
      CARILLON_NODE_ID: id,
      CARILLON_SIP_RTP_PORTS: '32000-32760',
      ...env,
    });
    await this.voices[id].printed('the voice node is ready');
  }

  async ready() {
    const running = this.origins.filter((_, index) => !this.apis[index]!.ended);
    const isReady = async (origin: string) => {
      const response = await fetch(`${origin}/readyz`);
      if (!response.ok) throw new Error(await response.text());
      return true;
    };
    await Promise.all(running.map((origin) => until('the API is ready', () => isReady(origin), 60_000)));
  }

  async revivePostgres() {
    this.postgres = await startPostgres({ dir: join(this.dir, 'postgres') });
  }

  async killPostgres() {
    process.kill(this.postgres.pid, 'SIGKILL');
    await this.postgres.exited;
  }

  errors() {
    const lines = this.commands.flatMap(({ stdout }) => stdout.split('\n'));
    return lines.filter((line) => line.includes('"level":"error"'));
  }

  protected async release() {
    // A worker is in its SFU's process group.
    for (const { child, ended } of this.commands) if (!ended) process.kill(-child.pid!, 'SIGKILL');
    await Promise.all([...this.commands.map(({ done }) => done), this.nats?.close(), this.postgres?.stop()]);
  }
}

export const NO_RESOURCES = { legs: 0, routers: 0, transports: 0, pipes: 0, producers: 0, consumers: 0 };
