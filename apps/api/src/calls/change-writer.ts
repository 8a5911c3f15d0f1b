import { Injectable } from '@nestjs/common';
import { PresenceChanges } from '../directory/users/presence-changes.js';
import { type RowWrite, rowWriter, writeAndTest } from '../platform/database/combined-writes.js';
import type { Queries } from '../platform/database/database.js';
import type { BoundStatement } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { metrics } from '../platform/metrics.js';
import { Runtime } from '../platform/runtime.js';
import { AudienceUpdates } from './audience/audience-updates.js';
import { CallReader } from './call-reader.js';
import { CallVersions } from './call-versions.js';
import { type Change, changedPeople, changedViewers } from './change.js';
import { forIntegrators } from './chat-in-events.js';
import { CallHooks, type ChangeListener, type SideEvent } from './hooks.js';
import type { CallRecord } from './lifecycle/state.js';
import { messageWrites } from './messages.js';
import { type AddressedEvent, addressEvents } from './recipients.js';
import { callWrites } from './rows/write-call.js';
import { silenceMsOf, stayWrites } from './stays.js';

/** A change that is yet to be written. Its call is locked. */
export interface PendingChange {
  change: Change;
  now: number;
  requestKeys: string[];
}

/** A change with its rows, and with each listener's test of whether it applies. */
interface Plan extends PendingChange {
  events: AddressedEvent[];
  sideEvents: SideEvent[];
  writes: RowWrite[];
  tests: Map<ChangeListener, boolean | BoundStatement>;
}

const insertHandledRequests = rowWriter<{ key: string; call_id: string }>(`
  INSERT INTO handled_requests (key, call_id)
  SELECT key, call_id FROM json_populate_recordset(NULL::handled_requests, $rows)`);

function sideEventsOf({ call, viewerEvents }: Change): SideEvent[] {
  return viewerEvents.map(({ userId, sequence, data }) => {
    const id = newId();
    return {
      orderKey: userId,
      cloudEvent: {
        specversion: '1.0',
        id,
        source: `/accounts/${call.accountSid}/calls/${call.id}/viewers`,
        type: data.event,
        subject: call.id,
        time: data.time,
        datacontenttype: 'application/json',
        sequence,
        data: { ...data, id },
      },
    };
  });
}

/** Writes a change with all that follows from it, and tells those who must know once it is committed. */
@Injectable()
export class ChangeWriter {
  constructor(
    private readonly runtime: Runtime,
    private readonly presence: PresenceChanges,
    private readonly hooks: CallHooks,
    private readonly reader: CallReader,
    private readonly versions: CallVersions,
    private readonly audience: AudienceUpdates,
    private readonly scheduler: Scheduler,
  ) {}

  /** Writes the changes of different calls in one statement. Returns what to call for each after the commit. */
  async write(tx: Queries, changes: PendingChange[]): Promise<((() => void) | undefined)[]> {
    const plans: Plan[] = [];
    for (const pending of changes) plans.push(await this.#plan(tx, pending));
    const writes = plans.flatMap((plan) => plan.writes);
    if (writes.length === 0) return [];
    const tests = plans
      .flatMap((plan) => [...plan.tests.values()])
      .filter((test) => typeof test !== 'boolean');
    const passed = await writeAndTest(tx, writes, tests);
    const afterCommits = [];
    for (const plan of plans)
      afterCommits.push(plan.writes.length > 0 ? await this.#follow(tx, plan, passed) : undefined);
    return afterCommits;
  }

  async #plan(tx: Queries, pending: PendingChange): Promise<Plan> {
    const { change, now, requestKeys } = pending;
    const { before, call } = change;
    if (before && before.channelId !== call.channelId) await this.#createChannel(tx, before, call);
    const events = change.events.length > 0 ? await addressEvents(tx, before, change) : [];
    const sideEvents = sideEventsOf(change);
    const writes = [
      ...callWrites(change, now),
      ...stayWrites(change, now, silenceMsOf(this.runtime.settings)),
      ...insertHandledRequests(requestKeys.map((key) => ({ key: key.toWellFormed(), call_id: call.id }))),
      ...messageWrites(change.events),
      ...this.hooks.get('outbox').writes(call.accountSid, events),
      ...this.hooks.get('sideEventWrites')(call.accountSid, call.id, sideEvents),
    ];
    const audienceChanged = changedViewers(change).length > 0;
    const listeners = this.hooks
      .get('listeners')
      .filter(({ followsAudience }) => events.length > 0 || (followsAudience && audienceChanged));
    const tests = new Map(listeners.map((listener) => [listener, listener.appliesTo(change)]));
    return { ...pending, events, sideEvents, writes, tests };
  }

  /** Lets federation and the listeners add to the transaction. */
  async #follow(tx: Queries, plan: Plan, passed: Set<BoundStatement>): Promise<() => void> {
    const { change, events, sideEvents, now } = plan;
    const listeners = [...plan.tests].flatMap(([listener, test]) =>
      (typeof test === 'boolean' ? test : passed.has(test)) ? [listener] : [],
    );
    if (events.length > 0) await this.hooks.get('federation').record(tx, change);
    const addressed = listeners.length > 0 ? await forIntegrators(tx, change.call.accountSid, events) : [];
    const callbacks: ((() => void) | undefined)[] = [];
    for (const listener of listeners)
      callbacks.push(await listener.onChange(tx, { ...change, addressed, sideEvents, now }));
    return () => this.#announce(change, events, callbacks);
  }

  /** An invitation moves a direct call to a group channel of its own. */
  async #createChannel(tx: Queries, before: CallRecord, call: CallRecord): Promise<void> {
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

  #announce(change: Change, events: AddressedEvent[], callbacks: ((() => void) | undefined)[]): void {
    const { call } = change;
    this.reader.update(call);
    this.versions.note(call.id, call.version);
    this.scheduler.hurry();
    if (events.length > 0) {
      this.hooks.get('outbox').send(call.accountSid, events);
      this.hooks.get('federation').committed(call);
    }
    this.audience.announce(change);
    for (const callback of callbacks) callback?.();
    const joinedOrLeft = changedPeople(change).filter(
      ({ was, member }) => (member.state === 'joined') !== (was?.state === 'joined'),
    );
    this.presence.publish(joinedOrLeft.map(({ member }) => member.user.id));
    for (const { data } of change.viewerEvents) metrics.events.inc({ event: data.event });
    for (const { event } of events) {
      metrics.events.inc({ event: event.event });
      const level = event.event === 'call.started' || event.event === 'call.finished' ? 'info' : 'debug';
      this.runtime.log[level](
        { call_id: call.id, version: event.call.version, reason: event.reason ?? undefined },
        event.event,
      );
    }
  }
}
