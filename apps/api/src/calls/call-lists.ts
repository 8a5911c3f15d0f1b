import type { CallStatus, HistoryEntry } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { personView } from '../directory/users/users.js';
import { Prisma } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { pageOf, type PageRequest } from '../platform/database/paging.js';
import type { Session } from '../platform/sockets/session.js';
import { isAdmitted } from './access.js';
import { loadCalls } from './call-rows.js';
import { type CallRecord, memberOf } from './lifecycle/state.js';
import { callViewFor, headerView, isUser } from './lifecycle/views.js';

const OTHERS_SHOWN = 5;
/** How many of a user's latest calls are looked at for one that they have left and may go back into. */
const RECENT_CALLS = 200;

export interface CallFilter extends PageRequest {
  status?: CallStatus | undefined;
  channel_id?: string | undefined;
  identity?: string | undefined;
}

type Page<Item> = Promise<{ calls: Item[]; next_cursor: string | null }>;

@Injectable()
export class CallLists {
  constructor(private readonly db: Database) {}

  /** The live calls that a socket's user is in, is rung by or may join. */
  async live(session: Session): Promise<CallRecord[]> {
    const { user, meetingId } = session.login;
    // Each way of finding them starts from the user, so its cost does not grow with the account's other calls.
    const found = await this.db.$queryRaw<{ id: string; inChannel: boolean }[]>`
      SELECT id, bool_or("inChannel") AS "inChannel" FROM (
        SELECT id, true AS "inChannel" FROM calls WHERE status <> 'finished' AND channel_id = ANY(
          ARRAY(SELECT channel_id FROM channel_members WHERE user_id = ${user.id}::uuid) || ${meetingId}::uuid)
        UNION ALL SELECT call_id, false FROM members WHERE user_id = ${user.id}::uuid AND state IN ('joined', 'ringing')
        UNION ALL SELECT c.id, false FROM (SELECT call_id FROM members WHERE user_id = ${user.id}::uuid ORDER BY call_id DESC LIMIT ${RECENT_CALLS}) m
          JOIN calls c ON c.id = m.call_id AND c.status <> 'finished'
      ) ways GROUP BY id`;
    if (found.length === 0) return [];
    const inChannel = new Map(found.map((call) => [call.id, call.inChannel]));
    const calls = await loadCalls(this.db, [...inChannel.keys()]);
    return calls.filter((call) => {
      const member = memberOf(call, user.id);
      return (
        call.status !== 'finished' &&
        session.canAccess(call) &&
        member?.state !== 'removed' &&
        (inChannel.get(call.id) || isAdmitted(member))
      );
    });
  }

  async ofAccount(accountSid: string, filter: CallFilter): Page<CallRecord> {
    const { status, channel_id: channelId, identity } = filter;
    const user =
      identity === undefined
        ? undefined
        : await this.db.user.findUnique({
            where: { accountSid_domain_identity: { accountSid, domain: '', identity } },
          });
    if (user === null) return { calls: [], next_cursor: null };
    // The order is that of whichever index finds them, so no page is sorted.
    const id = Prisma.raw(user ? 'm.call_id' : 'c.id');
    const conditions = [
      Prisma.sql`c.account_sid = ${accountSid}`,
      status && Prisma.sql`c.status = ${status}::"CallStatus"`,
      channelId && Prisma.sql`c.channel_id = ${channelId}::uuid`,
      filter.cursor && Prisma.sql`${id} < ${filter.cursor}::uuid`,
    ];
    const ids = await this.db.$queryRaw<{ id: string }[]>`
      SELECT c.id FROM calls c ${user ? Prisma.sql`JOIN members m ON m.call_id = c.id AND m.user_id = ${user.id}::uuid` : Prisma.empty}
      WHERE ${Prisma.join(conditions.filter(Boolean), ' AND ')} ORDER BY ${id} DESC LIMIT ${filter.limit + 1}`;
    const found = await loadCalls(
      this.db,
      ids.map((call) => call.id),
    );
    const { rows, next_cursor } = pageOf(found, filter, ({ id }) => id);
    return { calls: rows, next_cursor };
  }

  async history(userId: string, page: PageRequest & { missed: boolean }): Page<HistoryEntry> {
    const found = await this.db.$queryRaw<{ id: string; channelName: string | null }[]>`
      SELECT call_id AS id, (SELECT h.name FROM calls c JOIN channels h ON h.id = c.channel_id WHERE c.id = call_id) AS "channelName"
      FROM members WHERE user_id = ${userId}::uuid ${page.missed ? Prisma.sql`AND state = 'missed'` : Prisma.empty}
        ${page.cursor ? Prisma.sql`AND call_id < ${page.cursor}::uuid` : Prisma.empty}
      ORDER BY call_id DESC LIMIT ${page.limit + 1}`;
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    const names = new Map(rows.map(({ id, channelName }) => [id, channelName]));
    const calls = (await loadCalls(this.db, [...names.keys()])).map((call): HistoryEntry => {
      const others = callViewFor(call, userId).members.filter(
        (member) => !isUser(member, memberOf(call, userId)?.user),
      );
      return {
        ...headerView(call),
        direction: call.startedById === userId ? 'outgoing' : 'incoming',
        missed: memberOf(call, userId)?.state === 'missed',
        channel_name: names.get(call.id) ?? null,
        others: others.slice(0, OTHERS_SHOWN).map(personView),
      };
    });
    return { calls, next_cursor };
  }
}
