import { CarillonError, LIMITS, type Poll, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { personView, userRef } from '../../directory/users/user-ref.js';
import type { Poll as PollRow } from '../../generated/client.js';
import { sharedReads } from '../../platform/database/batched.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { PollPublisher } from './publisher.js';
import { hasResults, pollView } from './views.js';

type PollRef = RpcArgs<'polls.close'>;

const ARCHIVE_PERIOD_MS = 60_000;

/** The assignments that delete a poll. Its row stays, so that a repeated request does not open it again. */
export const DELETED_POLL = `
  deleted = true, question = '', options = '{}', totals = '{}', voter_count = 0,
  closed_at = coalesce(closed_at, now()), due_at = now()`;

/** It makes the count of a call's polls exact, without the call's own lock. */
const lockPollsOfCall = sql({
  params: { callId: 'text' },
  text: `SELECT FROM pg_advisory_xact_lock(hashtextextended('polls ' || $callId, 0))`,
});

/** It writes only the voter's own row, so votes do not wait for each other. */
const upsertVote = sql({
  prepared: true,
  params: { callId: 'uuid', pollId: 'uuid', userId: 'uuid', choices: 'int4[]' },
  text: `
    INSERT INTO poll_votes (poll_id, user_id, choices)
    SELECT id, $userId, $choices FROM polls
    WHERE id = $pollId AND call_id = $callId AND closed_at IS NULL
      AND cardinality(options) > ALL($choices) AND (multiple OR cardinality($choices) <= 1)
    FOR KEY SHARE
    ON CONFLICT (poll_id, user_id) DO UPDATE SET choices = excluded.choices, counted = false`,
});

const closePoll = sql({
  params: { id: 'uuid' },
  text: `
    UPDATE polls p SET closed_at = coalesce(c.finished_at, now()), due_at = now(), revision = p.revision + 1
    FROM calls c WHERE p.id = $id AND c.id = p.call_id AND p.closed_at IS NULL`,
});

const deletePoll = sql({
  params: { id: 'uuid', callId: 'uuid' },
  text: `UPDATE polls SET ${DELETED_POLL} WHERE id = $id AND call_id = $callId`,
});

/** An erased voter's row names no user, so the join leaves it out. */
const pageOfVotes = sql({
  params: { callId: 'uuid', pollId: 'uuid', cursor: 'uuid?', limit: 'int4' },
  columns: { id: 'uuid', identity: 'text', domain: 'text', name: 'text?', guest: 'bool', choices: 'int4[]' },
  text: `
    SELECT u.id, u.identity, u.domain, coalesce(w.name, m.name, u.name) AS name, u.guest, v.choices
    FROM poll_votes v JOIN users u ON u.id = v.user_id
    LEFT JOIN members m ON m.call_id = $callId AND m.user_id = v.user_id
    LEFT JOIN viewers w ON w.call_id = $callId AND w.user_id = v.user_id
    WHERE v.poll_id = $pollId AND v.choices <> '{}' AND ($cursor IS NULL OR v.user_id > $cursor)
    ORDER BY v.user_id LIMIT $limit`,
});

const pollsToArchive = sql({
  params: { callId: 'uuid?' },
  columns: { id: 'uuid' },
  text: `
    SELECT p.id FROM polls p JOIN calls c ON c.id = p.call_id
    WHERE NOT p.archived AND c.status = 'finished' AND ($callId IS NULL OR p.call_id = $callId)`,
});

const archivePoll = sql({
  params: { id: 'uuid' },
  text: `
    WITH poll AS (UPDATE polls SET archived = true WHERE id = $id RETURNING id, anonymous, deleted)
    DELETE FROM poll_votes WHERE poll_id IN (SELECT id FROM poll WHERE anonymous OR deleted)`,
});

const noSuchPoll = (): CarillonError => new CarillonError('not_found', 'There is no such poll.');

/** The polls of calls whose home is this deployment. Its callers check who may do what. */
@Injectable()
export class PollStore {
  readonly #lists = sharedReads<Poll[]>();

  constructor(
    private readonly db: Database,
    private readonly publisher: PollPublisher,
    jobs: Jobs,
  ) {
    jobs.every(ARCHIVE_PERIOD_MS, 'archiving polls', () => this.archive(null));
  }

  /** `authorId` is null for the backend. */
  async create(authorId: string | null, request: RpcArgs<'polls.create'>): Promise<Poll> {
    const { call_id: callId, request_id, question, options, multiple, anonymous, live_results } = request;
    const requestKey = request_id && `${authorId ?? 'backend'} ${request_id}`;
    const { id } = await this.db.$transaction(async (tx) => {
      await lockPollsOfCall.run(tx, { callId });
      const earlier = requestKey && (await tx.poll.findFirst({ where: { callId, requestKey } }));
      if (earlier) return earlier;
      if ((await tx.poll.count({ where: { callId, deleted: false } })) >= LIMITS.pollsPerCall)
        throw new CarillonError('limit_exceeded', `A call has at most ${LIMITS.pollsPerCall} polls.`);
      const asked = { question, options, multiple, anonymous, liveResults: live_results };
      return tx.poll.create({ data: { id: newId(), callId, authorId, requestKey, ...asked } });
    });
    return this.#publish(id);
  }

  async list(callId: string): Promise<Poll[]> {
    const polls = await this.db.poll.findMany({ where: { callId, deleted: false }, orderBy: { id: 'asc' } });
    return polls.map(pollView);
  }

  async listFor(userId: string, callId: string): Promise<RpcResult<'polls.list'>['polls']> {
    const polls = await this.#lists(callId, () => this.list(callId));
    if (polls.length === 0) return [];
    const own = await this.db.pollVote.findMany({
      where: { userId, pollId: { in: polls.map(({ id }) => id) } },
    });
    const choices = new Map(own.map((vote) => [vote.pollId, vote.choices]));
    return polls.map((poll) => ({ ...poll, own_choices: choices.get(poll.id) ?? [] }));
  }

  async vote(userId: string, request: RpcArgs<'polls.vote'>): Promise<void> {
    const { call_id: callId, poll_id: pollId } = request;
    const choices = request.choices.toSorted((a, b) => a - b);
    if ((await upsertVote.run(this.db, { callId, pollId, userId, choices })) > 0) return;
    const { closedAt, options, multiple } = await this.#get(request);
    if (closedAt) throw new CarillonError('conflict', 'The poll has closed.');
    const rule = `${multiple ? 'be' : 'be one number'} from 0 to ${options.length - 1}`;
    throw new CarillonError('invalid_argument', `choices: must ${rule}`);
  }

  async votes(request: RpcArgs<'polls.votes'>): Promise<RpcResult<'polls.votes'>> {
    const poll = await this.#get(request);
    if (poll.anonymous) throw new CarillonError('forbidden', 'The poll is anonymous.');
    if (!hasResults(poll))
      throw new CarillonError('forbidden', 'The results are hidden until the poll closes.');
    const { limit, cursor = null } = request;
    const rows = await pageOfVotes.rows(this.db, {
      callId: poll.callId,
      pollId: poll.id,
      cursor,
      limit: limit + 1,
    });
    const page = rows.slice(0, limit);
    return {
      votes: page.map((row) => ({ voter: personView(userRef(row)), choices: row.choices })),
      next_cursor: rows.length > limit ? (page.at(-1)?.id ?? null) : null,
    };
  }

  /** It commits before it waits for the votes under way, or a stream of new ones could keep it from its lock. */
  async close(request: PollRef): Promise<Poll> {
    const { id } = await this.#get(request);
    await closePoll.run(this.db, { id });
    return this.#publish(id);
  }

  async delete({ call_id: callId, poll_id: id }: PollRef): Promise<void> {
    if ((await deletePoll.run(this.db, { id, callId })) === 0) throw noSuchPoll();
    await this.publisher.publish(id);
    await this.db.pollVote.deleteMany({ where: { pollId: id } });
  }

  /** Closes the polls of a finished call, or of all. Nobody can ask for their own vote now, so anonymous ones go. */
  async archive(callId: string | null): Promise<void> {
    for (const poll of await pollsToArchive.rows(this.db, { callId })) {
      await closePoll.run(this.db, poll);
      await this.publisher.publish(poll.id);
      await archivePoll.run(this.db, poll);
    }
  }

  async #get({ call_id: callId, poll_id: id }: PollRef): Promise<PollRow> {
    const poll = await this.db.poll.findFirst({ where: { id, callId, deleted: false } });
    if (!poll) throw noSuchPoll();
    return poll;
  }

  async #publish(id: string): Promise<Poll> {
    const poll = await this.publisher.publish(id);
    if (poll.deleted) throw noSuchPoll();
    return pollView(poll);
  }
}
