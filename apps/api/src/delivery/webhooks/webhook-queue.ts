import { Injectable } from '@nestjs/common';
import type { Change } from '../../calls/change.js';
import type { ChangeListener, WrittenChange } from '../../calls/hooks.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { metrics } from '../../platform/metrics.js';
import { retryDelaySec } from '../../platform/queue/back-off.js';
import type { ItemOf } from '../../platform/queue/queue-table.js';
import { type QueueWorker, QueueWorkers } from '../../platform/queue/queue-workers.js';
import { Runtime } from '../../platform/runtime.js';
import { cloudEvent } from '../events/cloud-event.js';
import { deliveries, recordAttempt } from './delivery-table.js';
import { WebhookSender } from './webhook-sender.js';

/** The delays add up to a little over a day. */
const BACK_OFF = { delaysSec: [1, 5, 30, 120, 600, 1800, 7200, 18_000, 36_000, 36_000], jitter: true };
/** With this status, an endpoint asks for no retry. */
const GONE = 410;

const anyWebhook = sql({
  batched: true,
  params: { accountSid: 'text' },
  text: 'SELECT FROM webhooks WHERE account_sid = $accountSid',
});

/** FOR KEY SHARE skips a webhook that is being deleted, whose foreign key would otherwise fail the call's transaction. */
const insertDeliveries = sql({
  params: { accountSid: 'text', bodies: 'text[]', orderKeys: 'text[]', createdAt: 'timestamptz' },
  text: `
    INSERT INTO deliveries (webhook_id, event_id, call_id, sequence, order_key, body, created_at, next_attempt_at)
    SELECT w.id, (e->>'id')::uuid, (e->>'subject')::uuid, (e->>'sequence')::int, nullif(order_key, '')::uuid, body, $createdAt, now()
    FROM (SELECT id, events FROM webhooks WHERE account_sid = $accountSid FOR KEY SHARE) w,
         unnest($bodies, $orderKeys) AS event (body, order_key), LATERAL (SELECT body::json AS e) parsed
    WHERE cardinality(w.events) = 0 OR e->>'type' = ANY(w.events)`,
});

/** Deliveries are written in their events' transaction, so they survive a crash, keep each call's order and need no NATS. */
@Injectable()
export class WebhookQueue implements ChangeListener {
  readonly followsAudience = true;
  readonly #worker: QueueWorker;

  constructor(
    private readonly runtime: Runtime,
    private readonly sender: WebhookSender,
    private readonly db: Database,
    jobs: Jobs,
    workers: QueueWorkers,
  ) {
    this.#worker = workers.start(deliveries, {
      name: 'sending webhooks',
      pollMs: 500,
      handle: (delivery) => this.#deliver(delivery),
      logFields: ({ callId, webhookId }) => ({ call_id: callId, webhook_id: webhookId }),
    });
    const keepMs = runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'deleting old webhook deliveries', () =>
      db.webhookDelivery.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - keepMs) } } }),
    );
    jobs.every(3_600_000, 'deleting expired webhook secrets', () =>
      db.webhook.updateMany({
        where: { previousSecretExpiresAt: { lt: new Date() } },
        data: { previousSecret: null, previousSecretExpiresAt: null },
      }),
    );
  }

  /** Call it after the commit that made deliveries due. */
  wake(): void {
    this.#worker.wake();
  }

  appliesTo({ call, events, viewerEvents }: Change): boolean | BoundStatement {
    return events.length + viewerEvents.length > 0 && anyWebhook.bind(call);
  }

  async onChange(
    tx: Queries,
    { call: { accountSid }, addressed, sideEvents, now }: WrittenChange,
  ): Promise<() => void> {
    const events = [
      ...addressed.map(({ event }) => ({ cloudEvent: cloudEvent(accountSid, event), orderKey: '' })),
      ...sideEvents,
    ];
    const bodies = events.map((event) => JSON.stringify(event.cloudEvent));
    const orderKeys = events.map(({ orderKey }) => orderKey);
    // A replay selects by this time, so it is the events' own and not the earlier start of the transaction.
    await insertDeliveries.run(tx, { accountSid, bodies, orderKeys, createdAt: new Date(now) });
    return () => this.wake();
  }

  async #deliver(delivery: ItemOf<typeof deliveries>): Promise<void> {
    const { webhookId, eventId, callId, attempts: number, attemptsBeforeReplay } = delivery;
    const start = performance.now();
    const { status, outcome, retryAfterSec } = await this.sender.send(delivery);
    const durationMs = Math.round(performance.now() - start);
    const delivered = status !== null && status >= 200 && status < 300;
    const dueInSec =
      delivered || status === GONE
        ? null
        : retryDelaySec(BACK_OFF, number - attemptsBeforeReplay, retryAfterSec);
    const state = delivered ? 'delivered' : dueInSec === null ? 'failed' : 'pending';
    await recordAttempt.run(this.db, {
      webhookId,
      eventId,
      number,
      durationMs,
      status,
      outcome,
      state,
      dueInSec,
    });
    metrics.webhookAttempts.inc({ state });
    if (state === 'failed')
      this.runtime.log.warn(
        { call_id: callId, webhook_id: webhookId, outcome },
        'a webhook delivery failed for good',
      );
  }
}
