import type { Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { describeFault } from '../../platform/faults.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { metrics } from '../../platform/metrics.js';
import { Runtime } from '../../platform/runtime.js';
import { Vault } from '../../platform/secrets/vault.js';
import { type Claim, Dispatch } from './dispatch.js';
import type { Outcome } from './providers/outcome.js';

const POLL_MS = 250;
const CLAIMS_AT_ONCE = 100;
/** A lane with this many requests unanswered takes no more, so a dead server fills only its own. */
const SLOTS_PER_LANE = 200;
/** Longer than any attempt. A claim also ends with its replica. */
const LEASE_SEC = 20;

const STATES = {
  sent: 'sent',
  failed: 'failed',
  dead: 'failed',
  skipped: 'skipped',
  expired: 'expired',
  retry: 'pending',
} as const;

const anyDuePush = sql({ text: `SELECT FROM pushes WHERE state = 'pending' AND next_attempt_at <= now()` });

/** Takes due pushes from the table, and writes back what came of each attempt. */
@Injectable()
export class PushSender {
  readonly #inFlight = new Map<string, number>();
  readonly #claiming: Loop;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly dispatch: Dispatch,
    private readonly vault: Vault,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#claiming = scheduler.whileAny(anyDuePush, POLL_MS, 'sending pushes', () => this.#claim());
    const keepMs = runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'forgetting old pushes', () =>
      db.push.deleteMany({
        where: { createdAt: { lt: new Date(Date.now() - keepMs) }, state: { not: 'pending' } },
      }),
    );
  }

  wake(): void {
    this.#claiming.wake();
  }

  /**
   * Rings go first, but a device's pushes for one call keep their order. A replica that cannot decrypt a credential
   * leaves its pushes a second for one that can.
   */
  async #claim(): Promise<void> {
    const { replicaId } = this.runtime;
    const full = [...this.#inFlight].filter(([, count]) => count >= SLOTS_PER_LANE).map(([lane]) => lane);
    const claims = await this.db.$queryRaw<Claim[]>`
      WITH due AS MATERIALIZED (
        SELECT p.id FROM pushes p
        WHERE p.state = 'pending' AND p.next_attempt_at <= now() AND p.lane <> ALL(${full}::text[])
          AND EXISTS (SELECT 1 FROM replicas WHERE id = ${replicaId}::uuid)
          AND (p.claimed_by IS NULL OR p.claimed_at < now() - make_interval(secs => ${LEASE_SEC})
            OR NOT EXISTS (SELECT 1 FROM replicas WHERE id = p.claimed_by))
          AND (p.next_attempt_at < now() - interval '1 second' OR NOT EXISTS (
            SELECT 1 FROM push_credentials WHERE sid = p.lane AND key_id <> ALL(${this.vault.keyIds}::text[])))
          AND NOT EXISTS (
            SELECT 1 FROM pushes e WHERE (e.call_id, e.user_id, e.device_id) = (p.call_id, p.user_id, p.device_id)
              AND e.state = 'pending' AND (e.ring_until, e.ring_state) < (p.ring_until, p.ring_state))
        ORDER BY p.ring_state, p.next_attempt_at LIMIT ${CLAIMS_AT_ONCE}
        FOR UPDATE SKIP LOCKED)
      UPDATE pushes p SET claimed_by = ${replicaId}::uuid, claimed_at = now(), attempts = attempts + 1
      FROM due WHERE p.id = due.id
      RETURNING p.id, p.call_id AS "callId", p.user_id AS "userId", p.device_id AS "deviceId", p.via::text, p.lane, p.body,
        p.attempts, p.expires_at AS "expiresAt", extract(epoch FROM p.expires_at - clock_timestamp())::float8 AS "lifeSec"`;
    for (const claim of claims) void this.#attempt(claim);
    if (claims.length === CLAIMS_AT_ONCE) this.wake();
  }

  async #attempt(claim: Claim): Promise<void> {
    const { id, callId, lane, via } = claim;
    const context = { call_id: callId, push_id: id, via };
    this.#count(lane, 1);
    try {
      const outcome = await this.dispatch.send(claim).catch((err: unknown): Outcome => ({
        is: 'retry',
        firstWaitSec: 0.25,
        text: describeFault(err, this.runtime.log, context).message,
      }));
      await this.#record(claim, outcome);
      metrics.pushAttempts.inc({ via, outcome: outcome.is });
      this.runtime.log[outcome.is === 'failed' ? 'warn' : 'debug'](
        { ...context, outcome: outcome.text },
        'a push was attempted',
      );
    } catch (err) {
      this.runtime.log.warn({ ...context, err }, 'a push will be tried again');
    } finally {
      this.#count(lane, -1);
      this.wake();
    }
  }

  async #record({ id, attempts }: Claim, outcome: Outcome): Promise<void> {
    const retry = outcome.is === 'retry';
    const backOff = retry ? outcome.firstWaitSec * 2 ** (attempts - 1) * (1 + Math.random() / 5) : 0;
    const waitSec = retry ? Math.max(backOff, outcome.retryAfterSec ?? 0) : 0;
    const tooLate = ` The next attempt would be in ${Math.ceil(waitSec)} s, when it is out of date.`;
    await this.db.$executeRaw`
      WITH next AS (SELECT now() + make_interval(secs => ${waitSec}::float8) AS at)
      UPDATE pushes SET claimed_by = NULL, next_attempt_at = next.at,
        state = (CASE WHEN ${retry} AND next.at >= expires_at THEN 'expired' ELSE ${STATES[outcome.is]} END)::"PushState",
        history = history || jsonb_build_object('time', ${new Date().toISOString()}::text, 'outcome',
          ${outcome.text}::text || CASE WHEN ${retry} AND next.at >= expires_at THEN ${tooLate} ELSE '' END)
      FROM next WHERE id = ${id}::uuid AND attempts = ${attempts}`;
  }

  #count(lane: string, change: number): void {
    const count = (this.#inFlight.get(lane) ?? 0) + change;
    if (count > 0) this.#inFlight.set(lane, count);
    else this.#inFlight.delete(lane);
  }
}
