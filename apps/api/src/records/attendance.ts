import { CarillonError, type RouteArgs, type RouteOutput } from '@carillon/protocol';
import { personView, userRef } from '../directory/users/user-ref.js';
import type { Queries } from '../platform/database/database.js';
import { pageOf } from '../platform/database/paging.js';
import { sql } from '../platform/database/sql.js';

/** The audience of a call that has just finished is still being closed. */
const staysOfCall = sql({
  params: { callId: 'uuid', after: 'int8', take: 'int4' },
  columns: {
    stayId: 'int8',
    id: 'uuid',
    identity: 'text',
    domain: 'text',
    name: 'text?',
    guest: 'bool',
    kind: 'MemberKind',
    role: 'Role',
    joinedAt: 'timestamptz',
    leftAt: 'timestamptz?',
    reason: 'Reason?',
    seconds: 'float8',
  },
  text: `
    SELECT s.id AS "stayId", u.id, u.identity, u.domain, u.name, u.guest, s.kind, s.role,
      s.joined_at AS "joinedAt", coalesce(s.left_at, c.finished_at) AS "leftAt",
      CASE WHEN s.left_at IS NULL THEN c.end_reason ELSE s.reason END AS reason,
      greatest(0, round(extract(epoch FROM coalesce(s.left_at, c.finished_at, now()) - s.joined_at)::numeric, 3))::float8 AS seconds
    FROM stays s JOIN users u ON u.id = s.user_id JOIN calls c ON c.id = s.call_id
    WHERE s.call_id = $callId AND s.id > $after ORDER BY s.id LIMIT $take`,
});

export async function attendanceOf(
  db: Queries,
  accountSid: string,
  { call_id: callId, limit, cursor }: RouteArgs<'getAttendance'>,
): Promise<RouteOutput<'getAttendance'>> {
  if ((await db.call.count({ where: { id: callId, accountSid } })) === 0)
    throw new CarillonError('not_found', 'There is no such call.');
  const found = await staysOfCall.rows(db, { callId, after: BigInt(cursor ?? 0), take: limit + 1 });
  const { rows, next_cursor } = pageOf(found, { limit }, ({ stayId }) => String(stayId));
  const attendance = rows.map((stay) => ({
    ...personView(userRef(stay)),
    kind: stay.kind,
    role: stay.role,
    joined_at: stay.joinedAt.toISOString(),
    left_at: stay.leftAt?.toISOString() ?? null,
    seconds: stay.seconds,
    reason: stay.reason,
  }));
  return { attendance, next_cursor };
}
