import type { RpcResult, Vote as WireVote } from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import { type Camel, camel } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import type { CallDriver } from './call-driver.js';
import type { Poll, PollEvents } from './poll-list.js';

export type Vote = Camel<WireVote>;

export interface NewPoll {
  question: string;
  options: readonly string[];
  /** Whether a vote can have several options. Default: false. */
  multiple?: boolean;
  /** If not, hosts and the backend can list who voted for what. Default: false. */
  anonymous?: boolean;
  /** If not, the results are hidden from everyone until the poll closes. Default: true. */
  liveResults?: boolean;
}

/** A call's polls. Every joined member can vote, and the other commands are for hosts. */
export class Polls extends Emitter<PollEvents> {
  readonly #driver: CallDriver;
  #lastVote: Promise<unknown> = Promise.resolve();

  /** Do not construct it. Use `call.polls`. */
  constructor(driver: CallDriver) {
    super();
    this.#driver = driver;
    for (const name of ['opened', 'closed', 'deleted'] as const)
      driver.polls.on(name, (poll) => this.emit(name, poll));
    driver.polls.on('change', () => this.emit('change'));
  }

  /** Oldest first. */
  get all(): readonly Poll[] {
    return this.#driver.polls.all;
  }

  async create({ question, options, multiple, anonymous, liveResults }: NewPoll): Promise<Poll> {
    const args = { question, options: [...options], multiple, anonymous, live_results: liveResults };
    const { poll } = await this.#driver.request('polls.create', { ...args, request_id: randomId() });
    return this.#driver.polls.update(poll);
  }

  /** `choices` are positions in the poll's `options`. They replace an earlier vote, and none withdraws it. */
  vote(pollId: string, choices: readonly number[]): Promise<void> {
    const args = { poll_id: pollId, choices: [...choices] };
    const voting = this.#lastVote.then(async () => {
      await this.#driver.request('polls.vote', args);
      this.#driver.polls.setVote(pollId, args.choices);
    });
    // One at a time, so that the last vote made is the one that counts.
    this.#lastVote = Promise.allSettled([voting]);
    return voting;
  }

  /** Who voted for what, fetched a page at a time. It is refused for an anonymous poll, and while results are hidden. */
  async *votes(pollId: string): AsyncIterable<Vote> {
    let cursor: string | null = null;
    do {
      const page: RpcResult<'polls.votes'> = await this.#driver.request('polls.votes', {
        poll_id: pollId,
        cursor,
      });
      yield* camel(page.votes);
      cursor = page.next_cursor;
    } while (cursor);
  }

  /** Ends the voting, and shows everyone the results. */
  async close(pollId: string): Promise<Poll> {
    return this.#driver.polls.update((await this.#driver.request('polls.close', { poll_id: pollId })).poll);
  }

  async delete(pollId: string): Promise<void> {
    await this.#driver.request('polls.delete', { poll_id: pollId });
    this.#driver.polls.remove(pollId);
  }
}
