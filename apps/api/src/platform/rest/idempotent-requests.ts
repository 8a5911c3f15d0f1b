import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import { sql } from '../database/sql.js';
import { Jobs } from '../jobs/jobs.js';
import { Runtime } from '../runtime.js';
import { Vault } from '../secrets/vault.js';

const RETENTION = `interval '24 h'`;
/** A running request renews its row's `created_at`. One that has not for this long died with its replica. */
const LEASE_SEC = 15;
const RENEW_MS = 3000;
/** Longer than the lease, so that one repeat outlasts a crash. */
const WAIT_MS = 20_000;
const LONGEST_POLL_MS = 500;
const SECRET_FIELD = /(^|_)(secret|password|token)$/;

const ROW = { accountSid: 'text', key: 'text', fingerprint: 'text' } as const;
const IS_RUNNING =
  'account_sid = $accountSid AND key = $key AND fingerprint = $fingerprint AND status IS NULL';

const claim = sql({
  params: ROW,
  text: `
    INSERT INTO idempotent_requests AS old (account_sid, key, fingerprint) VALUES ($accountSid, $key, $fingerprint)
    ON CONFLICT (account_sid, key) DO UPDATE
    SET fingerprint = $fingerprint, status = NULL, response = NULL, created_at = now()
    WHERE old.created_at < now() - CASE WHEN old.status IS NULL THEN interval '${LEASE_SEC} s' ELSE ${RETENTION} END`,
});

const renew = sql({
  params: ROW,
  text: `UPDATE idempotent_requests SET created_at = now() WHERE ${IS_RUNNING}`,
});

const deleteExpired = sql({
  text: `DELETE FROM idempotent_requests WHERE created_at < now() - ${RETENTION}`,
});

type KeyedRequest = Record<keyof typeof ROW, string>;

interface StoredResponse {
  /** Without its secrets. It is plain JSON, because erasure finds a person's rows by their text. */
  body: object;
  /** The whole body, if it has secrets. */
  whole?: Parameters<Vault['open']>[0];
}

/** The responses to requests that had an `Idempotency-Key`. Erasure can delete a row at any time. */
@Injectable()
export class IdempotentRequests {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly vault: Vault,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old idempotency keys', () => deleteExpired.run(db));
  }

  /** Runs `handle`, unless a request with this key has succeeded. It waits for one that is running on any replica. */
  async once(
    request: KeyedRequest,
    status: number,
    handle: () => Promise<object>,
  ): Promise<{ body: object; replayed: boolean }> {
    const { accountSid, key, fingerprint } = request;
    const deadline = performance.now() + WAIT_MS;
    for (let pollMs = 10; performance.now() < deadline; pollMs = Math.min(2 * pollMs, LONGEST_POLL_MS)) {
      if (await claim.run(this.db, request))
        return { body: await this.#run(request, status, handle), replayed: false };
      const first = await this.db.idempotentRequest.findUnique({
        where: { accountSid_key: { accountSid, key } },
      });
      if (first && first.fingerprint !== fingerprint)
        throw new CarillonError(
          'conflict',
          'This Idempotency-Key was used for a request with different input, or about a user who has since been erased. Give each request a key of its own.',
        );
      if (first?.response) return { body: await this.#decode(first.response), replayed: true };
      await sleep(pollMs);
    }
    throw new CarillonError(
      'unavailable',
      'The first request with this Idempotency-Key is still running. It is safe to try again.',
    );
  }

  /** A failed write only delays the key until its lease ends, so it must not replace the handler's own result. */
  async #run(request: KeyedRequest, status: number, handle: () => Promise<object>): Promise<object> {
    const where = { ...request, status: null };
    const warn = (err: unknown): void => this.runtime.log.warn({ err }, 'an idempotency key was not updated');
    const renewal = setInterval(() => void renew.run(this.db, request).catch(warn), RENEW_MS).unref();
    try {
      const body = await handle();
      const data = { status, response: await this.#encode(body) };
      await this.db.idempotentRequest.updateMany({ where, data }).catch(warn);
      return body;
    } catch (error) {
      await this.db.idempotentRequest.deleteMany({ where }).catch(warn);
      throw error;
    } finally {
      clearInterval(renewal);
    }
  }

  async #encode(body: object): Promise<string> {
    const plain = JSON.stringify(body, (name, value: unknown) =>
      typeof value === 'string' && SECRET_FIELD.test(name) ? null : value,
    );
    const stored: StoredResponse = { body: JSON.parse(plain) as object };
    if (plain !== JSON.stringify(body)) stored.whole = await this.vault.seal(body);
    return JSON.stringify(stored);
  }

  async #decode(response: string): Promise<object> {
    const { body, whole } = JSON.parse(response) as StoredResponse;
    const opened = whole ? await this.vault.open<object>(whole) : body;
    if (opened) return opened;
    throw new CarillonError(
      'unavailable',
      "The first request with this Idempotency-Key succeeded, but this replica's CARILLON_SECRET_KEYS cannot decrypt its response.",
    );
  }
}
