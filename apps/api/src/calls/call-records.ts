import { type ErasedPerson, EXPIRY_PARAMS, type RecordKeeper } from '../directory/record-keeper.js';
import { json, sql } from '../platform/database/sql.js';

/** A subquery for the ids of the calls of the users `$userIds`. */
export const CALLS_OF_USERS = `(
  SELECT call_id FROM members WHERE user_id = ANY($userIds) UNION ALL SELECT call_id FROM viewers WHERE user_id = ANY($userIds))`;

/** A ring's custom parameters are its caller's words, as well as being about its callee. */
const eraseFromCalls = sql({
  params: {
    userIds: 'uuid[]',
    userId: 'text',
    authors: json<ErasedPerson['aliases'][number]['was'][]>(),
    erasedAt: 'timestamptz',
  },
  text: `
    WITH own AS (
      UPDATE members SET metadata = '{}', params = '', name = NULL WHERE user_id = ANY($userIds)
    ), invited AS (
      UPDATE members SET params = ''
      WHERE call_id IN ${CALLS_OF_USERS} AND invited_by_id = ANY($userIds) AND user_id <> ALL($userIds) AND params <> ''
    ), devices AS (
      UPDATE legs SET device_id = '' WHERE call_id IN ${CALLS_OF_USERS} AND user_id = ANY($userIds) AND ended_at IS NOT NULL
    ), labels AS (
      UPDATE calls SET external_id = NULL, metadata = '{}'
      WHERE id IN ${CALLS_OF_USERS} AND kind = 'direct' AND (external_id IS NOT NULL OR metadata::text <> '{}')
    ), requests AS (
      DELETE FROM handled_requests WHERE call_id IN ${CALLS_OF_USERS} AND strpos(key, $userId) > 0
    )
    DELETE FROM messages WHERE call_id IN ${CALLS_OF_USERS} AND (body->>'time')::timestamptz <= $erasedAt
      AND EXISTS (SELECT FROM jsonb_array_elements($authors::jsonb) author WHERE (body->'author')::jsonb @> author)`,
});

const KEEP_USAGE_OF_STAYS = `
  INSERT INTO past_usage (account_sid, kind, started_at, ended_at)
  SELECT account_sid, kind, joined_at, coalesce(left_at, joined_at) FROM deleted_stays`;

const deleteStays = sql({
  params: EXPIRY_PARAMS,
  text: `
    WITH deleted_stays AS (
      DELETE FROM stays WHERE id IN (
        SELECT id FROM stays WHERE account_sid = $accountSid AND left_at < $before LIMIT $limit FOR UPDATE SKIP LOCKED)
      RETURNING *)
    ${KEEP_USAGE_OF_STAYS}`,
});

/** A call waits for all that still looks it up: links, queues and erasures, which find recordings through its legs. */
const deleteCalls = sql({
  params: EXPIRY_PARAMS,
  text: `
    WITH due AS MATERIALIZED (
      SELECT id FROM calls c WHERE account_sid = $accountSid AND started_at < $before AND finished_at < $before
        AND NOT EXISTS (SELECT FROM links WHERE call_id = c.id)
        AND NOT EXISTS (SELECT FROM lines WHERE call_id = c.id AND (ended_at IS NULL OR due_at IS NOT NULL))
        AND NOT EXISTS (SELECT FROM legs l JOIN recordings r ON r.line_sid = split_part(l.device_id, ':', 2) WHERE l.call_id = c.id)
        AND NOT EXISTS (SELECT FROM pushes WHERE call_id = c.id AND state = 'pending')
        AND NOT EXISTS (SELECT FROM erasures e JOIN members m ON m.user_id = e.user_id WHERE m.call_id = c.id)
        AND NOT EXISTS (SELECT FROM erasures e JOIN viewers v ON v.user_id = e.user_id WHERE v.call_id = c.id)
        AND viewer_count = 0 AND NOT EXISTS (SELECT FROM side_outbox WHERE call_id = c.id)
        AND NOT EXISTS (SELECT FROM outbox WHERE call_id = c.id AND NOT stored)
        AND NOT EXISTS (SELECT FROM deliveries WHERE call_id = c.id AND state = 'pending')
      LIMIT $limit FOR UPDATE SKIP LOCKED
    ), deleted_stays AS (
      DELETE FROM stays WHERE call_id IN (SELECT id FROM due) RETURNING *
    ), kept AS (${KEEP_USAGE_OF_STAYS}
    ), deleted_events AS (
      DELETE FROM outbox WHERE call_id IN (SELECT id FROM due)
    ), deleted_deliveries AS (
      DELETE FROM deliveries WHERE call_id IN (SELECT id FROM due)
    ), deleted_calls AS (
      DELETE FROM calls WHERE id IN (SELECT id FROM due) RETURNING account_sid, started_at
    )
    INSERT INTO past_usage (account_sid, started_at, ended_at) SELECT account_sid, started_at, started_at FROM deleted_calls`,
});

const deleteMessages = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM messages WHERE (call_id, sequence) IN (
      SELECT m.call_id, m.sequence FROM calls c JOIN messages m ON m.call_id = c.id
      WHERE c.account_sid = $accountSid AND c.status <> 'finished' AND (m.body->>'time')::timestamptz < $before
      LIMIT $limit FOR UPDATE OF m SKIP LOCKED)`,
});

/** Calls, with their members, chat and stays. A call's events go with it, since erasure finds them through its members. */
export const callRecords: RecordKeeper = {
  async erase(db, { userIds, userId, aliases, erasedAt }) {
    await eraseFromCalls.run(db, { userIds, userId, authors: aliases.map(({ was }) => was), erasedAt });
    return true;
  },
  expire: {
    calls: (db, expiry) => deleteCalls.run(db, expiry),
    attendance: (db, expiry) => deleteStays.run(db, expiry),
    chat: (db, expiry) => deleteMessages.run(db, expiry),
  },
};
