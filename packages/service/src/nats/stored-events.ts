import { setTimeout as sleep } from 'node:timers/promises';
import { EVENT_STREAM } from '@carillon/protocol';
import { type Consumer, DeliverPolicy, jetstream, type JsMsg } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';

const FETCH_BATCH = 500;
const FETCH_MS = 5000;
/** How many consumers in a row may fail before they deliver anything. */
const MOST_FAILURES = 4;
const RETRY_MS = 250;

/**
 * The messages already stored for `subject`, oldest first. It does not wait for new ones. In a cluster a consumer lives on
 * one server, which may die, or be unknown to the others for a moment. The reading then goes on with another consumer.
 */
export async function* storedEvents(nc: NatsConnection, subject: string): AsyncGenerator<JsMsg> {
  let next = 1;
  for (let failures = 0; ; await sleep(RETRY_MS)) {
    const consumer = await jetstream(nc).consumers.get(EVENT_STREAM, {
      filter_subjects: subject,
      deliver_policy: DeliverPolicy.StartSequence,
      opt_start_seq: next,
    });
    try {
      for await (const message of pendingMessages(consumer)) {
        [next, failures] = [message.seq + 1, 0];
        yield message;
      }
      return;
    } catch (error) {
      if (++failures >= MOST_FAILURES) throw error;
    } finally {
      // The server also deletes a consumer that is not used.
      await consumer.delete().catch(() => {});
    }
  }
}

async function* pendingMessages(consumer: Consumer): AsyncGenerator<JsMsg> {
  let left = (await consumer.info(true)).num_pending;
  while (left > 0) {
    const before = left;
    const batch = await consumer.fetch({ max_messages: Math.min(left, FETCH_BATCH), expires: FETCH_MS });
    for await (const message of batch) {
      left = Math.min(left - 1, message.info.pending);
      yield message;
    }
    // Retention may have deleted the remaining messages since they were counted.
    if (left === before && (await consumer.info()).num_pending === 0) return;
  }
}
