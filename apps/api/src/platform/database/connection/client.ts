import pg from 'pg';
import { explainFailure, mayDependOnTls } from './connect-errors.js';
import { type ConnectionUrl, parseConnectionUrl, type SessionSettings } from './connection-url.js';
import { PooledQuery, setConfig } from './pooled-query.js';
import { type Transport, transportsFor } from './ssl-mode.js';

/** Prisma's adapter reads and writes times as if every session had these. */
const TIME_FORMAT: SessionSettings = { timezone: 'UTC', datestyle: 'ISO' };

const Connection = pg.Connection as unknown as new (
  options: Transport & { keepAlive: boolean },
) => pg.Connection;

interface ClientConfig extends pg.PoolConfig {
  tls: ConnectionUrl['tls'];
  session: SessionSettings;
}

/**
 * For `PostgresClient` and `pg.Pool`. Timeouts in the URL override `timeouts`. Without `timeouts`, as for a backup,
 * none apply.
 */
export function connectionConfig(url: string, timeouts?: SessionSettings): ClientConfig {
  const { connectionString, tls, timeouts: given } = parseConnectionUrl(url);
  return {
    Client: PostgresClient as unknown as pg.PoolConfig['Client'],
    connectionString,
    // `connect` chooses the transport. These two keep node-postgres from reading PGSSL* in its own way.
    ssl: false,
    sslnegotiation: 'postgres',
    tls,
    session: { ...TIME_FORMAT, ...(timeouts && { ...timeouts, ...given }) },
  };
}

/** node-postgres's client, with libpq's `sslmode`, and with session settings that hold through a pooler too. */
export class PostgresClient extends pg.Client {
  /** Whether a pooler such as PgBouncer is in between. */
  pooled = false;
  declare private readonly processID: number;
  readonly #config: ClientConfig;

  constructor(config: ClientConfig) {
    super(config);
    this.#config = config;
  }

  override connect(): Promise<pg.Client>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<pg.Client> | void {
    const connected = this.#open().then(() => this.#configureSession());
    if (!callback) return connected.then(() => this);
    connected.then(callback as () => void, callback);
  }

  async #open(): Promise<void> {
    const errors: Error[] = [];
    for (const transport of transportsFor(this.#config.tls, this.host)) {
      this.#reset(transport());
      const ended = new Promise((resolve) => this.once('end', resolve));
      try {
        await super.connect();
        return;
      } catch (error) {
        errors.push(error as Error);
        this.connection.stream.destroy();
        if (!mayDependOnTls(error)) break;
        await ended;
      }
    }
    throw explainFailure(errors);
  }

  /** node-postgres connects a client once, and a pool makes one client for each request, but `allow` and `prefer` need two attempts. */
  #reset(transport: Transport): void {
    const connection = new Connection({ ...transport, keepAlive: true });
    Object.assign(this, transport, {
      connection,
      _connecting: false,
      _connectionError: false,
      _ended: false,
    });
  }

  /** PostgreSQL greets a client with its backend's process id. A pooler has no one backend, and makes a number up. */
  async #configureSession(): Promise<void> {
    // A connection that breaks fails its query too, and that is where it is handled.
    this.on('error', () => {});
    try {
      const { rowCount } = await this.query(
        `${setConfig(this.#config.session, 'session')} WHERE pg_backend_pid() = ${Number(this.processID)}`,
      );
      if (rowCount === 0) this.#usePooler();
    } catch (error) {
      await this.end();
      throw error;
    }
  }

  #usePooler(): void {
    const send = this.query.bind(this) as (query: unknown) => unknown;
    this.pooled = true;
    this.query = ((...args: [string | object, ...unknown[]]) => {
      // COPY streams send themselves, inside a transaction that has the settings already.
      if (typeof args[0] === 'object' && 'submit' in args[0]) return send(args[0]);
      const query = new PooledQuery(this, this.#config.session, args);
      if (query.callback) return void send(query);
      return new Promise((resolve, reject) => {
        query.callback = (error, result) => (error ? reject(error) : resolve(result));
        send(query);
      });
    }) as pg.Client['query'];
  }
}
