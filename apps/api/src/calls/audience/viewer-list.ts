import type { RpcArgs, RpcResult } from '@carillon/protocol';
import { NIL } from 'uuid';
import { escapeLike, wordsOf } from '../../directory/users/search-text.js';
import type { Queries } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { pageOf } from '../../platform/database/paging.js';
import type { CallRecord } from '../lifecycle/state.js';
import { memberView } from '../lifecycle/views.js';
import { type SelectedViewer, VIEWER, viewerRecord } from '../rows/viewer-rows.js';
import { cursorOf, readCursor } from './list-cursor.js';

function viewersBy(column: string, condition: string) {
  return sql({
    params: { callId: 'uuid', patterns: 'text[]', afterMs: 'float8', afterId: 'uuid', limit: 'int4' },
    columns: { viewer: json<SelectedViewer>() },
    text: `
      SELECT ${VIEWER} AS viewer FROM (
        SELECT * FROM viewers WHERE call_id = $callId AND ${condition} AND search_text LIKE ALL($patterns)
          AND (${column}, user_id) > (to_timestamp($afterMs / 1000)::timestamptz(3), $afterId)
        ORDER BY ${column}, user_id LIMIT $limit) v
      ORDER BY ${column}, user_id`,
  });
}

const presentViewers = viewersBy('joined_at', 'leg_id IS NOT NULL');
const raisedHands = viewersBy('hand_raised_at', 'hand_raised_at IS NOT NULL');

/** `call` needs no members. */
export async function listViewers(
  db: Queries,
  call: CallRecord,
  { query = '', hands, limit, cursor }: RpcArgs<'calls.viewers'>,
): Promise<RpcResult<'calls.viewers'>> {
  if (call.status === 'finished') return { viewers: [], next_cursor: null };
  const after = readCursor(cursor);
  const found = await (hands ? raisedHands : presentViewers).rows(db, {
    callId: call.id,
    patterns: wordsOf(query).map((word) => `%${escapeLike(word)}%`),
    afterMs: Math.min(after?.rank ?? 0, Date.UTC(9999, 0)),
    afterId: after?.id ?? NIL,
    limit: limit + 1,
  });
  const { rows, next_cursor } = pageOf(
    found.map(({ viewer }) => viewerRecord(viewer)),
    { limit },
    ({ user, joinedAt, handRaisedAt }) => cursorOf((hands ? handRaisedAt : joinedAt) ?? 0, user.id),
  );
  return { viewers: rows.map((viewer) => memberView(call, viewer)), next_cursor };
}
