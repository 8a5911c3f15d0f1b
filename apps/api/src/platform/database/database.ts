import { AsyncLocalStorage } from 'node:async_hooks';
import type { Socket } from 'node:net';
import { SettingsError } from '@carillon/service';
import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from '../../generated/client.js';
import type { Runtime } from '../runtime.js';
import { connectionConfig, PostgresClient } from './connection/client.js';
import pg from 'pg';

/** The database, or a transaction in it. */
export type Queries = Prisma.TransactionClient;

const TIMEOUTS = {
  statement_timeout: '8s',
  // A replica that freezes inside a transaction must not keep a call locked.
  idle_in_transaction_session_timeout: '5s',
};
const SILENCE_DEADLINE_MS = 10_000;
/** In a pooler's session mode, an idle connection holds a server connection that another replica may be waiting for. */
const POOLED_IDLE_MS = 500;

/**
 * Ends a connection whose server stops answering. node-postgres's own `query_timeout` only stops waiting, and puts the
 * connection back in the pool with its transaction open, for the next borrower to commit half done.
 */
function endWhenSilent(pool: pg.Pool): void {
  const socketOf = (client: pg.PoolClient): Socket => (client as pg.Client).connection.stream as Socket;
  pool.on('connect', (client) => socketOf(client).on('timeout', () => socketOf(client).destroy()));
  pool.on('acquire', (client) => socketOf(client).setTimeout(SILENCE_DEADLINE_MS));
  pool.on('release', (_, client) => socketOf(client).setTimeout(0));
}

export function createPool({ settings, log }: Runtime): pg.Pool {
  if (!settings.DATABASE_URL) throw new SettingsError('DATABASE_URL is not set.');
  const pool = new pg.Pool({
    ...connectionConfig(settings.DATABASE_URL, TIMEOUTS),
    max: settings.CARILLON_DATABASE_POOL_SIZE,
    connectionTimeoutMillis: 5000,
  });
  pool.on('error', (err) => log.debug({ err }, 'an idle database connection broke'));
  pool.once('connect', (client) => {
    if (!(client instanceof PostgresClient && client.pooled)) return;
    log.info('DATABASE_URL leads to a pooler, so statements are not prepared');
    pool.options.idleTimeoutMillis = POOLED_IDLE_MS;
  });
  endWhenSilent(pool);
  return pool;
}

/** What a `Queries` runs on, where that is known. */
const connections = new WeakMap<Queries, pg.Pool | pg.PoolClient>();

/** For `sql` statements, which cost the API half as much when they pass the Prisma client by. */
export function connectionOf(db: Queries): pg.Pool | pg.PoolClient | undefined {
  return connections.get(db);
}

/** Set while `transaction` waits for Prisma to take a connection from the pool. */
const borrower = new AsyncLocalStorage<{ client?: pg.PoolClient; tx?: Queries }>();

function noteBorrowers(pool: pg.Pool): pg.Pool {
  const borrowed = new WeakMap<pg.PoolClient, { tx?: Queries }>();
  // Prisma ends a transaction that runs too long. Its later statements must fail, and not run on a connection of another's.
  pool.on('release', (_, client) => {
    const tx = borrowed.get(client)?.tx;
    if (tx) connections.delete(tx);
    borrowed.delete(client);
  });
  const connect = async (): Promise<pg.PoolClient> => {
    const [store, client] = [borrower.getStore(), await pool.connect()];
    if (store && !store.client) borrowed.set((store.client = client), store);
    return client;
  };
  return new Proxy(pool, {
    get: (target, key) => {
      const value: unknown = Reflect.get(target, key);
      return key === 'connect'
        ? connect
        : typeof value === 'function'
          ? (value.bind(target) as unknown)
          : value;
    },
  });
}

export class Database extends PrismaClient {
  constructor(pool: pg.Pool) {
    super({
      adapter: new PrismaPg(noteBorrowers(pool)),
      transactionOptions: { maxWait: 5000, timeout: 15_000 },
    });
    connections.set(this, pool);
  }
}

/** As `db.$transaction`, for one whose `sql` statements must be cheap. */
export function transaction<Result>(db: Database, work: (tx: Queries) => Promise<Result>): Promise<Result> {
  const store: NonNullable<ReturnType<typeof borrower.getStore>> = {};
  return borrower.run(store, () =>
    db.$transaction((tx) => {
      if (store.client) connections.set((store.tx = tx), store.client);
      return work(tx);
    }),
  );
}
