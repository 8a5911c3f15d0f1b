import { LIMITS, type Message } from '@carillon/protocol';
import { rowsLike, type RowWrite, rowWriter } from '../platform/database/combined-writes.js';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import type { NewEvent } from './lifecycle/draft.js';

const deleteOfCalls = ['messages', 'private_messages'].map((table) =>
  rowWriter<{ call_id: string }>(
    `DELETE FROM ${table} m USING ${rowsLike(table)} ended WHERE m.call_id = ended.call_id`,
  ),
);

const insertMessages = rowWriter<
  Pick<Message, 'sequence' | 'breakout_id' | 'broadcast'> & { call_id: string; body: Message }
>(`
  INSERT INTO messages (call_id, sequence, body, breakout_id, broadcast)
  SELECT call_id, sequence, body, breakout_id, broadcast FROM json_populate_recordset(NULL::messages, $rows)`);

const lastMessages = sql({
  prepared: true,
  params: { callId: 'uuid', after: 'float8', breakoutId: 'text?' },
  columns: { body: json<Message>() },
  text: `
    SELECT body FROM messages WHERE call_id = $callId AND sequence > $after::int8
      AND (breakout_id::text IS NOT DISTINCT FROM $breakoutId OR broadcast)
    ORDER BY sequence DESC LIMIT ${LIMITS.pageSize}`,
});

/** The statements that store a change's chat messages, or delete them all when the call finishes. */
export function messageWrites(events: NewEvent[]): RowWrite[] {
  const finish = events.find(({ event }) => event === 'call.finished');
  if (finish) return deleteOfCalls.flatMap((write) => write([{ call_id: finish.call.id }]));
  const rows = events.flatMap(({ event, call, author, time, text, breakout_id, broadcast }) => {
    if (event !== 'call.message' || !author || text === undefined) return [];
    const listed = { sequence: call.version, breakout_id, broadcast };
    return { ...listed, call_id: call.id, body: { ...listed, time, author, text } };
  });
  return insertMessages(rows);
}

/** Those of one room, and the broadcasts. Null is the main room. */
export async function latestMessages(
  db: Queries,
  callId: string,
  after: number,
  breakoutId: string | null = null,
): Promise<Message[]> {
  return (await lastMessages.rows(db, { callId, after, breakoutId })).reverse().map(({ body }) => body);
}
