import { setTimeout as sleep } from 'node:timers/promises';
import type { JetStreamClient } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import { newId } from '../../platform/ids.js';

/** How long another copy of the event gets to be replicated, in steps. */
const WAITS_MS = [20, 200, 1000];

/**
 * Resolves once JetStream has stored the message, and otherwise throws.
 *
 * A cluster of NATS 2.10 acknowledges a repeated id with sequence 0 while the first copy is only proposed, and a change of
 * leader can still lose that copy. Its id is then refused for ten minutes, so the last attempt uses another.
 */
export async function storeMessage(
  stream: JetStreamClient,
  subject: string,
  cloudEventJson: string,
  id: string,
): Promise<void> {
  const publish = (msgID: string): Promise<{ seq: number }> => {
    const contentType = headers();
    contentType.set('content-type', 'application/cloudevents+json');
    return stream.publish(subject, cloudEventJson, { msgID, headers: contentType, retries: 1 });
  };
  for (const waitMs of WAITS_MS) {
    if ((await publish(id)).seq > 0) return;
    await sleep(waitMs);
  }
  if ((await publish(id)).seq === 0) await publish(newId());
}
