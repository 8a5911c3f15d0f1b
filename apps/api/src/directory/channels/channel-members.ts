import { CarillonError, LIMITS, type RpcResult } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import type { PageRequest } from '../../platform/database/paging.js';
import { sql } from '../../platform/database/sql.js';
import { pageOf } from '../../platform/database/paging.js';
import { NAMED_USER, personView, userRef } from '../users/user-ref.js';

const insert = sql({
  params: { channelId: 'uuid', userIds: 'uuid[]' },
  columns: { added: 'uuid[]', before: 'int4' },
  text: `
    WITH added AS (
      INSERT INTO channel_members (channel_id, user_id) SELECT $channelId, id FROM unnest($userIds) AS id ORDER BY id
      ON CONFLICT DO NOTHING RETURNING user_id)
    SELECT ARRAY(SELECT user_id FROM added) AS added,
      (SELECT count(*)::int4 FROM channel_members WHERE channel_id = $channelId) AS before`,
});

/** Returns those who were not members yet, and the number of members now. Run it in a transaction, which a full channel fails. */
export async function insertMembers(
  tx: Queries,
  channelId: string,
  userIds: string[],
): Promise<{ added: string[]; count: number }> {
  const { added, before } = await insert.row(tx, { channelId, userIds });
  if (added.length > 0 && before + added.length > LIMITS.membersPerChannel)
    throw new CarillonError('limit_exceeded', `A channel has at most ${LIMITS.membersPerChannel} members.`);
  return { added, count: before + added.length };
}

export async function pageOfMembers(
  db: Queries,
  channelId: string,
  page: PageRequest,
): Promise<RpcResult<'channels.members'>> {
  const found = await db.channelMember.findMany({
    where: { channelId, userId: page.cursor ? { gt: page.cursor } : undefined },
    select: { user: { select: NAMED_USER } },
    orderBy: { userId: 'asc' },
    take: page.limit + 1,
  });
  const { rows, next_cursor } = pageOf(found, page, ({ user }) => user.id);
  return { members: rows.map(({ user }) => personView(userRef(user))), next_cursor };
}
