import { NIL } from 'uuid';
import { CALLS_OF_USERS } from '../calls/call-records.js';
import {
  ERASED_NAME,
  type ErasedPerson,
  erasedIdentity,
  EXPIRY_PARAMS,
  type RecordKeeper,
} from '../directory/record-keeper.js';
import { identityInJson, redact } from '../directory/users/redact.js';
import type { Database } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';

const ROWS_PER_READ = 200;

/** A transaction that read the old name can write until its timeout. A later row is about a new user with that identity. */
const BEFORE_ERASURE = `created_at <= $erasedAt + interval '15 s'`;

interface Position {
  callId: string;
  key: string;
}

/** The statements that page through one table's copies of events, and write them back. `key` is unique in a call. */
function eventCopies(table: string, key: string, column: string, type: 'json' | 'text') {
  return {
    read: sql({
      params: { userIds: 'uuid[]', texts: 'text[]', erasedAt: 'timestamptz', callId: 'uuid', key: 'text' },
      columns: { callId: 'uuid', key: 'text', body: 'text' },
      text: `
        SELECT call_id AS "callId", ${key}::text AS key, ${column}::text AS body FROM ${table}
        WHERE call_id IN ${CALLS_OF_USERS} AND (call_id, ${key}::text) > ($callId, $key) AND ${BEFORE_ERASURE}
          AND EXISTS (SELECT FROM unnest($texts) text WHERE strpos(${column}::text, text) > 0)
        ORDER BY 1, 2 LIMIT ${ROWS_PER_READ} FOR NO KEY UPDATE`,
    }),
    write: sql({
      params: { rows: json<(Position & { body: string })[]>() },
      text: `
        UPDATE ${table} stored SET ${column} = redacted.body::${type}
        FROM json_to_recordset($rows) AS redacted("callId" uuid, key text, body text)
        WHERE (stored.call_id, stored.${key}::text) = (redacted."callId", redacted.key)`,
    }),
  };
}

const EVENT_COPIES = [
  eventCopies('outbox', 'sequence', 'event', 'json'),
  eventCopies('side_outbox', 'id', 'body', 'text'),
  eventCopies('deliveries', 'event_id', 'body', 'text'),
];

async function redactEvents(db: Database, person: ErasedPerson): Promise<void> {
  const { userIds, erasedAt } = person;
  const texts = [...person.aliases.map(({ was }) => identityInJson(was)), '"kind":"direct"'];
  for (const { read, write } of EVENT_COPIES) {
    // The rows stay locked between the read and the write, so that another erasure's changes are not undone.
    const redactPage = ({ callId, key }: Position): Promise<Position | undefined> =>
      db.$transaction(async (tx) => {
        const stored = await read.rows(tx, { userIds, texts, erasedAt, callId, key });
        const rows = stored.map((row) => ({
          ...row,
          body: JSON.stringify(redact(JSON.parse(row.body), person)),
        }));
        if (rows.length > 0) await write.run(tx, { rows });
        return stored[ROWS_PER_READ - 1];
      });
    let after: Position | undefined = { callId: NIL, key: '' };
    while (after) after = await redactPage(after);
  }
}

/** Deletes the pushes to the person, and takes the caller out of those that they caused. */
const erasePushes = sql({
  params: { userIds: 'uuid[]', addresses: 'text[]', erasedAt: 'timestamptz', caller: json<object>() },
  text: `
    WITH own AS (DELETE FROM pushes WHERE call_id IN ${CALLS_OF_USERS} AND user_id = ANY($userIds))
    UPDATE pushes SET body = (body::jsonb - 'callerAvatar' - 'twi_params' || $caller::jsonb)::json
    WHERE call_id IN ${CALLS_OF_USERS} AND user_id <> ALL($userIds) AND ${BEFORE_ERASURE}
      AND body->>'twi_from' = ANY($addresses)`,
});

function deleteDeliveriesWhere(condition: string) {
  return sql({
    params: EXPIRY_PARAMS,
    text: `
      DELETE FROM deliveries WHERE (webhook_id, event_id) IN (
        SELECT webhook_id, event_id FROM deliveries
        WHERE webhook_id IN (SELECT id FROM webhooks WHERE account_sid = $accountSid)
          AND created_at < $before AND state <> 'pending' AND ${condition}
        LIMIT $limit FOR UPDATE SKIP LOCKED)`,
  });
}

const deleteDeliveries = deleteDeliveriesWhere('true');
/** `strpos` spares most rows from being parsed. */
const deleteChatDeliveries = deleteDeliveriesWhere(
  `CASE WHEN strpos(body, 'call.message') > 0 THEN body::json->>'type' = 'call.message' END`,
);

/** A ring's pushes stay while it rings, since those that end it are copied from them. */
const deletePushes = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM pushes WHERE id IN (
      SELECT p.id FROM pushes p JOIN calls c ON c.id = p.call_id
      WHERE c.account_sid = $accountSid AND p.created_at < $before AND p.state <> 'pending'
        AND NOT EXISTS (SELECT FROM members m WHERE (m.call_id, m.user_id, m.ring_until) = (p.call_id, p.user_id, p.ring_until))
      LIMIT $limit FOR UPDATE OF p SKIP LOCKED)`,
});

/** The outbox, webhook deliveries and pushes. */
export const deliveryRecords: RecordKeeper = {
  async erase(db, person) {
    const { userIds, addresses, erasedAt } = person;
    const handle = erasedIdentity(person.userId);
    await redactEvents(db, person);
    await erasePushes.run(db, {
      userIds,
      erasedAt,
      addresses,
      caller: { callerName: ERASED_NAME, handle, twi_from: `client:${handle}` },
    });
    return true;
  },
  expire: {
    webhook_deliveries: (db, expiry) => deleteDeliveries.run(db, expiry),
    chat: (db, expiry) => deleteChatDeliveries.run(db, expiry),
    pushes: (db, expiry) => deletePushes.run(db, expiry),
  },
};
