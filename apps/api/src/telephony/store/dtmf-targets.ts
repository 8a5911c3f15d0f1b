import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';

/** In SQL because it needs one key of `state`, which can be hundreds of kB. */
const selectLiveCalls = sql({
  params: { callId: 'uuid', address: 'text' },
  columns: { sid: 'text', isPhone: 'bool', isOwn: 'bool' },
  text: `
    SELECT sid, sip_node IS NOT NULL AND answered_at IS NOT NULL AS "isPhone",
      CASE WHEN direction = 'inbound' THEN "from" ELSE "to" END = $address AND state -> 'origin' ->> 'is' <> 'device' AS "isOwn"
    FROM lines WHERE call_id = $callId AND ended_at IS NULL`,
});

/**
 * The TwiML calls that can take a member's DTMF. `own` is the one whose party is that member, where a `<Gather>` may be
 * waiting. `phones` are the other members' SIP calls, which get the digits if there is no `own`.
 */
export async function dtmfTargets(
  db: Queries,
  callId: string,
  address: string,
): Promise<{ own: string | undefined; phones: string[] }> {
  const calls = await selectLiveCalls.rows(db, { callId, address });
  return {
    own: calls.find(({ isOwn, isPhone }) => isOwn && !isPhone)?.sid,
    phones: calls.filter(({ isOwn, isPhone }) => isPhone && !isOwn).map(({ sid }) => sid),
  };
}
