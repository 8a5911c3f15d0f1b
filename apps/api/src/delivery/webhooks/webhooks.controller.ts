import { randomBytes } from 'node:crypto';
import {
  type CallEventName,
  CarillonError,
  LIMITS,
  type RouteOutput,
  type Webhook as WebhookView,
} from '@carillon/protocol';
import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import type { Webhook } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { olderThan, pageOf } from '../../platform/database/paging.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';

function webhookView({ id, url, events, createdAt }: Webhook): WebhookView {
  return { id, url, events: events as CallEventName[], created_at: createdAt.toISOString() };
}

@Controller()
export class WebhooksController {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  @Route('createWebhook')
  async create({ accountSid, input }: Checked<'createWebhook'>): Promise<RouteOutput<'createWebhook'>> {
    this.outbound.checkUrl('url', input.url);
    const known = await this.db.webhook.findMany({ where: { accountSid } });
    const events = [...new Set(input.events)].sort();
    let webhook = known.find((other) => other.url === input.url && other.events.join() === events.join());
    if (!webhook && known.length >= LIMITS.webhooksPerAccount) {
      throw new CarillonError(
        'limit_exceeded',
        `An account has at most ${LIMITS.webhooksPerAccount} webhooks.`,
      );
    }
    const secret = `whsec_${randomBytes(32).toString('base64')}`;
    webhook ??= await this.db.webhook.create({ data: { accountSid, url: input.url, events, secret } });
    return { webhook: webhookView(webhook), secret: webhook.secret };
  }

  @Route('listWebhooks')
  async list({ accountSid }: Checked<'listWebhooks'>): Promise<RouteOutput<'listWebhooks'>> {
    const webhooks = await this.db.webhook.findMany({ where: { accountSid }, orderBy: { id: 'desc' } });
    return { webhooks: webhooks.map(webhookView) };
  }

  @Route('deleteWebhook')
  async delete({ accountSid, input }: Checked<'deleteWebhook'>): Promise<RouteOutput<'deleteWebhook'>> {
    await this.db.webhook.deleteMany({ where: { accountSid, id: input.webhook_id } });
    return {};
  }

  @Route('listDeliveries')
  async deliveries({ accountSid, input }: Checked<'listDeliveries'>): Promise<RouteOutput<'listDeliveries'>> {
    const webhook = await this.db.webhook.findUnique({ where: { accountSid, id: input.webhook_id } });
    if (!webhook) throw new CarillonError('not_found', 'There is no such webhook.');
    const found = await this.db.webhookDelivery.findMany({
      where: { webhookId: webhook.id, eventId: olderThan(input) },
      omit: { body: true },
      orderBy: { eventId: 'desc' },
      take: input.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, input, ({ eventId }) => eventId);
    const deliveries = rows.map((row) => ({
      event_id: row.eventId,
      call_id: row.callId,
      state: row.state,
      attempts: row.attempts,
      next_attempt_at: row.nextAttemptAt?.toISOString() ?? null,
      last_outcome: row.lastOutcome,
    }));
    return { deliveries, next_cursor };
  }
}
