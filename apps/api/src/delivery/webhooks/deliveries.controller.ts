import { CarillonError, type Delivery, type DeliveryAttempt, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import type { WebhookAttempt, WebhookDelivery } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { olderThan, pageOf } from '../../platform/database/paging.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { replay } from './delivery-table.js';
import { findWebhook } from './find-webhook.js';
import { WebhookQueue } from './webhook-queue.js';

type DeliveryRow = Omit<WebhookDelivery, 'body'>;

function deliveryView(row: DeliveryRow): Delivery {
  return {
    event_id: row.eventId,
    call_id: row.callId,
    time: row.createdAt.toISOString(),
    state: row.state,
    attempts: row.attempts,
    next_attempt_at: row.nextAttemptAt?.toISOString() ?? null,
    last_outcome: row.lastOutcome,
  };
}

/** An attempt is counted when it starts, and gets its row when it ends. */
function attemptView(number: number, row: WebhookAttempt | undefined): DeliveryAttempt {
  return {
    number,
    started_at: row?.startedAt.toISOString() ?? null,
    duration_ms: row?.durationMs ?? null,
    status: row?.status ?? null,
    outcome: row?.outcome ?? null,
  };
}

@Controller()
export class DeliveriesController {
  constructor(
    private readonly db: Database,
    private readonly queue: WebhookQueue,
  ) {}

  @Route('listDeliveries')
  async list({ accountSid, input }: Checked<'listDeliveries'>): Promise<RouteOutput<'listDeliveries'>> {
    const webhook = await findWebhook(this.db, accountSid, input.webhook_id);
    const found = await this.db.webhookDelivery.findMany({
      where: { webhookId: webhook.id, state: input.state, eventId: olderThan(input) },
      omit: { body: true },
      orderBy: { eventId: 'desc' },
      take: input.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, input, ({ eventId }) => eventId);
    return { deliveries: rows.map(deliveryView), next_cursor };
  }

  @Route('listDeliveryAttempts')
  async attempts({
    accountSid,
    input,
  }: Checked<'listDeliveryAttempts'>): Promise<RouteOutput<'listDeliveryAttempts'>> {
    const { id: webhookId } = await findWebhook(this.db, accountSid, input.webhook_id);
    const { eventId, attempts } = await this.#find(webhookId, input.event_id);
    const newest = input.cursor ? Math.min(attempts, Number(input.cursor) - 1) : attempts;
    const numbers = Array.from({ length: Math.min(newest, input.limit) }, (_, index) => newest - index);
    const rows = await this.db.webhookAttempt.findMany({
      where: { webhookId, eventId, number: { in: numbers } },
    });
    const byNumber = new Map(rows.map((row) => [row.number, row]));
    return {
      attempts: numbers.map((number) => attemptView(number, byNumber.get(number))),
      next_cursor: newest > input.limit ? String(numbers.at(-1)) : null,
    };
  }

  @Route('replayDelivery')
  async replayOne({ accountSid, input }: Checked<'replayDelivery'>): Promise<RouteOutput<'replayDelivery'>> {
    const { id: webhookId } = await findWebhook(this.db, accountSid, input.webhook_id);
    await replay.run(this.db, { webhookId, eventIds: [input.event_id] });
    const delivery = deliveryView(await this.#find(webhookId, input.event_id));
    this.queue.wake();
    return { delivery };
  }

  @Route('replayDeliveries')
  async replayRange({
    accountSid,
    input,
  }: Checked<'replayDeliveries'>): Promise<RouteOutput<'replayDeliveries'>> {
    const { id: webhookId } = await findWebhook(this.db, accountSid, input.webhook_id);
    const [from, to] = [new Date(input.from), input.to === undefined ? undefined : new Date(input.to)];
    if (to && to <= from) throw new CarillonError('invalid_argument', 'to: must be later than from');
    const last = input.cursor ? await this.#find(webhookId, input.cursor) : undefined;
    // In this order, a call's events are never on an earlier page than those that came before them.
    const found = await this.db.webhookDelivery.findMany({
      where: {
        webhookId,
        state: input.state,
        createdAt: { gte: from, lt: to },
        OR: last && [
          { createdAt: { gt: last.createdAt } },
          { createdAt: last.createdAt, sequence: { gt: last.sequence } },
          { createdAt: last.createdAt, sequence: last.sequence, eventId: { gt: last.eventId } },
        ],
      },
      select: { eventId: true },
      orderBy: [{ createdAt: 'asc' }, { sequence: 'asc' }, { eventId: 'asc' }],
      take: input.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, input, ({ eventId }) => eventId);
    const replayed = await replay.run(this.db, { webhookId, eventIds: rows.map(({ eventId }) => eventId) });
    this.queue.wake();
    return { replayed, next_cursor };
  }

  async #find(webhookId: string, eventId: string): Promise<DeliveryRow> {
    const delivery = await this.db.webhookDelivery.findUnique({
      where: { webhookId_eventId: { webhookId, eventId } },
      omit: { body: true },
    });
    if (!delivery)
      throw new CarillonError('not_found', `This webhook has no delivery of the event ${eventId}.`);
    return delivery;
  }
}
