import { hash } from 'node:crypto';
import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Runtime } from '../../platform/runtime.js';
import { Sessions } from '../../platform/sockets/sessions.js';

const CHECK_MS = 250;

const upsertRevocation = sql({
  params: { accountSid: 'text', identityHash: 'text', userId: 'uuid?', issuedBefore: 'timestamptz' },
  text: `
    INSERT INTO revocations (account_sid, identity_hash, user_id, issued_before, revoked_at)
    VALUES ($accountSid, $identityHash, $userId, $issuedBefore, now())
    ON CONFLICT (account_sid, identity_hash) DO UPDATE SET revoked_at = now(),
      user_id = coalesce(excluded.user_id, revocations.user_id),
      issued_before = greatest(revocations.issued_before, excluded.issued_before)`,
});

const laterRevocation = sql({
  batched: true,
  params: { accountSid: 'text', identityHash: 'text', issuedAt: 'float8' },
  columns: { issuedBefore: 'timestamptz' },
  text: `
    SELECT issued_before AS "issuedBefore" FROM revocations
    WHERE account_sid = $accountSid AND identity_hash = $identityHash
      AND extract(epoch FROM issued_before) * 1000 > $issuedAt`,
});

const endedSession = sql({
  batched: true,
  params: { id: 'uuid' },
  columns: { reason: 'text' },
  text: 'SELECT reason FROM ended_sessions WHERE id = $id',
});

/** Half a minute covers a socket whose `auth.hello` was already being checked, and a short outage of the database. */
const anyRecentRevocation = sql({
  text: `SELECT FROM revocations WHERE revoked_at > now() - interval '30 s'`,
});

const revokedUsersOfReplica = sql({
  params: { replicaId: 'uuid' },
  columns: { userId: 'uuid', issuedBefore: 'timestamptz', erased: 'bool' },
  text: `
    SELECT u.id AS "userId", r.issued_before AS "issuedBefore", u.erased_at IS NOT NULL AS erased
    FROM revocations r JOIN users u ON u.id = r.user_id
    WHERE u.id IN (SELECT user_id FROM connections WHERE replica_id = $replicaId)`,
});

/** A user who still exists keeps their row, since an expired token could otherwise resume one of their later calls. */
const deleteSpentRevocations = sql({
  text: `
    DELETE FROM revocations r WHERE revoked_at < now() - interval '${LIMITS.tokenLifeSec} s' - interval '1 hour'
      AND NOT EXISTS (SELECT FROM users WHERE id = r.user_id AND erased_at IS NULL)`,
});

/** Refuses revoked tokens, and closes the sockets that hold one. Each replica polls the table, so it needs no NATS. */
@Injectable()
export class Revocations {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly sessions: Sessions,
    scheduler: Scheduler,
    jobs: Jobs,
  ) {
    scheduler.whileAny(anyRecentRevocation, CHECK_MS, 'closing revoked sockets', () => this.#closeSockets());
    jobs.every(3_600_000, 'deleting old revocations', () => deleteSpentRevocations.run(db));
  }

  /** Refuses tokens issued before the time that it returns. `iat` has whole seconds, so that is the next whole second. */
  async record(accountSid: string, identity: string, userId: string | null): Promise<Date> {
    const issuedBefore = new Date((Math.floor(Date.now() / 1000) + 1) * 1000);
    await upsertRevocation.run(this.db, {
      accountSid,
      identityHash: hash('sha256', identity),
      userId,
      issuedBefore,
    });
    return issuedBefore;
  }

  async check(
    accountSid: string,
    { identity, issuedAt, sessionId }: { identity: string; issuedAt: number; sessionId?: string | undefined },
  ): Promise<void> {
    const [ended] = sessionId ? await endedSession.rows(this.db, { id: sessionId }) : [];
    if (ended)
      throw new CarillonError('token_invalid', 'The token has been revoked, because its session has ended.', {
        details: ended,
      });
    const [revocation] = await laterRevocation.rows(this.db, {
      accountSid,
      identityHash: hash('sha256', identity),
      issuedAt,
    });
    if (!revocation) return;
    throw new CarillonError(
      'token_invalid',
      `The token has been revoked. A new one must have an iat of ${revocation.issuedBefore.toISOString()} or later.`,
    );
  }

  async #closeSockets(): Promise<void> {
    const revoked = await revokedUsersOfReplica.rows(this.db, { replicaId: this.runtime.replicaId });
    for (const { userId, issuedBefore, erased } of revoked) {
      for (const session of this.sessions.byUser.get(userId))
        if (erased || session.login.issuedAt < issuedBefore.getTime()) session.revoke();
    }
  }
}
