import { createHash, timingSafeEqual } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import type { SigningKey } from '@carillon/server';
import { Injectable } from '@nestjs/common';
import type { ApiKey } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';

function sameSecret(given: string, stored: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(stored));
}

const keyOfSid = sql({
  batched: true,
  params: { sid: 'text' },
  columns: {
    sid: 'text',
    accountSid: 'text',
    secret: 'text',
    purpose: 'KeyPurpose',
    expiresAt: 'timestamptz?',
    name: 'text?',
    createdAt: 'timestamptz',
    updatedAt: 'timestamptz',
  },
  text: `
    SELECT sid, account_sid AS "accountSid", secret, purpose, expires_at AS "expiresAt", name,
      created_at AS "createdAt", updated_at AS "updatedAt"
    FROM api_keys WHERE sid = $sid`,
});

@Injectable()
export class Accounts {
  constructor(
    private readonly db: Database,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting replaced keys', () =>
      db.apiKey.deleteMany({ where: { expiresAt: { lt: new Date() } } }),
    );
  }

  async key(sid: string): Promise<ApiKey | null> {
    const [key = null] = /^SK[0-9a-f]{32}$/.test(sid) ? await keyOfSid.rows(this.db, { sid }) : [];
    return key?.expiresAt && key.expiresAt.getTime() <= Date.now() ? null : key;
  }

  async exists(sid: string): Promise<boolean> {
    return (await this.db.account.count({ where: { sid } })) > 0;
  }

  /**
   * Only a token from signing in counts, because whoever holds an account's API key can mint a token for any of its
   * users.
   */
  async isAdmin({ purpose, accountSid }: ApiKey, identity: string): Promise<boolean> {
    const where = { accountSid, domain: '', identity, admin: true };
    return purpose === 'visitors' && (await this.db.user.count({ where })) > 0;
  }

  /** Takes an account's or an API key's credentials, and returns the account's SID. */
  async authenticate(sid: string, secret: string): Promise<string> {
    if (/^AC[0-9a-f]{32}$/.test(sid)) {
      const account = await this.db.account.findUnique({ where: { sid } });
      if (account && sameSecret(secret, account.authToken)) return sid;
    }
    const key = await this.key(sid);
    if (key?.purpose === 'integration' && sameSecret(secret, key.secret)) return key.accountSid;
    throw new CarillonError('unauthenticated', 'The credentials are wrong.');
  }

  /** The key that signs the web app's tokens. By default it is the first account's. */
  async visitorKey(accountSid?: string): Promise<SigningKey> {
    const key = await this.db.apiKey.findFirstOrThrow({
      where: { purpose: 'visitors', account: accountSid ? { sid: accountSid } : { first: true } },
    });
    return { accountSid: key.accountSid, apiKey: key.sid, apiSecret: key.secret };
  }
}
