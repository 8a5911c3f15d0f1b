import { CarillonError } from '@carillon/protocol';
import { nameSchema, parseInput } from '@carillon/protocol/internal';
import { z } from 'zod';
import type { ApiKey, Prisma } from '../generated/client.js';
import { requireAccount, newKey } from './accounts.js';
import { withDatabase } from './connection.js';

export interface KeyRow {
  sid: string;
  account_sid: string;
  name: string | null;
  created_at: string;
  expires_at: string | null;
}

export type NewKey = KeyRow & { secret: string };

function rowOf({ sid, accountSid, name, createdAt, expiresAt }: ApiKey): KeyRow {
  return {
    sid,
    account_sid: accountSid,
    name,
    created_at: createdAt.toISOString(),
    expires_at: expiresAt?.toISOString() ?? null,
  };
}

function activeKeys(): Prisma.ApiKeyWhereInput {
  return { purpose: 'integration', OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}

async function requireKey(db: Prisma.TransactionClient, sid: string): Promise<ApiKey> {
  const key = await db.apiKey.findFirst({ where: { sid, ...activeKeys() } });
  if (key) return key;
  throw new CarillonError('not_found', `There is no key ${sid}. \`carillon keys list\` has them all.`);
}

async function insert(
  db: Prisma.TransactionClient,
  accountSid: string,
  name: string | null,
): Promise<NewKey> {
  const key = await db.apiKey.create({ data: { ...newKey(accountSid, 'integration'), name } });
  return { ...rowOf(key), secret: key.secret };
}

export function createKey(
  url: string,
  accountSid: string | undefined,
  name: string | undefined,
): Promise<NewKey> {
  const checked = parseInput(z.object({ name: nameSchema.optional() }), { name });
  return withDatabase(url, async (db) =>
    insert(db, (await requireAccount(db, accountSid)).sid, checked.name ?? null),
  );
}

/** Lists every account's keys if `accountSid` is undefined. */
export function listKeys(url: string, accountSid: string | undefined): Promise<KeyRow[]> {
  return withDatabase(url, async (db) => {
    if (accountSid) await requireAccount(db, accountSid);
    return (
      await db.apiKey.findMany({ where: { accountSid, ...activeKeys() }, orderBy: { createdAt: 'asc' } })
    ).map(rowOf);
  });
}

/** The old key, and the tokens that it has signed, keep working for `graceSec`. */
export function rotateKey(url: string, sid: string, graceSec: number): Promise<NewKey> {
  return withDatabase(url, (db) =>
    db.$transaction(async (tx) => {
      const old = await requireKey(tx, sid);
      const expiresAt = new Date(
        Math.min(Date.now() + graceSec * 1000, old.expiresAt?.getTime() ?? Infinity),
      );
      await tx.apiKey.update({ where: { sid }, data: { expiresAt } });
      return insert(tx, old.accountSid, old.name);
    }),
  );
}

export async function deleteKey(url: string, sid: string): Promise<void> {
  await withDatabase(url, async (db) =>
    db.apiKey.delete({ where: { sid: (await requireKey(db, sid)).sid } }),
  );
}
