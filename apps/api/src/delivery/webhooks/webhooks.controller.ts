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
import { sql } from '../../platform/database/sql.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { findWebhook } from './find-webhook.js';

/** Only the secret that it replaces overlaps, so a second rotation ends the first one's overlap. */
const rotateSecret = sql({
  params: { accountSid: 'text', id: 'uuid', secret: 'text', overlapSec: 'int4' },
  text: `
    UPDATE webhooks SET
      secret = $secret,
      previous_secret = CASE WHEN $overlapSec > 0 THEN secret END,
      previous_secret_expires_at = now() + make_interval(secs => nullif($overlapSec, 0))
    WHERE account_sid = $accountSid AND id = $id`,
});

const newWebhookSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;
const sortedSet = (events: string[]): string[] => [...new Set(events)].sort();

function webhookView(webhook: Webhook): WebhookView {
  const { id, url, events, contentType, previousSecretExpiresAt: expiresAt, createdAt } = webhook;
  return {
    id,
    url,
    events: events as CallEventName[],
    content_type: contentType as WebhookView['content_type'],
    previous_secret_expires_at: expiresAt && expiresAt > new Date() ? expiresAt.toISOString() : null,
    created_at: createdAt.toISOString(),
  };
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
    const events = sortedSet(input.events);
    let webhook = known.find((other) => other.url === input.url && other.events.join() === events.join());
    if (!webhook && known.length >= LIMITS.webhooksPerAccount) {
      throw new CarillonError(
        'limit_exceeded',
        `An account has at most ${LIMITS.webhooksPerAccount} webhooks.`,
      );
    }
    const { url, content_type: contentType } = input;
    if (webhook && contentType)
      webhook = await this.db.webhook.update({ where: { id: webhook.id }, data: { contentType } });
    webhook ??= await this.db.webhook.create({
      data: { accountSid, url, events, contentType, secret: newWebhookSecret() },
    });
    return { webhook: webhookView(webhook), secret: webhook.secret };
  }

  @Route('listWebhooks')
  async list({ accountSid }: Checked<'listWebhooks'>): Promise<RouteOutput<'listWebhooks'>> {
    const webhooks = await this.db.webhook.findMany({ where: { accountSid }, orderBy: { id: 'desc' } });
    return { webhooks: webhooks.map(webhookView) };
  }

  @Route('getWebhook')
  async get({ accountSid, input }: Checked<'getWebhook'>): Promise<RouteOutput<'getWebhook'>> {
    return { webhook: webhookView(await findWebhook(this.db, accountSid, input.webhook_id)) };
  }

  @Route('updateWebhook')
  async update({ accountSid, input }: Checked<'updateWebhook'>): Promise<RouteOutput<'updateWebhook'>> {
    const { webhook_id: id, url, events, content_type: contentType } = input;
    if (url !== undefined) this.outbound.checkUrl('url', url);
    await this.db.webhook.updateMany({
      where: { accountSid, id },
      data: { url, events: events && sortedSet(events), contentType },
    });
    return { webhook: webhookView(await findWebhook(this.db, accountSid, id)) };
  }

  @Route('deleteWebhook')
  async delete({ accountSid, input }: Checked<'deleteWebhook'>): Promise<RouteOutput<'deleteWebhook'>> {
    await this.db.webhook.deleteMany({ where: { accountSid, id: input.webhook_id } });
    return {};
  }

  @Route('rotateWebhookSecret')
  async rotate({
    accountSid,
    input,
  }: Checked<'rotateWebhookSecret'>): Promise<RouteOutput<'rotateWebhookSecret'>> {
    const { webhook_id: id, overlap_sec: overlapSec } = input;
    const secret = newWebhookSecret();
    await rotateSecret.run(this.db, { accountSid, id, secret, overlapSec });
    return { webhook: webhookView(await findWebhook(this.db, accountSid, id)), secret };
  }
}
