import { CarillonError } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Poll as PollRow } from '../../generated/client.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Runtime } from '../../platform/runtime.js';
import { CallHooks } from '../hooks.js';
import type { PollChange } from './requests.js';
import { pollView } from './views.js';

const CHECK_MS = 250;
const POLLS_PER_PASS = 200;

const DUE_POLLS = `
  SELECT poll_id AS id FROM poll_votes WHERE NOT counted UNION ALL SELECT id FROM polls WHERE due_at <= now()`;
/** It is in the row, so that the rate is the same however many replicas there are. */
const MAY_PUBLISH = `published_at <= now() - interval '500 ms'`;

const anyDuePoll = sql({ text: DUE_POLLS });

const duePolls = sql({
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM polls WHERE id IN (${DUE_POLLS}) AND ${MAY_PUBLISH} ORDER BY published_at LIMIT ${POLLS_PER_PASS}`,
});

/** Votes go on meanwhile, since their `FOR KEY SHARE` does not conflict with this lock. */
const claimPoll = sql({
  params: { id: 'uuid' },
  text: `SELECT FROM polls WHERE id = $id AND ${MAY_PUBLISH} FOR NO KEY UPDATE SKIP LOCKED`,
});

const awaitVotes = sql({ params: { id: 'uuid' }, text: 'SELECT FROM polls WHERE id = $id FOR UPDATE' });

/** An archived poll keeps its totals, since its votes may be gone. */
const countVotes = sql({
  params: { id: 'uuid' },
  text: `
    WITH votes AS (
      SELECT choices, count(*) AS voters FROM poll_votes WHERE poll_id = $id AND choices <> '{}' GROUP BY choices)
    UPDATE polls SET revision = revision + 1, published_at = clock_timestamp(), due_at = NULL,
      voter_count = CASE WHEN archived THEN voter_count ELSE (SELECT coalesce(sum(voters), 0) FROM votes) END,
      totals = CASE WHEN archived THEN totals ELSE ARRAY(
        SELECT (SELECT coalesce(sum(voters), 0)::int4 FROM votes WHERE choice = ANY(choices))
        FROM generate_series(0, cardinality(options) - 1) choice ORDER BY choice) END
    WHERE id = $id`,
});

const publishAgain = sql({
  params: { id: 'uuid' },
  text: `UPDATE polls SET due_at = now() + interval '2 s' WHERE id = $id AND due_at IS NULL AND NOT archived`,
});

/** Tells this deployment's joined members, in every breakout room, and its viewers. */
export function signalPollChange(bus: Bus, call_id: string, { poll_id, poll }: PollChange): void {
  if (!bus.connected) throw new CarillonError('unavailable', 'NATS is not answering.');
  bus.publish(LIVE.signal, call_id, {
    viewers: true,
    signal: poll ? { event: 'poll.updated', call_id, poll } : { event: 'poll.deleted', call_id, poll_id },
  });
}

/**
 * Counts a poll's votes, and sends the poll to its call. Uncounted votes and `due_at` say what is left to send, so any
 * replica can finish the work of one that died.
 */
@Injectable()
export class PollPublisher {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly hooks: CallHooks,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyDuePoll, CHECK_MS, 'counting votes', async () => {
      for (const { id } of await duePolls.rows(db)) await this.#publishIfFree(id);
    });
  }

  /** Publishes at once. It waits for votes that are being written, so the totals of a closed poll are final. */
  async publish(id: string): Promise<PollRow> {
    const poll = await this.db.$transaction(async (tx) => {
      await awaitVotes.run(tx, { id });
      return this.#count(tx, id);
    });
    this.#send(poll);
    return poll;
  }

  async #publishIfFree(id: string): Promise<void> {
    const poll = await this.db.$transaction(async (tx) =>
      (await claimPoll.run(tx, { id })) > 0 ? this.#count(tx, id) : undefined,
    );
    if (poll) this.#send(poll);
  }

  /** A vote that commits after the first statement stays uncounted, and so causes another round. */
  async #count(tx: Queries, id: string): Promise<PollRow> {
    await tx.pollVote.updateMany({ where: { pollId: id, counted: false }, data: { counted: true } });
    await countVotes.run(tx, { id });
    return tx.poll.findUniqueOrThrow({ where: { id } });
  }

  /** Not awaited, so that a slow peer delays no other poll. */
  #send(poll: PollRow): void {
    const { id, callId } = poll;
    const change = { poll_id: id, poll: poll.deleted ? null : pollView(poll) };
    const send = async (): Promise<void> => {
      signalPollChange(this.bus, callId, change);
      await this.hooks.get('polls').announce(callId, change);
    };
    send()
      .catch((err: unknown) => {
        this.runtime.log.debug({ err, call_id: callId }, 'a poll did not reach everyone, and is sent again');
        return publishAgain.run(this.db, { id });
      })
      .catch((err: unknown) => this.runtime.log.warn({ err, call_id: callId }, 'a poll could not be sent'));
  }
}
