import { CarillonError } from '@carillon/protocol';
import { nameSchema, parseInput } from '@carillon/protocol/internal';
import { z } from 'zod';
import type { Account, KeyPurpose, Prisma } from '../generated/client.js';
import { sql } from '../platform/database/sql.js';
import { newSecret, newSid } from '../platform/ids.js';
import { withDatabase } from './connection.js';

const FIRST_ACCOUNT_LOCK = 72_707_370;

export interface AccountCredentials {
  account_sid: string;
  auth_token: string;
  api_key: string;
  api_secret: string;
}

export interface AccountRow {
  sid: string;
  name: string;
  created_at: string;
}

export function newKey(accountSid: string, purpose: KeyPurpose): Prisma.ApiKeyUncheckedCreateInput {
  return { sid: newSid('SK'), secret: newSecret(), purpose, accountSid };
}

/** The account with this sid, or the first account if `sid` is undefined. */
export async function requireAccount(
  db: Prisma.TransactionClient,
  sid: string | undefined,
): Promise<Account> {
  const account = await db.account.findFirst({ where: sid ? { sid } : { first: true } });
  if (account) return account;
  throw new CarillonError(
    'not_found',
    `There is no account ${sid}. \`carillon accounts list\` has them all.`,
  );
}

/** Uses the oldest API key that has not been rotated, and creates one if the account has none. */
async function credentialsOf(
  db: Prisma.TransactionClient,
  { sid, authToken }: Account,
): Promise<AccountCredentials> {
  const where = { accountSid: sid, purpose: 'integration' as const, expiresAt: null };
  const key =
    (await db.apiKey.findFirst({ where, orderBy: { createdAt: 'asc' } })) ??
    (await db.apiKey.create({ data: newKey(sid, 'integration') }));
  return { account_sid: sid, auth_token: authToken, api_key: key.sid, api_secret: key.secret };
}

async function insert(db: Prisma.TransactionClient, name: string, first: boolean): Promise<Account> {
  const account = await db.account.create({
    data: { sid: newSid('AC'), name, authToken: newSecret(), first },
  });
  await db.apiKey.create({ data: newKey(account.sid, 'visitors') });
  return account;
}

export function createAccount(url: string, name: string): Promise<AccountCredentials> {
  const checked = parseInput(z.object({ name: nameSchema }), { name });
  return withDatabase(url, (db) =>
    db.$transaction(async (tx) => credentialsOf(tx, await insert(tx, checked.name, false))),
  );
}

const lockFirstAccount = sql({ text: `SELECT pg_advisory_xact_lock(${FIRST_ACCOUNT_LOCK})` });

/** The advisory lock keeps replicas that start together from each creating a first account. */
export function ensureFirstAccount(url: string): Promise<AccountCredentials> {
  return withDatabase(url, (db) =>
    db.$transaction(async (tx) => {
      await lockFirstAccount.run(tx);
      const account = await tx.account.findFirst({ where: { first: true } });
      return credentialsOf(tx, account ?? (await insert(tx, 'Carillon', true)));
    }),
  );
}

/** The first account, and then the others by age. */
export async function listAccounts(url: string): Promise<AccountRow[]> {
  const accounts = await withDatabase(url, (db) =>
    db.account.findMany({ orderBy: [{ first: 'desc' }, { createdAt: 'asc' }] }),
  );
  return accounts.map(({ sid, name, createdAt }) => ({ sid, name, created_at: createdAt.toISOString() }));
}

export function showAccount(url: string, sid: string | undefined): Promise<AccountCredentials> {
  return withDatabase(url, async (db) => credentialsOf(db, await requireAccount(db, sid)));
}

export async function rotateAuthToken(url: string, sid: string): Promise<void> {
  await withDatabase(url, (db) => db.account.update({ where: { sid }, data: { authToken: newSecret() } }));
}
