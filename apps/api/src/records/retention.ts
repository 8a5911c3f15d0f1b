import type { RetentionKind } from '@carillon/protocol';
import type { Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { DirectoryHooks } from '../directory/hooks.js';
import { type Expiry, EXPIRY_PARAMS, type RecordKeeper } from '../directory/record-keeper.js';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import { Eraser } from './eraser.js';

const PERIOD_MS = 60_000;
const BATCH_SIZE = 100;

const limitsOfAccounts = sql({
  columns: { accountSid: 'text', kind: 'text', before: 'timestamptz' },
  text: `
    SELECT sid AS "accountSid", key AS kind, now() - make_interval(secs => value::float8 * 86400) AS before
    FROM accounts, jsonb_each_text(retention_days)`,
});

/** Only a session lets a guest back in. The last token that it gave lasts a while longer, which is why they are revoked. */
const goneGuests = sql({
  params: EXPIRY_PARAMS,
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM users u
    WHERE account_sid = $accountSid AND guest AND erased_at IS NULL AND created_at < $before
      AND NOT EXISTS (SELECT FROM visitor_sessions WHERE user_id = u.id AND expires_at > now())
      AND NOT EXISTS (SELECT FROM connections WHERE user_id = u.id)
      AND NOT EXISTS (
        SELECT FROM (SELECT call_id, user_id FROM members UNION ALL SELECT call_id, user_id FROM viewers) m JOIN calls c ON c.id = m.call_id
        WHERE m.user_id = u.id AND (c.finished_at IS NULL OR c.finished_at >= $before))
    LIMIT $limit`,
});

/** Deletes what accounts have asked not to keep. Each pass takes one batch of each kind, so no account delays another. */
@Injectable()
export class Retention {
  readonly #loop: Loop;
  readonly #own: RecordKeeper['expire'] = { guests: (_, expiry) => this.#eraseGuests(expiry) };

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly eraser: Eraser,
    private readonly hooks: DirectoryHooks,
    jobs: Jobs,
  ) {
    this.#loop = jobs.every(PERIOD_MS, 'deleting expired records', () => this.#pass());
  }

  wake(): void {
    this.#loop.wake();
  }

  async #pass(): Promise<void> {
    const all = [...this.hooks.get('recordKeepers').map(({ expire }) => expire), this.#own];
    for (const { accountSid, kind, before } of await limitsOfAccounts.rows(this.db)) {
      for (const expire of all.flatMap((byKind) => byKind?.[kind as RetentionKind] ?? [])) {
        try {
          if ((await expire(this.db, { accountSid, before, limit: BATCH_SIZE })) === BATCH_SIZE) this.wake();
        } catch (err) {
          this.runtime.log.warn(
            { err, account_sid: accountSid, kind },
            'expired records could not be deleted',
          );
        }
      }
    }
  }

  async #eraseGuests(expiry: Expiry): Promise<number> {
    const ids = (await goneGuests.rows(this.db, expiry)).map(({ id }) => id);
    for (const guest of await this.db.user.findMany({ where: { id: { in: ids }, erasedAt: null } }))
      await this.eraser.eraseGuest(guest);
    return ids.length;
  }
}
