import type { Poll as WirePoll, RpcResult, Signal } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { Emitter } from '../core/emitter.js';
import { isError } from '../core/errors.js';
import { type Camel, camel } from '../core/model.js';
import { Reconciler } from '../core/reconciler.js';
import { shouldFetchAgain } from './chat.js';

export interface Poll extends Camel<WirePoll> {
  /** This user's vote, as positions in `options`. Empty if they have not voted. */
  readonly ownChoices: readonly number[];
}

export interface PollEvents {
  /** An open poll is seen for the first time: it is new, or this device has just joined. */
  opened: (poll: Poll) => void;
  /** A poll closed while this device was in the call, so it has its final results. */
  closed: (poll: Poll) => void;
  deleted: (poll: Poll) => void;
  /** Anything in `all` changed, such as a poll's totals. */
  change: () => void;
}

/** A call's polls, each at its newest revision, whether that came in a signal, a reply or a list. */
export class PollList extends Emitter<PollEvents> {
  all: readonly Poll[] = [];
  readonly #connection: Connection;
  readonly #callId: string;
  readonly #fetching: Reconciler;
  /** A signal that was overtaken must not bring one back. */
  readonly #deleted = new Set<string>();
  /** By poll id: the votes made since the latest list was asked for, which that list may lack. */
  readonly #newVotes = new Map<string, readonly number[]>();
  #fetched = false;
  #closed = false;

  constructor(connection: Connection, callId: string) {
    super();
    this.#connection = connection;
    this.#callId = callId;
    this.#fetching = new Reconciler(connection.retry, () => this.#fetch());
  }

  /** Returns whether the signal was about polls. */
  handleSignal(signal: Signal): boolean {
    if (signal.event === 'poll.updated') this.update(signal.poll);
    else if (signal.event === 'poll.deleted') this.remove(signal.poll_id);
    else if (signal.event === 'poll.voted') this.setVote(signal.poll_id, signal.choices);
    else return false;
    return true;
  }

  catchUp(): void {
    if (this.#connection.hello.features?.includes('polls')) this.#fetching.wake();
  }

  close(): void {
    this.#closed = true;
    this.#fetching.stop();
  }

  /** Returns the newest copy. */
  update(wire: WirePoll, listedChoices?: readonly number[]): Poll {
    const known = this.#find(wire.id);
    const ownChoices = this.#newVotes.get(wire.id) ?? listedChoices ?? known?.ownChoices ?? [];
    const poll = { ...(known && known.revision >= wire.revision ? known : camel(wire)), ownChoices };
    if (this.#closed || this.#deleted.has(poll.id)) return poll;
    // Ids sort by time.
    this.all = [...this.all.filter((other) => other !== known), poll].sort((a, b) => (a.id < b.id ? -1 : 1));
    if (!known && !poll.closedAt) this.emit('opened', poll);
    else if (poll.closedAt && (known ? !known.closedAt : this.#fetched)) this.emit('closed', poll);
    this.emit('change');
    return poll;
  }

  remove(id: string): void {
    const known = this.#find(id);
    this.#deleted.add(id);
    if (!known || this.#closed) return;
    this.all = this.all.filter((other) => other !== known);
    this.emit('deleted', known);
    this.emit('change');
  }

  setVote(id: string, choices: readonly number[]): void {
    if (this.#closed) return;
    const ownChoices = [...choices].sort((a, b) => a - b);
    this.#newVotes.set(id, ownChoices);
    this.all = this.all.map((poll) => (poll.id === id ? { ...poll, ownChoices } : poll));
    this.emit('change');
  }

  #find(id: string): Poll | undefined {
    return this.all.find((poll) => poll.id === id);
  }

  async #fetch(): Promise<boolean> {
    // A poll that arrives meanwhile may be newer than the list, so its absence there means nothing.
    const before = this.all;
    this.#newVotes.clear();
    let polls: RpcResult<'polls.list'>['polls'];
    try {
      ({ polls } = await this.#connection.attempt('polls.list', { call_id: this.#callId }));
    } catch (error) {
      return !shouldFetchAgain(error) && !isError(error, 'peer_unreachable');
    }
    for (const { id } of before) if (!polls.some((poll) => poll.id === id)) this.remove(id);
    for (const { own_choices, ...poll } of polls) this.update(poll, own_choices);
    this.#fetched = true;
    return true;
  }
}
