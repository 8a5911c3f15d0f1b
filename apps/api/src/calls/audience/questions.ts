import {
  CarillonError,
  LIMITS,
  type Question,
  type QuestionState,
  type RpcArgs,
  type RpcResult,
} from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { MAX } from 'uuid';
import { type NamedUser, personView, userRef } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { json, sql, type ValuesOf } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import { KeyedMutex } from '../../platform/keyed-mutex.js';
import { pageOf } from '../../platform/database/paging.js';
import { AudienceUpdates } from './audience-updates.js';
import { cursorOf, readCursor } from './list-cursor.js';

const QUESTION = {
  id: 'uuid',
  text: 'text',
  state: 'text',
  votes: 'int4',
  askedAt: 'timestamptz',
  own: 'bool',
  voted: 'bool',
  author: json<NamedUser | null>(),
} as const;

/** The question `q`, as `$readerId` sees it. */
const SELECT_QUESTION = `
  SELECT q.id, q.text, q.state, q.votes, q.asked_at AS "askedAt", coalesce(q.author_id = $readerId, false) AS own,
    EXISTS (SELECT FROM question_votes WHERE question_id = q.id AND user_id = $readerId) AS voted,
    (SELECT json_build_object('id', id, 'identity', identity, 'domain', domain, 'name', q.author_name, 'guest', guest)
     FROM users WHERE id = q.author_id AND NOT q.anonymous) AS author`;

const oneQuestion = sql({
  prepared: true,
  params: { callId: 'uuid', id: 'uuid', readerId: 'uuid?' },
  columns: QUESTION,
  text: `${SELECT_QUESTION} FROM questions q WHERE q.id = $id AND q.call_id = $callId`,
});

/** By votes, the older of two questions comes first. */
const pageOfQuestions = sql({
  prepared: true,
  params: {
    callId: 'uuid',
    readerId: 'uuid?',
    state: 'text',
    byVotes: 'bool',
    votes: 'float8',
    id: 'uuid',
    limit: 'int4',
  },
  columns: QUESTION,
  text: `
    ${SELECT_QUESTION} FROM questions q
    WHERE q.call_id = $callId AND q.state = $state
      AND CASE WHEN $byVotes THEN q.votes < $votes OR (q.votes = $votes AND q.id > $id) ELSE q.id < $id END
    ORDER BY CASE WHEN $byVotes THEN q.votes END DESC, CASE WHEN $byVotes THEN q.id END, q.id DESC LIMIT $limit`,
});

/** It makes the counts exact, without the call's own lock. */
const lockQuestionsOfCall = sql({
  params: { callId: 'text' },
  text: `SELECT FROM pg_advisory_xact_lock(hashtextextended('questions ' || $callId, 0))`,
});

function voteChange(change: string, step: number) {
  return sql({
    prepared: true,
    params: { callId: 'uuid', id: 'uuid', userId: 'uuid' },
    text: `
      WITH question AS (SELECT id FROM questions WHERE id = $id AND call_id = $callId AND state = 'open'),
      changed AS (${change} RETURNING question_id)
      UPDATE questions SET votes = votes + ${step}, revision = revision + 1 WHERE id IN (SELECT question_id FROM changed)`,
  });
}

const addVote = voteChange(
  'INSERT INTO question_votes SELECT id, $userId FROM question ON CONFLICT DO NOTHING',
  1,
);
const withdrawVote = voteChange(
  'DELETE FROM question_votes WHERE question_id IN (SELECT id FROM question) AND user_id = $userId',
  -1,
);

type QuestionRef = Pick<RpcArgs<'questions.vote'>, 'call_id' | 'question_id'>;

function questionView({ askedAt, author, state, ...rest }: ValuesOf<typeof QUESTION>): Question {
  return {
    ...rest,
    state: state as QuestionState,
    asked_at: askedAt.toISOString(),
    author: author && personView(userRef(author)),
  };
}

/** The questions of calls. Its callers check who may do what. `readerId` is null for the backend. */
@Injectable()
export class Questions {
  /** Those for one call wait here, not on its lock, where each would hold a database connection. */
  readonly #asking = new KeyedMutex();

  constructor(
    private readonly db: Database,
    private readonly updates: AudienceUpdates,
  ) {}

  async ask(author: UserRef, request: RpcArgs<'questions.ask'>): Promise<Question> {
    const { call_id: callId, request_id: requestId, text, anonymous } = request;
    const own = { callId, authorId: author.id };
    const { id } = await this.#asking.run(callId, () =>
      this.db.$transaction(async (tx) => {
        await lockQuestionsOfCall.run(tx, { callId });
        const earlier = await tx.question.findMany({
          where: own,
          select: { id: true, requestId: true, askedAt: true },
        });
        const repeat = earlier.find((question) => question.requestId === requestId);
        if (repeat) return repeat;
        if (
          earlier.filter(({ askedAt }) => Date.now() - askedAt.getTime() < 60_000).length >=
          LIMITS.questionsPerMin
        )
          throw new CarillonError(
            'limit_exceeded',
            `You can ask at most ${LIMITS.questionsPerMin} questions in a minute.`,
            {
              details: { reason: 'too_soon' },
            },
          );
        if ((await tx.question.count({ where: { callId } })) >= LIMITS.questionsPerCall)
          throw new CarillonError(
            'limit_exceeded',
            `A call has at most ${LIMITS.questionsPerCall} questions.`,
          );
        return tx.question.create({
          data: { ...own, id: newId(), authorName: author.name, anonymous, text, requestId },
        });
      }),
    );
    this.updates.changed(callId);
    return this.get(author.id, { call_id: callId, question_id: id });
  }

  async get(readerId: string | null, { call_id: callId, question_id: id }: QuestionRef): Promise<Question> {
    const [row] = await oneQuestion.rows(this.db, { callId, id, readerId });
    if (!row) throw new CarillonError('not_found', 'There is no such question.');
    return questionView(row);
  }

  async list(
    readerId: string | null,
    { call_id: callId, state, order, limit, cursor }: RpcArgs<'questions.list'>,
  ): Promise<RpcResult<'questions.list'>> {
    const { rank: votes, id } = readCursor(cursor) ?? { rank: Number.MAX_SAFE_INTEGER, id: MAX };
    const byVotes = order === 'votes';
    const found = await pageOfQuestions.rows(this.db, {
      callId,
      readerId,
      state,
      byVotes,
      votes,
      id,
      limit: limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, { limit }, (last) => cursorOf(last.votes, last.id));
    return { questions: rows.map(questionView), next_cursor };
  }

  async vote(userId: string, request: RpcArgs<'questions.vote'>): Promise<Question> {
    const { call_id: callId, question_id: id, voted } = request;
    if ((await (voted ? addVote : withdrawVote).run(this.db, { callId, id, userId })) > 0)
      this.updates.changed(callId);
    const question = await this.get(userId, request);
    if (question.state !== 'open') throw new CarillonError('conflict', 'That question is no longer open.');
    return question;
  }

  async update(readerId: string | null, request: RpcArgs<'questions.update'>): Promise<Question> {
    const { call_id: callId, question_id: id, state } = request;
    const { count } = await this.db.question.updateMany({
      where: { id, callId, state: { not: state } },
      data: { state, revision: { increment: 1 } },
    });
    if (count > 0) this.updates.changed(callId);
    return this.get(readerId, request);
  }
}
