import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { json } from '../../platform/database/sql.js';
import { describeFault } from '../../platform/faults.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { metrics } from '../../platform/metrics.js';
import { doublingDelaySec } from '../../platform/queue/back-off.js';
import { type ItemOf, queueTable } from '../../platform/queue/queue-table.js';
import { type LeaseOf, type QueueWorker, QueueWorkers } from '../../platform/queue/queue-workers.js';
import { Runtime } from '../../platform/runtime.js';
import { Vault } from '../../platform/secrets/vault.js';
import { PushProviders } from './providers/push-providers.js';
import type { StoredNotification } from './notification.js';
import type { PushResult } from './providers/push-result.js';

const STATES = {
  sent: 'sent',
  failed: 'failed',
  dead: 'failed',
  skipped: 'skipped',
  expired: 'expired',
  retry: 'pending',
} as const;

const pushes = queueTable({
  table: 'pushes',
  primaryKey: { id: 'uuid' },
  pending: `state = 'pending'`,
  dueAt: 'next_attempt_at',
  attempts: 'attempts',
  // A ring cannot wait 20 seconds for a dead replica's lease to end, so the row names its holder.
  lease: { seconds: 20, holder: { replicaId: 'claimed_by', claimedAt: 'claimed_at' } },
  order: (row) => ({
    key: `${row}.call_id, ${row}.user_id, ${row}.device_id`,
    position: `${row}.ring_until, ${row}.ring_state`,
  }),
  lane: { column: 'lane', slots: 200 },
  scan: { batch: 100 },
  // `ringing` is the enum's first value, so rings go before the pushes that end one.
  priority: 'ring_state, next_attempt_at',
  // A replica that cannot decrypt a credential leaves its pushes for one second to a replica that can.
  filter: {
    params: { keyIds: 'text[]' },
    where: `
      next_attempt_at < now() - interval '1 second'
      OR NOT EXISTS (SELECT FROM push_credentials WHERE sid = item.lane AND key_id <> ALL($keyIds))`,
  },
  item: {
    columns: {
      id: 'uuid',
      callId: 'uuid',
      userId: 'uuid',
      deviceId: 'uuid?',
      via: 'PushRoute',
      body: json<StoredNotification>(),
      attempts: 'int4',
      expiresAt: 'timestamptz',
      lifeSec: 'float8',
    },
    select: `
      id, call_id AS "callId", user_id AS "userId", device_id AS "deviceId", via, body, attempts,
      expires_at AS "expiresAt", extract(epoch FROM expires_at - clock_timestamp())::float8 AS "lifeSec"`,
  },
  // `expires_at` is compared here, because the ring's end can bring it forward while the attempt is in flight.
  result: {
    params: { state: 'PushState', time: 'text', outcome: 'text', expiryNote: 'text' },
    set: `
      state = CASE WHEN $state = 'pending' AND next.due_at >= expires_at THEN 'expired' ELSE $state END,
      history = history || jsonb_build_object('time', $time, 'outcome',
        $outcome || CASE WHEN $state = 'pending' AND next.due_at >= expires_at THEN $expiryNote ELSE '' END)`,
  },
});

/** Sends the due rows of `pushes`, and records the result of each attempt. */
@Injectable()
export class PushSender {
  readonly #worker: QueueWorker;

  constructor(
    private readonly runtime: Runtime,
    private readonly providers: PushProviders,
    db: Database,
    vault: Vault,
    jobs: Jobs,
    workers: QueueWorkers,
  ) {
    this.#worker = workers.start(pushes, {
      name: 'sending pushes',
      pollMs: 250,
      filterValues: () => ({ keyIds: vault.keyIds }),
      handle: (push, lease) => this.#send(push, lease),
      logFields,
    });
    const keepMs = runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'deleting old pushes', () =>
      db.push.deleteMany({
        where: { createdAt: { lt: new Date(Date.now() - keepMs) }, state: { not: 'pending' } },
      }),
    );
  }

  wake(): void {
    this.#worker.wake();
  }

  async #send(push: ItemOf<typeof pushes>, lease: LeaseOf<typeof pushes>): Promise<void> {
    const { log } = this.runtime;
    const result = await this.providers.send(push).catch((err: unknown): PushResult => ({
      status: 'retry',
      firstWaitSec: 0.25,
      text: describeFault(err, log, logFields(push)).message,
    }));
    const dueInSec =
      result.status === 'retry'
        ? doublingDelaySec(result.firstWaitSec, push.attempts, result.retryAfterSec)
        : 0;
    await lease.release({
      dueInSec,
      state: STATES[result.status],
      time: new Date().toISOString(),
      outcome: result.text,
      expiryNote: ` The next attempt would be in ${Math.ceil(dueInSec)} s, when it is out of date.`,
    });
    metrics.pushAttempts.inc({ via: push.via, outcome: result.status });
    log[result.status === 'failed' ? 'warn' : 'debug'](
      { ...logFields(push), outcome: result.text },
      'a push was attempted',
    );
  }
}

function logFields({ callId, id, via }: ItemOf<typeof pushes>): object {
  return { call_id: callId, push_id: id, via };
}
