import type { Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Change } from '../../calls/change.js';
import type { ChangeListener, WrittenChange } from '../../calls/hooks.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { metrics } from '../../platform/metrics.js';
import { Runtime } from '../../platform/runtime.js';
import { cloudEvent } from '../events/cloud-event.js';
import { DEADLINE_MS, type Letter, WebhookSender } from './webhook-sender.js';

/** The wait after each failed attempt. Together they span a little over a day. */
const BACK_OFF_SEC = [1, 5, 30, 120, 600, 1800, 7200, 18_000, 36_000, 36_000];
/** Each endpoint has its own, so a dead one fills only those. */
const SLOTS_PER_WEBHOOK = 8;
/** A delivery whose replica died is due again after this. */
const LEASE_SEC = DEADLINE_MS / 1000 + 5;

const anyWebhook = sql({
  params: { accountSid: 'text' },
  text: 'SELECT FROM webhooks WHERE account_sid = $accountSid',
});

interface Claim extends Letter {
  webhookId: string;
  callId: string;
  attempts: number;
}

const anyDueDelivery = sql({
  text: `SELECT FROM deliveries WHERE state = 'pending' AND next_attempt_at <= now()`,
});

/** Deliveries are written with their events, so they survive any crash, keep each call's order and need no NATS. */
@Injectable()
export class WebhookQueue implements ChangeListener {
  readonly #inFlight = new Map<string, number>();
  readonly #claiming: Loop;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly sender: WebhookSender,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#claiming = scheduler.whileAny(anyDueDelivery, 500, 'sending webhooks', () => this.#claim());
    const keepMs = runtime.settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'forgetting old deliveries', () =>
      db.delivery.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - keepMs) } } }),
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
    await tx.$executeRaw`
      INSERT INTO deliveries (webhook_id, event_id, call_id, sequence, body, next_attempt_at)
      SELECT w.id, (e->>'id')::uuid, (e->>'subject')::uuid, (e->>'sequence')::int, body, now()
      FROM (SELECT id, events FROM webhooks WHERE account_sid = ${accountSid} FOR KEY SHARE) w,
           unnest(${bodies}::text[]) AS body, LATERAL (SELECT body::json AS e) parsed
      WHERE cardinality(w.events) = 0 OR e->>'type' = ANY(w.events)`;
    return () => this.wake();
  }

  wake(): void {
    this.#claiming.wake();
  }

  /** Takes each endpoint's due deliveries, but none that has an earlier event of its call still pending. */
  async #claim(): Promise<void> {
    const busy = JSON.stringify(Object.fromEntries(this.#inFlight));
    const claims = await this.db.$queryRaw<Claim[]>`
      UPDATE deliveries d SET attempts = attempts + 1, next_attempt_at = now() + make_interval(secs => ${LEASE_SEC})
      FROM webhooks w, LATERAL (
        SELECT event_id FROM deliveries due
        WHERE due.webhook_id = w.id AND due.state = 'pending' AND due.next_attempt_at <= now() AND NOT EXISTS (
          SELECT 1 FROM deliveries earlier
          WHERE earlier.webhook_id = w.id AND earlier.call_id = due.call_id
            AND earlier.sequence < due.sequence AND earlier.state = 'pending')
        ORDER BY due.next_attempt_at
        LIMIT ${SLOTS_PER_WEBHOOK}::int - coalesce((${busy}::jsonb ->> w.id::text)::int, 0)
        FOR UPDATE SKIP LOCKED
      ) due
      WHERE d.webhook_id = w.id AND d.event_id = due.event_id
      RETURNING w.id AS "webhookId", w.url, w.secret, d.event_id AS "eventId", d.call_id AS "callId", d.body, d.attempts`;
    for (const claim of claims) void this.#attempt(claim);
  }

  async #attempt(claim: Claim): Promise<void> {
    const { webhookId, eventId, callId, attempts } = claim;
    this.#count(webhookId, 1);
    try {
      const { delivered, final, outcome, retryAfterSec } = await this.sender.send(claim);
      const backOff = final ? undefined : BACK_OFF_SEC[attempts - 1];
      const state = delivered ? 'delivered' : backOff === undefined ? 'failed' : 'pending';
      const waitSec =
        state === 'pending' ? Math.max((backOff ?? 0) * (1 + Math.random() / 5), retryAfterSec) : null;
      await this.db.$executeRaw`
        UPDATE deliveries SET state = ${state}::"DeliveryState", last_outcome = ${outcome},
                              next_attempt_at = now() + make_interval(secs => ${waitSec}::float8)
        WHERE webhook_id = ${webhookId}::uuid AND event_id = ${eventId}::uuid AND attempts = ${attempts}`;
      metrics.webhookAttempts.inc({ state });
      if (state === 'failed')
        this.runtime.log.warn({ call_id: callId, webhook_id: webhookId, outcome }, 'gave up a webhook');
    } catch (err) {
      this.runtime.log.warn({ err, call_id: callId, webhook_id: webhookId }, 'a webhook will be sent again');
    } finally {
      this.#count(webhookId, -1);
      this.wake();
    }
  }

  #count(webhookId: string, change: number): void {
    const count = (this.#inFlight.get(webhookId) ?? 0) + change;
    if (count > 0) this.#inFlight.set(webhookId, count);
    else this.#inFlight.delete(webhookId);
  }
}
