import { SettingsError } from '@carillon/service';
import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { PrismaClient } from '../generated/client.js';
import { connectionConfig, PostgresClient } from '../platform/database/connection/client.js';

export async function withClient<T>(url: string, use: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new PostgresClient({ ...connectionConfig(url), connectionTimeoutMillis: 10_000 });
  try {
    await client.connect();
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new SettingsError(
      `The database in DATABASE_URL cannot be used: ${message.replace(/\.$/, '') || code}.`,
    );
  }
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

export async function withDatabase<T>(url: string, use: (db: PrismaClient) => Promise<T>): Promise<T> {
  const db = new PrismaClient({
    adapter: new PrismaPg({ ...connectionConfig(url), max: 1 }),
    // `maxWait` includes connecting, for which Prisma's two seconds are too few on a busy machine or a slow link.
    transactionOptions: { maxWait: 30_000, timeout: 30_000 },
  });
  try {
    return await use(db);
  } finally {
    await db.$disconnect();
  }
}
