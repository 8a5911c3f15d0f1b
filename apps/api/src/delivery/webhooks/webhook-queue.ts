import { Injectable } from '@nestjs/common';
import type { Change } from '../../calls/change.js';
import type { ChangeListener, WrittenChange } from '../../calls/hooks.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { metrics } from '../../platform/metrics.js';
import { retryDelaySec } from '../../platform/queue/back-off.js';
import { type ItemOf, queueTable } from '../../platform/queue/queue-table.js';
import { type LeaseOf, type QueueWorker, QueueWorkers } from '../../platform/queue/queue-workers.js';
import { Runtime } from '../../platform/runtime.js';
import { cloudEvent } from '../events/cloud-event.js';
import { DEADLINE_MS, WebhookSender } from './webhook-sender.js';

/** The delays add up to a little over a day. */
const BACK_OFF = { delaysSec: [1, 5, 30, 120, 600, 1800, 7200, 18_000, 36_000, 36_000], jitter: true };

const deliveries = queueTable({
  table: 'deliveries',
  primaryKey: { webhook_id: 'uuid', event_id: 'uuid' },
  pending: `state = 'pending'`,
  dueAt: 'next_attempt_at',
  attempts: 'attempts',
  lease: { seconds: DEADLINE_MS / 1000 + 5 },
  order: (row) => ({ key: `${row}.webhook_id, ${row}.call_id`, position: `${row}.sequence` }),
  lane: { column: 'webhook_id', slots: 8 },
  scan: { lanes: 'SELECT id FROM webhooks' },
  item: {
    columns: {
      webhookId: 'uuid',
      eventId: 'uuid',
      callId: 'uuid',
      body: 'text',
      attempts: 'int4',
      url: 'text',
      secret: 'text',
    },
    select: `
      webhook_id AS "webhookId", event_id AS "eventId", call_id AS "callId", body, attempts,
      (SELECT url FROM webhooks WHERE id = item.webhook_id), (SELECT secret FROM webhooks WHERE id = item.webhook_id)`,
  },
  result: {
    params: { state: 'DeliveryState', outcome: 'text' },
    set: 'state = $state, last_outcome = $outcome',
  },
});

const anyWebhook = sql({
  params: { accountSid: 'text' },
  text: 'SELECT FROM webhooks WHERE account_sid = $accountSid',
});

/** FOR KEY SHARE skips a webhook that is being deleted, whose foreign key would otherwise fail the call's transaction. */
const insertDeliveries = sql({
  params: { accountSid: 'text', bodies: 'text[]' },
  text: `
    INSERT INTO deliveries (webhook_id, event_id, call_id, sequence, body, next_attempt_at)
    SELECT w.id, (e->>'id')::uuid, (e->>'subject')::uuid, (e->>'sequence')::int, body, now()
    FROM (SELECT id, events FROM webhooks WHERE account_sid = $accountSid FOR KEY SHARE) w,
         unnest($bodies) AS body, LATERAL (SELECT body::json AS e) parsed
    WHERE cardinality(w.events) = 0 OR e->>'type' = ANY(w.events)`,
});

/** Deliveries are written in their events' transaction, so they survive a crash, keep each call's order and need no NATS. */
@Injectable()
export class WebhookQueue implements ChangeListener {
  readonly #worker: QueueWorker;

  constructor(
    private readonly runtime: Runtime,
    private readonly sender: WebhookSender,
    db: Database,
    jobs: Jobs,
    workers: QueueWorkers,
  ) {
    this.#worker = workers.start(deliveries, {
      name: 'sending webhooks',
      pollMs: 500,
      handle: (delivery, lease) => this.#deliver(delivery, lease),
      logFields: ({ callId, webhookId }) => ({ call_id: callId, webhook_id: webhookId }),
    });
    const keepMs = runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'deleting old webhook deliveries', () =>
      db.webhookDelivery.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - keepMs) } } }),
    );
  }

  appliesTo({ call }: Change): BoundStatement {
    return anyWebhook.bind(call);
  }

  async onChange(
    tx: Queries,
    { call: { accountSid }, addressed: events }: WrittenChange,
  ): Promise<() => void> {
    const bodies = events.map(({ event }) => JSON.stringify(cloudEvent(accountSid, event)));
    await insertDeliveries.run(tx, { accountSid, bodies });
    return () => this.#worker.wake();
  }

  async #deliver(delivery: ItemOf<typeof deliveries>, lease: LeaseOf<typeof deliveries>): Promise<void> {
    const { webhookId, callId, attempts } = delivery;
    const { delivered, gone, outcome, retryAfterSec } = await this.sender.send(delivery);
    const dueInSec = delivered || gone ? null : retryDelaySec(BACK_OFF, attempts, retryAfterSec);
    const state = delivered ? 'delivered' : dueInSec === null ? 'failed' : 'pending';
    await lease.release({ dueInSec, state, outcome });
    metrics.webhookAttempts.inc({ state });
    if (state === 'failed')
      this.runtime.log.warn(
        { call_id: callId, webhook_id: webhookId, outcome },
        'a webhook delivery failed for good',
      );
  }
}
