import type { Queries } from '../../platform/database/database.js';

/**
 * Who gets the keys that a member presses. `own` is the line on which an application has them as its party. With none,
 * the keys are played to the SIP phones that others are in the call with.
 */
export async function linesHearing(
  db: Queries,
  callId: string,
  address: string,
): Promise<{ own: string | undefined; phones: string[] }> {
  const lines = await db.$queryRaw<{ sid: string; isOwn: boolean; isPhone: boolean }[]>`
    SELECT sid, sip_node IS NOT NULL AND answered_at IS NOT NULL AS "isPhone",
      CASE WHEN direction = 'inbound' THEN "from" ELSE "to" END = ${address} AND state -> 'origin' ->> 'is' <> 'device' AS "isOwn"
    FROM lines WHERE call_id = ${callId}::uuid AND ended_at IS NULL`;
  return {
    own: lines.find(({ isOwn, isPhone }) => isOwn && !isPhone)?.sid,
    phones: lines.filter(({ isOwn, isPhone }) => isPhone && !isOwn).map(({ sid }) => sid),
  };
}
