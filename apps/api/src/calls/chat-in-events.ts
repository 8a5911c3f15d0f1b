import type { Queries } from '../platform/database/database.js';
import type { AddressedEvent } from './recipients.js';

/** The events as JetStream and webhooks get them. Only a chat message costs a query, for the account's setting. */
export async function forIntegrators(
  db: Queries,
  accountSid: string,
  events: AddressedEvent[],
): Promise<AddressedEvent[]> {
  if (events.every(({ event }) => event.text === undefined)) return events;
  if ((await db.account.count({ where: { sid: accountSid, chatInEvents: true } })) > 0) return events;
  return events.map(({ audience, event: { text: _text, ...event } }) => ({ audience, event }));
}
