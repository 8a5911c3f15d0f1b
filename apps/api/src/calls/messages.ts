import { LIMITS, type Message } from '@carillon/protocol';
import type { Queries } from '../platform/database/database.js';
import { type BoundStatement, json, sql } from '../platform/database/sql.js';
import type { NewEvent } from './lifecycle/draft.js';

const deleteMessages = sql({
  params: { callId: 'uuid' },
  text: 'DELETE FROM messages WHERE call_id = $callId',
});

const deletePrivateMessages = sql({
  params: { callId: 'uuid' },
  text: 'DELETE FROM private_messages WHERE call_id = $callId',
});

const insertMessages = sql({
  params: {
    rows: json<
      (Pick<Message, 'sequence' | 'breakout_id' | 'broadcast'> & { call_id: string; body: Message })[]
    >(),
  },
  text: `
    INSERT INTO messages (call_id, sequence, body, breakout_id, broadcast)
    SELECT call_id, sequence, body, breakout_id, broadcast FROM json_populate_recordset(NULL::messages, $rows)`,
});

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
export function messageWrites(events: NewEvent[]): BoundStatement[] {
  const finish = events.find(({ event }) => event === 'call.finished');
  if (finish)
    return [deleteMessages, deletePrivateMessages].map((each) => each.bind({ callId: finish.call.id }));
  const rows = events.flatMap(({ event, call, author, time, text, breakout_id, broadcast }) => {
    if (event !== 'call.message' || !author || text === undefined) return [];
    const listed = { sequence: call.version, breakout_id, broadcast };
    return { ...listed, call_id: call.id, body: { ...listed, time, author, text } };
  });
  return rows.length > 0 ? [insertMessages.bind({ rows })] : [];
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
