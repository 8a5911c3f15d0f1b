import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { PresenceChanges } from '../directory/users/presence-changes.js';
import { Database, type Queries } from '../platform/database/database.js';
import { sql, writeAndTest } from '../platform/database/sql.js';
import { KeyedMutex } from '../platform/keyed-mutex.js';
import { metrics } from '../platform/metrics.js';
import { Runtime } from '../platform/runtime.js';
import { callWrites, loadCall } from './call-rows.js';
import type { Change } from './change.js';
import { lockChannel, type LockedChannel } from './channel-lock.js';
import { forIntegrators } from './chat-in-events.js';
import { CallHooks, type ForwardedCommand } from './hooks.js';
import type { CallStart, Command } from './lifecycle/commands.js';
import type { CallRecord } from './lifecycle/state.js';
import { startCall, transition } from './lifecycle/transition.js';
import { messageWrites } from './messages.js';
import { type AddressedEvent, addressEvents } from './recipients.js';
import { silenceMsOf, stayWrites } from './stays.js';

/** The call, or the channel, that a command is for. */
export interface CallTarget {
  accountSid: string;
  id: string;
  /** A command with a key that has been seen before is not run again. */
  requestKey?: string | undefined;
}

/** Checks access and gathers a command's facts, while the call is locked. Null leaves the call as it is. */
export type Decide = (call: CallRecord, tx: Queries) => Command | null | Promise<Command | null>;

interface Committed {
  before?: CallRecord | undefined;
  call: CallRecord;
  events?: AddressedEvent[];
  afterCommit?: ((() => void) | undefined)[];
}

/** The subquery takes the lock first, so that the time is read after any wait for it. */
const lockCall = sql({
  prepared: true,
  params: { id: 'uuid', accountSid: 'text' },
  columns: { now: 'timestamptz' },
  text: `
    SELECT clock_timestamp() AS now
    FROM (SELECT 1 FROM calls WHERE id = $id AND account_sid = $accountSid FOR NO KEY UPDATE) call`,
});

const lockLiveCall = sql({
  prepared: true,
  params: { channelId: 'uuid', requestKey: 'text?' },
  columns: { id: 'uuid?', handledIn: 'uuid?', now: 'timestamptz' },
  text: `
    SELECT (SELECT id FROM calls WHERE channel_id = $channelId AND status <> 'finished' FOR NO KEY UPDATE) AS id,
      (SELECT call_id FROM handled_requests WHERE key = $requestKey) AS "handledIn", clock_timestamp() AS now`,
});

const insertHandledRequest = sql({
  params: { requestKey: 'text', callId: 'uuid' },
  text: 'INSERT INTO handled_requests (key, call_id) VALUES ($requestKey, $callId)',
});

/** The one way in which a call changes: lock it, run the life-cycle, and write the changes with their events. */
@Injectable()
export class CallEngine {
  /** Commands for one call wait here, not on its row lock, where each would hold a database connection. */
  readonly #mutex = new KeyedMutex();

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly presence: PresenceChanges,
    private readonly hooks: CallHooks,
  ) {}

  /** A snapshot as of one version. */
  async read({ accountSid, id }: CallTarget): Promise<CallRecord> {
    return (await this.#load(this.db, { accountSid, id })).call;
  }

  run(target: CallTarget, decide: Decide): Promise<CallRecord> {
    return this.#commit(target, async (tx) => {
      const [locked] = await lockCall.rows(tx, target);
      const { call, repeated } = await this.#load(tx, target);
      const command = await decide(call, tx);
      // A repeat is not run again, but its sender must still be allowed to see the call.
      if (repeated) return { call };
      return this.#apply(tx, call, command, locked?.now.getTime() ?? Date.now(), target);
    });
  }

  /** Starts a call in the channel. If the channel has a live call already, runs a command on that instead. */
  runInChannel(
    target: CallTarget,
    start: (channel: LockedChannel, tx: Queries) => Promise<CallStart>,
    decide: Decide,
  ): Promise<CallRecord> {
    return this.#commit(target, async (tx) => {
      const { accountSid, id, requestKey } = target;
      const channel = await lockChannel(tx, accountSid, id);
      const live = await lockLiveCall.row(tx, { channelId: id, requestKey: requestKey ?? null });
      if (live.handledIn) {
        const { call } = await this.#load(tx, { accountSid, id: live.handledIn });
        await decide(call, tx);
        return { call };
      }
      const now = live.now.getTime();
      if (!live.id) {
        const newCall = await start(channel, tx);
        return (
          this.hooks.get('federation').forwardStart(channel, newCall, requestKey) ??
          this.#write(tx, { ...startCall(newCall, now), before: undefined, command: undefined }, now, target)
        );
      }
      const { call } = await this.#load(tx, { accountSid, id: live.id });
      return this.#apply(tx, call, await decide(call, tx), now, target);
    });
  }

  /** Runs `change` with the channel locked, and gives the command that it returns to the live call, if there is one. */
  async changeChannel(
    target: CallTarget,
    change: (channel: LockedChannel, tx: Queries) => Promise<Command>,
  ): Promise<void> {
    const { accountSid, id } = target;
    const committed = await this.#mutex.run(id, () =>
      this.db.$transaction(async (tx) => {
        const command = await change(await lockChannel(tx, accountSid, id), tx);
        const live = await lockLiveCall.row(tx, { channelId: id, requestKey: null });
        if (!live.id) return undefined;
        const { call } = await this.#load(tx, { accountSid, id: live.id });
        return this.#apply(tx, call, command, live.now.getTime(), target);
      }),
    );
    if (committed) await this.#afterCommit(committed);
  }

  async #load(
    db: Queries,
    { accountSid, id, requestKey }: CallTarget,
  ): Promise<{ call: CallRecord; repeated: boolean }> {
    const found = await loadCall(db, id, requestKey ?? null);
    if (found?.call.accountSid !== accountSid) throw new CarillonError('not_found', 'There is no such call.');
    return found;
  }

  async #apply(
    tx: Queries,
    before: CallRecord,
    command: Command | null,
    now: number,
    target: CallTarget,
  ): Promise<Committed | ForwardedCommand> {
    const forwarded = command && this.hooks.get('federation').forward(before, command, target.requestKey);
    if (forwarded) return forwarded;
    const result = command ? transition(before, command, now) : { call: before, events: [], subjects: [] };
    return this.#write(tx, { ...result, before, command: command ?? undefined }, now, target);
  }

  async #write(tx: Queries, change: Change, now: number, { requestKey }: CallTarget): Promise<Committed> {
    const { before, call } = change;
    // An invitation moves a direct call to a group channel of its own.
    if (before && before.channelId !== call.channelId) {
      const members = { createMany: { data: before.members.map(({ user }) => ({ userId: user.id })) } };
      await tx.channel.create({
        data: {
          id: call.channelId,
          accountSid: call.accountSid,
          kind: 'group',
          homeDomain: call.homeDomain,
          members,
        },
      });
    }
    const events = change.events.length > 0 ? await addressEvents(tx, before, change) : [];
    const writes = [
      ...callWrites(before, call, now),
      ...stayWrites(change, now, silenceMsOf(this.runtime.settings)),
      ...(requestKey ? [insertHandledRequest.bind({ requestKey, callId: call.id })] : []),
      ...messageWrites(change.events),
      ...this.hooks.get('outbox').writes(call.accountSid, events),
    ];
    if (writes.length === 0) return { call };
    const listeners = this.hooks.get('listeners');
    const tests = listeners.map((listener) => listener.appliesTo(change));
    const applies = await writeAndTest(tx, writes, tests);
    if (events.length === 0) return { call };

    await this.hooks.get('federation').record(tx, change);
    const addressed = applies.includes(true) ? await forIntegrators(tx, call.accountSid, events) : [];
    const afterCommit = [];
    for (const [index, listener] of listeners.entries())
      if (applies[index]) afterCommit.push(await listener.onChange(tx, { ...change, addressed, now }));
    return { before, call, events, afterCommit };
  }

  async #commit(
    { id }: CallTarget,
    work: (tx: Queries) => Promise<Committed | ForwardedCommand>,
  ): Promise<CallRecord> {
    return this.#afterCommit(await this.#mutex.run(id, () => this.db.$transaction(work)));
  }

  async #afterCommit(committed: Committed | ForwardedCommand): Promise<CallRecord> {
    if (typeof committed === 'function') return committed();
    const { before, call, events, afterCommit = [] } = committed;
    if (!events) return call;

    this.hooks.get('outbox').send(call.accountSid, events);
    this.hooks.get('federation').committed(call);
    for (const callback of afterCommit) callback?.();
    const joinedOrLeft = call.members.filter(
      ({ state }, index) => (state === 'joined') !== (before?.members[index]?.state === 'joined'),
    );
    this.presence.publish(joinedOrLeft.map(({ user }) => user.id));
    for (const { event } of events) {
      metrics.events.inc({ event: event.event });
      const level = event.event === 'call.started' || event.event === 'call.finished' ? 'info' : 'debug';
      this.runtime.log[level](
        { call_id: call.id, version: event.call.version, reason: event.reason ?? undefined },
        event.event,
      );
    }
    return call;
  }
}
