// The statements that move a delivery between its states.
import { sql } from '../../platform/database/sql.js';
import { queueTable } from '../../platform/queue/queue-table.js';
import { DEADLINE_MS } from './webhook-sender.js';

const LEASE_SEC = DEADLINE_MS / 1000 + 5;
/** The column holds milliseconds. Rounded up, a delivery that is due at once would be missed by the next claim. */
const NOW = `date_trunc('milliseconds', now())`;

/**
 * The latest attempt has no result yet, and its lease has not ended. Release 0.1.0 records no results, so the last
 * seconds of a wait that it set count too.
 */
function inFlight(row: string): string {
  return `(
    ${row}.state = 'pending' AND ${row}.attempts > 0
    AND ${row}.next_attempt_at > now() AND ${row}.next_attempt_at < now() + interval '${LEASE_SEC + 5} s'
    AND NOT EXISTS (
      SELECT FROM delivery_attempts
      WHERE (webhook_id, event_id, number) = (${row}.webhook_id, ${row}.event_id, ${row}.attempts)))`;
}

const ofWebhook = (value: string): string => `(SELECT ${value} FROM webhooks WHERE id = item.webhook_id)`;

export const deliveries = queueTable({
  table: 'deliveries',
  primaryKey: { webhook_id: 'uuid', event_id: 'uuid' },
  pending: `state = 'pending'`,
  dueAt: 'next_attempt_at',
  attempts: 'attempts',
  lease: { seconds: LEASE_SEC },
  order: (row) => ({
    key: `${row}.webhook_id, coalesce(${row}.order_key, ${row}.call_id), ${row}.call_id`,
    position: `${row}.sequence`,
  }),
  lane: { column: 'webhook_id', slots: 8 },
  scan: { lanes: 'SELECT id FROM webhooks' },
  // A replayed delivery also waits for a later one of its call that is in flight.
  filter: {
    params: {},
    where: `
      item.attempts_before_replay = 0 OR NOT EXISTS (
        SELECT FROM deliveries later
        WHERE (later.webhook_id, later.call_id) = (item.webhook_id, item.call_id) AND ${inFlight('later')})`,
  },
  item: {
    columns: {
      webhookId: 'uuid',
      eventId: 'uuid',
      callId: 'uuid',
      body: 'text',
      attempts: 'int4',
      attemptsBeforeReplay: 'int4',
      url: 'text',
      contentType: 'text',
      secrets: 'text[]',
    },
    select: `
      webhook_id AS "webhookId", event_id AS "eventId", call_id AS "callId", body, attempts,
      attempts_before_replay AS "attemptsBeforeReplay", ${ofWebhook('url')}, ${ofWebhook('content_type')} AS "contentType",
      ${ofWebhook('CASE WHEN previous_secret_expires_at > now() THEN ARRAY[secret, previous_secret] ELSE ARRAY[secret] END')} AS secrets`,
  },
});

/**
 * Stores an attempt and ends its lease, in place of the queue's own `release`. A delivery that has been claimed again
 * since is left as it is, and one that was replayed during the attempt is due at once, whatever the result.
 */
export const recordAttempt = sql({
  params: {
    webhookId: 'uuid',
    eventId: 'uuid',
    number: 'int4',
    durationMs: 'int4',
    status: 'int4?',
    outcome: 'text',
    state: 'DeliveryState',
    dueInSec: 'float8?',
  },
  text: `
    WITH attempt AS (
      INSERT INTO delivery_attempts (webhook_id, event_id, number, started_at, duration_ms, status, outcome)
      SELECT webhook_id, event_id, $number, now() - $durationMs * interval '1 ms', $durationMs, $status, $outcome
      FROM deliveries WHERE webhook_id = $webhookId AND event_id = $eventId FOR KEY SHARE
      RETURNING number)
    UPDATE deliveries SET
      last_outcome = $outcome,
      state = CASE WHEN attempts_before_replay = attempts THEN 'pending' ELSE $state END,
      next_attempt_at =
        ${NOW} + make_interval(secs => CASE WHEN attempts_before_replay = attempts THEN 0 ELSE $dueInSec END)
    FROM attempt WHERE webhook_id = $webhookId AND event_id = $eventId AND attempts = attempt.number`,
});

/**
 * Makes deliveries pending, with their back-off at its start. One that is in flight keeps its lease. Rows are locked in
 * order, so that two replays cannot deadlock.
 */
export const replay = sql({
  params: { webhookId: 'uuid', eventIds: 'uuid[]' },
  text: `
    UPDATE deliveries item SET
      state = 'pending',
      attempts_before_replay = attempts,
      next_attempt_at = CASE WHEN ${inFlight('item')} THEN next_attempt_at ELSE ${NOW} END
    WHERE webhook_id = $webhookId AND event_id IN (
      SELECT event_id FROM deliveries WHERE webhook_id = $webhookId AND event_id = ANY($eventIds)
      ORDER BY call_id, event_id FOR NO KEY UPDATE)`,
});
