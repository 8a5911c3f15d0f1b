import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Batcher } from '../platform/batcher.js';
import { Database, type Queries } from '../platform/database/database.js';
import { claim } from '../platform/database/shared-transaction.js';
import { json, sql } from '../platform/database/sql.js';
import { KeyedMutex } from '../platform/keyed-mutex.js';
import { Replicas } from '../platform/replicas.js';
import { type CallRead, CallReader } from './call-reader.js';
import type { PendingChange } from './change-writer.js';
import type { Change } from './change.js';
import { lockChannel, type LockedChannel } from './channel-lock.js';
import { GroupCommit, type Prepare } from './group-commit.js';
import { CallHooks, type ForwardedCommand } from './hooks.js';
import { hasAudience } from './lifecycle/audience-rules.js';
import type { CallStart, Command } from './lifecycle/commands.js';
import type { CallRecord } from './lifecycle/state.js';
import { startCall, transition } from './lifecycle/transition.js';
import { loadViewers } from './rows/read-call.js';

/** The call, or the channel, that a command is for. */
export interface CallTarget extends Pick<CallRead, 'accountSid' | 'id' | 'whole'> {
  /** A command with a key that has been seen before is not run again. */
  requestKey?: string | undefined;
  /** The users whose entries in the audience are read. That of a user whom the command names is read anyway. */
  about?: string[];
}

/** Checks access and gathers a command's facts, while the call is locked. Null leaves the call as it is. */
export type Decide = (call: CallRecord, tx: Queries) => Command | null | Promise<Command | null>;

interface Request {
  target: CallTarget;
  decide: Decide;
}

/** What came of one request in a transaction. Undefined if it was applied. */
type Outcome = CarillonError | ForwardedCommand | undefined;

/** Gives a request's result, after the commit. */
type Reply = () => Promise<CallRecord>;

/** So that a transaction holds the call's lock for milliseconds. */
const MOST_TOGETHER = 200;

/** The subquery takes the lock first, so that the time is read after any wait for it. */
const lockCall = sql({
  batched: true,
  params: { id: 'uuid', accountSid: 'text' },
  columns: { now: 'timestamptz' },
  text: `
    SELECT clock_timestamp() AS now
    FROM (SELECT 1 FROM calls WHERE id = $id AND account_sid = $accountSid FOR NO KEY UPDATE) call`,
});

const lockLiveCall = sql({
  batched: true,
  params: { channelId: 'uuid', requestKey: 'text?', about: 'uuid[]' },
  columns: { id: 'uuid?', handledIn: 'uuid?', now: 'timestamptz', memberIds: json<string[]>() },
  text: `
    SELECT (SELECT id FROM calls WHERE channel_id = $channelId AND status <> 'finished' FOR NO KEY UPDATE) AS id,
      (SELECT call_id FROM handled_requests WHERE key = $requestKey) AS "handledIn", clock_timestamp() AS now,
      to_json(ARRAY(
        SELECT one FROM unnest($about) one
        WHERE (SELECT true FROM channel_members WHERE channel_id = $channelId AND user_id = one))) AS "memberIds"`,
});

function readOf(targets: [CallTarget, ...CallTarget[]]): CallRead {
  return {
    ...targets[0],
    about: targets.flatMap(({ about = [] }) => about),
    requestKeys: targets.flatMap(({ requestKey }) => requestKey ?? []),
  };
}

function replyWith(call: CallRecord, outcome?: Outcome): Reply {
  return typeof outcome === 'function'
    ? outcome
    : () => (outcome ? Promise.reject(outcome) : Promise.resolve(call));
}

function usersNamedBy(command: Command): string[] {
  if (command.type === 'apply_settings') return command.settings.hostIds;
  if (command.type === 'set_many_tracks') return command.legs.map(({ userId }) => userId);
  if ('ring' in command) return [command.ring.user.id];
  if ('user' in command) return [command.user.id];
  return 'userId' in command && command.userId ? [command.userId] : [];
}

/** The one way in which a call changes: lock it, run the life-cycle, and write the changes with their events. */
@Injectable()
export class CallEngine {
  /** Commands for one call wait here, not on its row lock, where each would hold a database connection. */
  readonly #mutex = new KeyedMutex();
  readonly #together = new Batcher<Request, Reply>(async (requests) => {
    const replies: Reply[] = [];
    while (replies.length < requests.length)
      replies.push(
        ...(await this.#commit(requests.slice(replies.length, replies.length + MOST_TOGETHER), true)),
      );
    return replies;
  });

  constructor(
    private readonly db: Database,
    private readonly hooks: CallHooks,
    private readonly reader: CallReader,
    private readonly commits: GroupCommit,
    private readonly replicas: Replicas,
  ) {}

  /** A snapshot as of one version. */
  async read(target: CallTarget): Promise<CallRecord> {
    return (await this.reader.load(this.db, { ...readOf([target]), requestKeys: [] })).call;
  }

  async run(target: CallTarget, decide: Decide): Promise<CallRecord> {
    const [reply] = await this.#commit([{ target, decide }], false);
    return reply!();
  }

  /**
   * As `run`, for a `kind` of command that a crowd gives at once, such as joining. Those that come while the call is busy
   * share its next transaction, and one that comes alone may share another call's. Each succeeds or fails by itself. So
   * `decide` must write nothing, and may run twice.
   */
  async runTogether(kind: string, target: CallTarget, decide: Decide): Promise<CallRecord> {
    return (await this.#together.add(`${kind} ${target.accountSid} ${target.id}`, { target, decide }))();
  }

  /**
   * Starts a call in the channel. If the channel has a live call already, runs a command on that instead. With `together`,
   * both functions are under the terms of `runTogether`. `start` is told which of the target's users belong to the channel.
   */
  async runInChannel(
    target: CallTarget,
    start: (channel: LockedChannel, tx: Queries, memberIds: string[]) => Promise<CallStart>,
    decide: Decide,
    { together = false }: { together?: boolean } = {},
  ): Promise<CallRecord> {
    const { accountSid, id, requestKey, about = [] } = target;
    const [reply] = await this.#transaction(id, together, async (tx) => {
      const channel = await lockChannel(tx, accountSid, id);
      const live = await lockLiveCall.row(tx, { channelId: id, requestKey: requestKey ?? null, about });
      const [callId, now] = [live.handledIn ?? live.id, live.now.getTime()];
      if (callId) return this.#apply(tx, [{ target: { ...target, id: callId }, decide }], now, false);
      const newCall = { ...(await start(channel, tx, live.memberIds)), takesAudience: !this.replicas.mixed };
      const forwarded = this.hooks.get('federation').forwardStart(channel, newCall, requestKey);
      if (forwarded) return { result: [forwarded] };
      const change = { ...startCall(newCall, now), before: undefined, commands: [] };
      return {
        result: [replyWith(change.call)],
        pending: { change, now, requestKeys: requestKey ? [requestKey] : [] },
      };
    });
    return reply!();
  }

  /** Runs `change` with the channel locked, and gives the command that it returns to the live call, if there is one. */
  async changeChannel(
    target: CallTarget,
    change: (channel: LockedChannel, tx: Queries) => Promise<Command>,
  ): Promise<void> {
    const { accountSid, id } = target;
    const [reply] = await this.#transaction(id, false, async (tx) => {
      const command = await change(await lockChannel(tx, accountSid, id), tx);
      const live = await lockLiveCall.row(tx, { channelId: id, requestKey: null, about: [] });
      if (!live.id) return { result: [] };
      const request = { target: { accountSid, id: live.id, whole: true }, decide: () => command };
      return this.#apply(tx, [request], live.now.getTime(), false);
    });
    await reply?.();
  }

  #transaction(id: string, mayShare: boolean, prepare: Prepare<Reply[]>): Promise<Reply[]> {
    return this.#mutex.run(id, () => (mayShare ? this.commits.shared(prepare) : this.commits.alone(prepare)));
  }

  /** Returns a reply for each request that it has dealt with. */
  #commit(requests: Request[], together: boolean): Promise<Reply[]> {
    const { target } = requests[0]!;
    // A crowd's transaction is long, and would hold up the rings that shared it.
    const mayShare = together && requests.length === 1 && !this.reader.isLarge(target.id);
    return this.#transaction(target.id, mayShare, async (tx) => {
      const [locked] = await lockCall.rows(tx, target);
      return this.#apply(tx, requests, locked?.now.getTime() ?? Date.now(), together);
    });
  }

  /** Applies the first request, and as many more as can share its change. The call is locked. */
  async #apply(
    tx: Queries,
    requests: Request[],
    now: number,
    together: boolean,
  ): Promise<{ result: Reply[]; pending: PendingChange }> {
    const read = readOf(requests.map(({ target }) => target) as [CallTarget]);
    claim(tx, read.id);
    const { call, handled } = await this.reader.load(tx, read);
    const change: Change = { before: call, call, commands: [], events: [], subjects: [], viewerEvents: [] };
    const [outcomes, requestKeys, known] = [[] as Outcome[], [] as string[], new Set(read.about)];
    for (const { target, decide } of requests) {
      const { requestKey } = target;
      try {
        const decided = await decide(change.call, tx);
        // A repeat is not run again, but its sender must still be allowed to see the call.
        const isRepeat = requestKey !== undefined && [...handled, ...requestKeys].includes(requestKey);
        const command = isRepeat ? null : decided;
        const forwarded = command && this.hooks.get('federation').forward(change.call, command, requestKey);
        if (command && !forwarded) await this.#extend(tx, change, command, now, known);
        if (requestKey && !isRepeat && !forwarded) requestKeys.push(requestKey);
        outcomes.push(forwarded ?? undefined);
      } catch (error) {
        if (!together || !(error instanceof CarillonError)) throw error;
        outcomes.push(error);
      }
      // Phones, pushes and peers follow each step of the other calls.
      if (!hasAudience(change.call) || change.call.status === 'finished') break;
    }
    return {
      result: outcomes.map((outcome) => replyWith(change.call, outcome)),
      pending: { change, now, requestKeys },
    };
  }

  /** Adds one command's transition to the change. `known` has the users whose entries in the audience have been read. */
  async #extend(
    tx: Queries,
    change: Change,
    command: Command,
    now: number,
    known: Set<string>,
  ): Promise<void> {
    const unread = usersNamedBy(command).filter((id) => !known.has(id));
    if (unread.length > 0 && change.before!.viewerSequence > 0) {
      const viewers = await loadViewers(tx, change.call.id, unread);
      for (const id of unread) known.add(id);
      for (const key of ['before', 'call'] as const)
        change[key] = { ...change[key]!, audience: [...change[key]!.audience, ...viewers] };
    }
    const { call, events, subjects, viewerEvents } = transition(change.call, command, now);
    change.call = call;
    change.commands.push(command);
    change.events.push(...events);
    change.subjects.push(...subjects);
    change.viewerEvents.push(...viewerEvents);
  }
}
