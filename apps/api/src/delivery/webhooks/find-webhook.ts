import { CarillonError } from '@carillon/protocol';
import type { Webhook } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';

export async function findWebhook(db: Queries, accountSid: string, id: string): Promise<Webhook> {
  const webhook = await db.webhook.findUnique({ where: { accountSid, id } });
  if (!webhook) throw new CarillonError('not_found', 'There is no such webhook.');
  return webhook;
}
