import { hash } from 'node:crypto';
import type { Socket } from 'node:net';
import { SettingsError } from '@carillon/service';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '../../generated/client.js';
import type { Runtime } from '../runtime.js';
import { connectionConfig, PostgresClient } from './connection/client.js';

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

/** Begins a statement that runs so often that it is worth planning once for each direct connection. */
export const PREPARED_PREFIX = '/* prepared */';
const names = new Map<string, string>();

/** The empty name is PostgreSQL's for a statement that is not kept. */
function statementNameGenerator({ sql }: { sql: string }): string {
  if (!sql.startsWith(PREPARED_PREFIX)) return '';
  return names.get(sql) ?? names.set(sql, hash('sha1', sql)).get(sql)!;
}

export class Database extends PrismaClient {
  constructor(pool: pg.Pool) {
    super({
      adapter: new PrismaPg(pool, { statementNameGenerator }),
      transactionOptions: { maxWait: 5000, timeout: 15_000 },
    });
  }
}
