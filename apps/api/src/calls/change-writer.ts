import { Injectable } from '@nestjs/common';
import { PresenceChanges } from '../directory/users/presence-changes.js';
import type { Queries } from '../platform/database/database.js';
import { sql, writeAndTest } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { metrics } from '../platform/metrics.js';
import { Runtime } from '../platform/runtime.js';
import { AudienceUpdates } from './audience/audience-updates.js';
import { CallReader } from './call-reader.js';
import { CallVersions } from './call-versions.js';
import { type Change, changedPeople, changedViewers } from './change.js';
import { forIntegrators } from './chat-in-events.js';
import { CallHooks, type SideEvent } from './hooks.js';
import type { CallRecord } from './lifecycle/state.js';
import { messageWrites } from './messages.js';
import { type AddressedEvent, addressEvents } from './recipients.js';
import { callWrites } from './rows/write-call.js';
import { silenceMsOf, stayWrites } from './stays.js';

export interface Written {
  call: CallRecord;
  /** Call it after the commit. */
  afterCommit?: () => void;
}

const insertHandledRequests = sql({
  params: { requestKeys: 'text[]', callId: 'uuid' },
  text: 'INSERT INTO handled_requests (key, call_id) SELECT unnest($requestKeys), $callId',
});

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

  async write(tx: Queries, change: Change, now: number, requestKeys: string[]): Promise<Written> {
    const { before, call } = change;
    if (before && before.channelId !== call.channelId) await this.#createChannel(tx, before, call);
    const events = change.events.length > 0 ? await addressEvents(tx, before, change) : [];
    const sideEvents = sideEventsOf(change);
    const writes = [
      ...callWrites(change, now),
      ...stayWrites(change, now, silenceMsOf(this.runtime.settings)),
      ...(requestKeys.length > 0 ? [insertHandledRequests.bind({ requestKeys, callId: call.id })] : []),
      ...messageWrites(change.events),
      ...this.hooks.get('outbox').writes(call.accountSid, events),
      ...this.hooks.get('sideEventWrites')(call.accountSid, call.id, sideEvents),
    ];
    if (writes.length === 0) return { call };
    const audienceChanged = changedViewers(change).length > 0;
    const listeners = this.hooks
      .get('listeners')
      .filter(({ followsAudience }) => events.length > 0 || (followsAudience && audienceChanged));
    const applies = await writeAndTest(
      tx,
      writes,
      listeners.map((listener) => listener.appliesTo(change)),
    );
    if (events.length > 0) await this.hooks.get('federation').record(tx, change);
    const addressed = applies.includes(true) ? await forIntegrators(tx, call.accountSid, events) : [];
    const callbacks: ((() => void) | undefined)[] = [];
    for (const [index, listener] of listeners.entries())
      if (applies[index])
        callbacks.push(await listener.onChange(tx, { ...change, addressed, sideEvents, now }));
    return { call, afterCommit: () => this.#announce(change, events, callbacks) };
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
