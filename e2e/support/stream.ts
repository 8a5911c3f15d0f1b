import {
  type CloudEvent,
  cloudEventSchema,
  type ViewerCloudEvent,
  viewerCloudEventSchema,
} from '@carillon/protocol';
import { storedEvents as onSubject } from '@carillon/service';
import type { NatsConnection } from '@nats-io/transport-node';

/** The events that the stream holds of one call, or of every call, in order. */
export async function storedEvents(nc: NatsConnection, callId = '*'): Promise<CloudEvent[]> {
  const messages = await Array.fromAsync(onSubject(nc, `carillon.events.*.${callId}.call.*`));
  return messages.map((message) => cloudEventSchema.parse(message.json()));
}

/** A call's `viewer.*` events, which have a sequence of their own. */
export async function storedViewerEvents(nc: NatsConnection, callId: string): Promise<ViewerCloudEvent[]> {
  const messages = await Array.fromAsync(onSubject(nc, `carillon.events.*.${callId}.viewer.*`));
  return messages.map((message) => viewerCloudEventSchema.parse(message.json()));
}

/** Drops duplicates by id, as a consumer does. An outage or a change of NATS leader can store an event twice. */
export function withoutDuplicates(events: CloudEvent[]): CloudEvent[] {
  return [...new Map(events.map((event) => [event.id, event])).values()];
}

/** An event in a few words, as in `joined alice` or `finished hangup`. */
export function brief({ event, affected_user, reason }: CloudEvent['data']) {
  return [event.replace('call.', ''), affected_user?.identity.replace(/-[0-9a-f]{6}$/, ''), reason]
    .filter(Boolean)
    .join(' ');
}
