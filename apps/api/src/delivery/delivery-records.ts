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
const FIRST_ID = '00000000-0000-0000-0000-000000000000';

interface StoredEvent {
  callId: string;
  sequence: number;
  body: string;
}

/** The statements that page through one table's copies of events, and write them back. */
function eventCopies(table: 'outbox' | 'deliveries', column: string, type: 'json' | 'text') {
  return {
    read: sql({
      params: { userIds: 'uuid[]', texts: 'text[]', callId: 'uuid', sequence: 'int4' },
      columns: { callId: 'uuid', sequence: 'int4', body: 'text' },
      text: `
        SELECT call_id AS "callId", sequence, ${column}::text AS body FROM ${table}
        WHERE call_id IN ${CALLS_OF_USERS} AND (call_id, sequence) > ($callId, $sequence)
          AND EXISTS (SELECT FROM unnest($texts) text WHERE strpos(${column}::text, text) > 0)
        ORDER BY call_id, sequence LIMIT ${ROWS_PER_READ} FOR NO KEY UPDATE`,
    }),
    write: sql({
      params: { rows: json<StoredEvent[]>() },
      text: `
        UPDATE ${table} stored SET ${column} = redacted.body::${type}
        FROM json_to_recordset($rows) AS redacted("callId" uuid, sequence int, body text)
        WHERE (stored.call_id, stored.sequence) = (redacted."callId", redacted.sequence)`,
    }),
  };
}

const EVENT_COPIES = [eventCopies('outbox', 'event', 'json'), eventCopies('deliveries', 'body', 'text')];

async function redactEvents(db: Database, person: ErasedPerson): Promise<void> {
  const { userIds } = person;
  const texts = person.aliases.map(({ was }) => identityInJson(was));
  for (const { read, write } of EVENT_COPIES) {
    let after: Omit<StoredEvent, 'body'> | undefined = { callId: FIRST_ID, sequence: 0 };
    while (after) {
      const { callId, sequence }: Omit<StoredEvent, 'body'> = after;
      // The rows stay locked between the read and the write, so that another erasure's changes are not undone.
      after = await db.$transaction(async (tx) => {
        const stored = await read.rows(tx, { userIds, texts, callId, sequence });
        const rows = stored.map((row) => ({
          ...row,
          body: JSON.stringify(redact(JSON.parse(row.body), person)),
        }));
        if (rows.length > 0) await write.run(tx, { rows });
        return stored[ROWS_PER_READ - 1];
      });
    }
  }
}

/** Deletes the pushes to the person, and takes the caller out of those that they caused. */
const erasePushes = sql({
  params: { userIds: 'uuid[]', addresses: 'text[]', caller: json<object>() },
  text: `
    WITH own AS (DELETE FROM pushes WHERE call_id IN ${CALLS_OF_USERS} AND user_id = ANY($userIds))
    UPDATE pushes SET body = (body::jsonb - 'callerAvatar' - 'twi_params' || $caller::jsonb)::json
    WHERE call_id IN ${CALLS_OF_USERS} AND user_id <> ALL($userIds) AND body->>'twi_from' = ANY($addresses)`,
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

const deletePushes = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM pushes WHERE id IN (
      SELECT p.id FROM pushes p JOIN calls c ON c.id = p.call_id
      WHERE c.account_sid = $accountSid AND p.created_at < $before AND p.state <> 'pending' AND p.expires_at < now()
      LIMIT $limit FOR UPDATE OF p SKIP LOCKED)`,
});

/** The outbox, webhook deliveries and pushes. */
export const deliveryRecords: RecordKeeper = {
  async erase(db, person) {
    const { userIds, addresses } = person;
    const handle = erasedIdentity(person.userId);
    await redactEvents(db, person);
    await erasePushes.run(db, {
      userIds,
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
