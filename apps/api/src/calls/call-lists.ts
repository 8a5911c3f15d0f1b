import type { CallStatus, HistoryEntry } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { personView } from '../directory/users/user-ref.js';
import { Database } from '../platform/database/database.js';
import { pageOf, type PageRequest } from '../platform/database/paging.js';
import { sql } from '../platform/database/sql.js';
import type { Session } from '../platform/sockets/session.js';
import { isAdmitted, sessionTarget } from './access.js';
import { durationSecOf, outcomeOf } from './call-outcome.js';
import { CallEngine } from './engine.js';
import { type CallRecord, memberOf } from './lifecycle/state.js';
import { callViewFor, headerView, isUser, personIn } from './lifecycle/views.js';
import { loadCalls } from './rows/read-call.js';
import { asDirectCall } from './two-party-history.js';

const OTHERS_SHOWN = 5;
/** How many of a user's latest calls are searched for one that they have left and may rejoin. */
const RECENT_CALLS = 200;

const namesOfChannels = sql({
  batched: true,
  params: { ids: 'uuid[]' },
  columns: { id: 'uuid', name: 'text?' },
  text: 'SELECT id, name FROM channels WHERE id = ANY($ids) AND name IS NOT NULL',
});

/** Each branch starts from the user, so its cost does not grow with the account's other calls. */
const liveCallsOfUser = sql({
  batched: true,
  params: { userId: 'uuid', meetingId: 'uuid?' },
  columns: { id: 'uuid', inChannel: 'bool' },
  text: `
    SELECT id, bool_or("inChannel") AS "inChannel" FROM (
      SELECT id, true AS "inChannel" FROM calls WHERE status <> 'finished' AND channel_id = ANY(
        ARRAY(SELECT channel_id FROM channel_members WHERE user_id = $userId) || $meetingId)
      UNION ALL SELECT call_id, false FROM members WHERE user_id = $userId AND state IN ('joined', 'ringing')
      UNION ALL SELECT call_id, false FROM viewers WHERE user_id = $userId AND leg_id IS NOT NULL
      UNION ALL SELECT c.id, false
        FROM (SELECT call_id FROM members WHERE user_id = $userId ORDER BY call_id DESC LIMIT ${RECENT_CALLS}) m
        JOIN calls c ON c.id = m.call_id AND c.status <> 'finished'
    ) found GROUP BY id`,
});

// The next three are not prepared, so PostgreSQL drops each unused filter and can choose a partial index.
const FILTER_PARAMS = {
  accountSid: 'text',
  status: 'CallStatus?',
  channelId: 'uuid?',
  cursor: 'uuid?',
  limit: 'int4',
} as const;

/** `id` is the column whose index finds the calls, so that no page has to be sorted. */
const filteredBy = (id: string): string => `
  WHERE c.account_sid = $accountSid AND ($status IS NULL OR c.status = $status)
    AND ($channelId IS NULL OR c.channel_id = $channelId) AND ($cursor IS NULL OR ${id} < $cursor)
  ORDER BY ${id} DESC LIMIT $limit`;

const callsOfAccount = sql({
  params: FILTER_PARAMS,
  columns: { id: 'uuid' },
  text: `SELECT c.id FROM calls c ${filteredBy('c.id')}`,
});

const callsOfUser = sql({
  params: { ...FILTER_PARAMS, userId: 'uuid' },
  columns: { id: 'uuid' },
  text: `SELECT c.id FROM calls c JOIN members m ON m.call_id = c.id AND m.user_id = $userId ${filteredBy('m.call_id')}`,
});

const historyOfUser = sql({
  params: { userId: 'uuid', onlyMissed: 'bool', cursor: 'uuid?', limit: 'int4' },
  columns: { id: 'uuid', channelName: 'text?', inChannel: 'bool' },
  text: `
    SELECT call_id AS id, (SELECT h.name FROM calls c JOIN channels h ON h.id = c.channel_id WHERE c.id = call_id) AS "channelName",
      EXISTS (SELECT FROM calls c JOIN channel_members m ON m.channel_id = c.channel_id AND m.user_id = $userId WHERE c.id = call_id) AS "inChannel"
    FROM members WHERE user_id = $userId AND (NOT $onlyMissed OR state = 'missed') AND ($cursor IS NULL OR call_id < $cursor)
    ORDER BY call_id DESC LIMIT $limit`,
});

export interface CallFilter extends PageRequest {
  status?: CallStatus | undefined;
  channel_id?: string | undefined;
  identity?: string | undefined;
}

type Page<Item> = Promise<{ calls: Item[]; next_cursor: string | null }>;

@Injectable()
export class CallLists {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
  ) {}

  /** The live calls that a socket's user is in, is rung by or may join. */
  async live(session: Session): Promise<CallRecord[]> {
    const { user, meetingId } = session.login;
    const found = await liveCallsOfUser.rows(this.db, { userId: user.id, meetingId });
    if (found.length === 0) return [];
    const inChannel = new Map(found.map((call) => [call.id, call.inChannel]));
    const ids = [...inChannel.keys()];
    // One call may be a large one, whose members the engine has kept.
    const calls =
      ids.length === 1
        ? [await this.engine.read(sessionTarget(session, ids[0]!))]
        : await loadCalls(this.db, ids, [user.id]);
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

  /** By the channel's id. Someone who is rung into a call need not be a member of its channel. */
  async channelNames(calls: CallRecord[]): Promise<Record<string, string>> {
    const ids = calls.filter(({ kind }) => kind === 'group').map(({ channelId }) => channelId);
    if (ids.length === 0) return {};
    return Object.fromEntries(
      (await namesOfChannels.rows(this.db, { ids })).map(({ id, name }) => [id, name!]),
    );
  }

  async ofAccount(accountSid: string, filter: CallFilter): Page<CallRecord> {
    const { status = null, channel_id: channelId = null, cursor = null, identity } = filter;
    const user =
      identity === undefined
        ? undefined
        : await this.db.user.findUnique({
            where: { accountSid_domain_identity: { accountSid, domain: '', identity } },
          });
    if (user === null) return { calls: [], next_cursor: null };
    const params = { accountSid, status, channelId, cursor, limit: filter.limit + 1 };
    const ids = await (user
      ? callsOfUser.rows(this.db, { ...params, userId: user.id })
      : callsOfAccount.rows(this.db, params));
    const found = await loadCalls(
      this.db,
      ids.map((call) => call.id),
    );
    const { rows, next_cursor } = pageOf(found, filter, ({ id }) => id);
    return { calls: rows, next_cursor };
  }

  async history(userId: string, page: PageRequest & { missed: boolean }): Page<HistoryEntry> {
    const found = await historyOfUser.rows(this.db, {
      userId,
      onlyMissed: page.missed,
      cursor: page.cursor ?? null,
      limit: page.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    const channels = new Map(rows.map((row) => [row.id, row]));
    const calls = (await loadCalls(this.db, [...channels.keys()])).map((call): HistoryEntry => {
      const own = memberOf(call, userId)!;
      const { channelName, inChannel } = channels.get(call.id)!;
      const others = callViewFor(call, userId).members.filter((member) => !isUser(member, own.user));
      return {
        ...headerView(call),
        direction: call.startedById === userId ? 'outgoing' : 'incoming',
        missed: own.state === 'missed',
        channel_name: channelName,
        others: others.slice(0, OTHERS_SHOWN).map(personView),
        others_count: others.length,
        outcome: outcomeOf(call, own),
        duration_sec: durationSecOf(call, own),
        invited_by: personIn(call, own.invitedById),
        in_channel: inChannel,
        ...asDirectCall(call, userId),
      };
    });
    return { calls, next_cursor };
  }
}
