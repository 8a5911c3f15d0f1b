import { setTimeout as sleep } from 'node:timers/promises';
import { type CallEvent, eventSubject } from '@carillon/protocol';
import { Bus, ensureEventStream, type Loop } from '@carillon/service';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { forIntegrators } from '../../calls/chat-in-events.js';
import type { EventOutbox } from '../../calls/hooks.js';
import type { AddressedEvent } from '../../calls/recipients.js';
import { type RowWrite, rowWriter } from '../../platform/database/combined-writes.js';
import { Database } from '../../platform/database/database.js';
import { json, sql, type ValuesOf } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { metrics } from '../../platform/metrics.js';
import { Replicas } from '../../platform/replicas.js';
import { Runtime } from '../../platform/runtime.js';
import { cloudEvent } from './cloud-event.js';
import { LIVE_TTL_SEC, LiveEvents } from './live-events.js';
import { storeMessage } from './store-message.js';

const SWEEP_MS = 250;
const IDLE_CHECK_MS = 1000;
/** Published events wait this long to be marked `stored`, so that one statement marks many. */
const MARK_DELAY_MS = 40;
const EVENTS_PER_READ = 500;
const CALLS_PER_SWEEP = 32;
const ACK_TIMEOUT_MS = 1500;
/** A transaction can commit this long after the `created_at` of its events. */
const COMMIT_LAG_MS = 3000;

/** An audience of this size is stored once for all the events of a change that have it. */
const LARGE_AUDIENCE = 20;

const insertEvents = rowWriter<
  AddressedEvent & { call_id: string; sequence: number; account_sid: string; audience_of: number | null }
>(`
  INSERT INTO outbox (call_id, sequence, account_sid, audience, audience_of, event)
  SELECT call_id, sequence, account_sid, audience, audience_of, event FROM json_populate_recordset(NULL::outbox, $rows)`);

const overdueEvents = sql({
  text: `SELECT FROM outbox WHERE NOT stored AND created_at < now() - interval '${SWEEP_MS} ms'`,
});

const oldestUnstored = sql({
  columns: { callId: 'uuid', age: 'float8' },
  text: `
    SELECT call_id AS "callId", extract(epoch FROM clock_timestamp() - created_at)::float8 AS age
    FROM outbox WHERE NOT stored ORDER BY created_at LIMIT ${EVENTS_PER_READ}`,
});

const STORED_EVENT = {
  accountSid: 'text',
  audience: json<string[] | null>(),
  audienceKey: 'text',
  event: json<CallEvent>(),
  isRecent: 'bool',
} as const;

/** Only the first row with each `audienceKey` has the audience. */
const eventsWhere = (condition: string): string => `
  SELECT account_sid AS "accountSid", event, created_at > now() - interval '${LIVE_TTL_SEC} s' AS "isRecent",
    call_id || ' ' || source AS "audienceKey",
    CASE WHEN row_number() OVER (PARTITION BY call_id, source ORDER BY sequence) = 1
      THEN to_json((SELECT audience FROM outbox WHERE call_id = o.call_id AND sequence = source)) END AS audience
  FROM (SELECT *, coalesce(audience_of, sequence) AS source FROM outbox WHERE ${condition}) o ORDER BY call_id, sequence`;

const unstoredOfCall = sql({
  params: { callId: 'uuid', after: 'int4' },
  columns: STORED_EVENT,
  prepared: true,
  text: eventsWhere(
    `call_id = $callId AND NOT stored AND sequence > $after ORDER BY sequence LIMIT ${EVENTS_PER_READ}`,
  ),
});

const recentEvents = sql({
  params: { since: 'timestamptz' },
  columns: STORED_EVENT,
  text: eventsWhere('created_at > $since'),
});

function withAudiences(rows: ValuesOf<typeof STORED_EVENT>[]): (QueuedEvent & { isRecent: boolean })[] {
  const audiences = new Map(
    rows.flatMap(({ audienceKey, audience }) => (audience ? [[audienceKey, audience]] : [])),
  );
  return rows.map((row) => ({ ...row, audience: audiences.get(row.audienceKey) ?? [] }));
}

/**
 * Another replica may be marking the same rows. The sweep finds any that are skipped here and stay unmarked. With `NOT stored`,
 * the planner would read the index of all pending events for each call.
 */
const markStored = sql({
  params: { ranges: json<({ id: string } & VersionRange)[]>() },
  prepared: true,
  text: `
    UPDATE outbox SET stored = true WHERE ctid = ANY(ARRAY(
      SELECT o.ctid FROM json_to_recordset($ranges) AS m(id uuid, first int4, last int4), LATERAL (
        SELECT ctid FROM outbox WHERE call_id = m.id AND sequence BETWEEN m.first AND m.last AND stored IS NOT TRUE
        FOR UPDATE SKIP LOCKED) o
      WHERE m.first * 0 = 0))`,
});

const deleteOldEvents = sql({
  prepared: true,
  text: `DELETE FROM outbox WHERE stored AND created_at < now() - interval '${LIVE_TTL_SEC} s'`,
});

const databaseTime = sql({ columns: { now: 'timestamptz' }, text: 'SELECT now()' });

interface VersionRange {
  first: number;
  last: number;
}

interface QueuedEvent extends AddressedEvent {
  accountSid: string;
}

/**
 * Publishes committed events to JetStream and to sockets.
 *
 * Unlike the tables of `platform/queue`, the outbox needs no lease. Each replica publishes a call's events in order and
 * waits for each acknowledgement, and JetStream drops duplicates by their id.
 */
@Injectable()
export class Outbox implements EventOutbox {
  readonly #stream: JetStreamClient;
  readonly #sweeper: Loop;
  /** By call id: the events to publish next, and whether the table may have more. */
  readonly #draining = new Map<string, { known: QueuedEvent[]; more: boolean }>();
  /** Each call's last version that this replica has sent to sockets, and has published or queued for JetStream. */
  readonly #sentUpTo = new LRUCache<string, number>({ max: 10_000 });
  /** Each call's versions that JetStream has acknowledged, until their rows are marked `stored`. */
  readonly #unmarked = new Map<string, VersionRange>();
  readonly #marking: Loop;
  #streamReady = false;
  /** Whether the last sweep found overdue events. */
  #hasOverdue = false;
  /**
   * The database's time at the last `#deliverFromTable`. Null asks for one more read, and undefined means that NATS is
   * in use.
   */
  #tableReadAt: Date | null | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly live: LiveEvents,
    private readonly replicas: Replicas,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#stream = jetstream(bus.nc, { timeout: ACK_TIMEOUT_MS });
    this.#sweeper = scheduler.whileAny(overdueEvents, SWEEP_MS, 'sweeping the outbox', () => this.#sweep());
    this.#marking = jobs.every(5000, 'marking stored events', () => this.#mark());
    const checking = jobs.every(SWEEP_MS, 'setting up the event stream', () => {
      const isBehind = !this.canPublish || this.#tableReadAt !== undefined || this.#hasOverdue;
      checking.periodMs = isBehind ? SWEEP_MS : IDLE_CHECK_MS;
      if (isBehind) this.#sweeper.wake();
      return this.#checkStream();
    });
    jobs.every(5000, 'trimming the outbox', () => (replicas.leads ? deleteOldEvents.run(db) : undefined));
    bus.onReconnect(() => {
      this.#tableReadAt ??= null;
      this.#sweeper.wake();
      live.askToResync();
    });
  }

  get canPublish(): boolean {
    return this.#streamReady && this.bus.connected;
  }

  /** The statement that stores a change's events, if it has any. */
  writes(accountSid: string, events: AddressedEvent[]): RowWrite[] {
    const storedAt = new Map<string[], number>();
    const rows = events.map(({ audience, event }) => {
      const [sequence, audience_of = null] = [event.call.version, storedAt.get(audience)];
      // Release 0.1.0 reads only a row's own audience.
      if (audience_of === null && audience.length >= LARGE_AUDIENCE && !this.replicas.mixed)
        storedAt.set(audience, sequence);
      return {
        call_id: event.call.id,
        sequence,
        account_sid: accountSid,
        audience: audience_of === null ? audience : [],
        audience_of,
        event,
      };
    });
    return insertEvents(rows);
  }

  /** Call it once the transaction that wrote the events has committed. */
  send(accountSid: string, events: AddressedEvent[]): void {
    const { id, version } = events[0]!.event.call;
    if (!this.canPublish) return this.#sweeper.wake();
    // If this replica sent the previous version, no earlier event is waiting, and the table need not be read.
    const next = version === 1 || this.#sentUpTo.get(id) === version - 1;
    if (next) this.#broadcast(events);
    void this.#drain(id, next ? events.map((addressed) => ({ ...addressed, accountSid })) : undefined);
  }

  #broadcast(events: AddressedEvent[]): void {
    this.live.broadcast(events);
    const { id, version = 0 } = events.at(-1)?.event.call ?? {};
    if (id) this.#sentUpTo.set(id, Math.max(version, this.#sentUpTo.get(id) ?? 0));
  }

  async #checkStream(): Promise<void> {
    if (this.#streamReady || !this.bus.connected) return;
    await ensureEventStream(this.bus.nc, this.runtime.settings);
    this.#streamReady = true;
  }

  /** Publishes what `send` did not: a dead replica's events, and the backlog of an outage. */
  async #sweep(): Promise<void> {
    if (!this.canPublish || this.#tableReadAt !== undefined) await this.#deliverFromTable();
    const waiting = await oldestUnstored.rows(this.db);
    this.#hasOverdue = waiting.some(({ age }) => age * 1000 > SWEEP_MS);
    metrics.outboxAge.set(waiting[0]?.age ?? 0);
    if (!this.canPublish) return;

    const overdue = waiting.filter(({ callId, age }) => age * 1000 > SWEEP_MS && !this.#draining.has(callId));
    const callIds = [...new Set(overdue.map(({ callId }) => callId))].slice(0, CALLS_PER_SWEEP);
    const drained = await Promise.all(callIds.map((callId) => this.#drain(callId)));
    await this.#mark(0);
    if (drained.includes(true)) this.#sweeper.wake();
  }

  /** While NATS is down, and once after it returns, sockets get recent events from the table, so that calls go on. */
  async #deliverFromTable(): Promise<void> {
    const isLastRead = this.canPublish;
    const { now } = await databaseTime.row(this.db);
    // The first read goes back the whole TTL, to cover the time that it took to notice the outage.
    const since = new Date(
      Math.max((this.#tableReadAt?.getTime() ?? 0) - COMMIT_LAG_MS, now.getTime() - LIVE_TTL_SEC * 1000),
    );
    const recent = withAudiences(await recentEvents.rows(this.db, { since }));
    for (const events of Map.groupBy(recent, ({ event }) => event.call.id).values())
      this.live.broadcast(events);
    this.#tableReadAt = isLastRead ? undefined : now;
  }

  /**
   * Publishes a call's events in order, and returns whether it published them all. Without `known`, it reads them from
   * the table.
   */
  async #drain(callId: string, known?: QueuedEvent[]): Promise<boolean> {
    const running = this.#draining.get(callId);
    const state = running ?? { known: [], more: false };
    if (known) state.known.push(...known);
    else state.more = true;
    if (running) return false;
    this.#draining.set(callId, state);
    try {
      for (;;) {
        if (state.known.length === 0 && state.more) await this.#readPending(callId, state);
        const pending = state.known.shift();
        if (!pending && state.more) continue;
        if (!pending) return true;
        for (const { event } of await forIntegrators(this.db, pending.accountSid, [pending]))
          await this.#publish(pending.accountSid, event);
        const last = pending.event.call.version;
        this.#unmarked.set(callId, {
          first: Math.min(last, this.#unmarked.get(callId)?.first ?? last),
          last,
        });
        this.#marking.wake();
      }
    } catch (err) {
      this.#sentUpTo.delete(callId);
      this.runtime.log.debug(
        { err, call_id: callId },
        'events could not be published, and stay in the outbox',
      );
      return false;
    } finally {
      this.#draining.delete(callId);
    }
  }

  async #readPending(callId: string, state: { known: QueuedEvent[]; more: boolean }): Promise<void> {
    state.more = false;
    const pending = withAudiences(
      await unstoredOfCall.rows(this.db, { callId, after: this.#unmarked.get(callId)?.last ?? 0 }),
    );
    this.#broadcast(pending.filter(({ isRecent }) => isRecent));
    // `send` may have queued some of these during the read. That is harmless, because JetStream drops duplicates.
    state.known.push(...pending);
    state.more ||= pending.length === EVENTS_PER_READ;
  }

  async #mark(waitMs: number = MARK_DELAY_MS): Promise<void> {
    if (this.#unmarked.size === 0) return;
    await sleep(waitMs);
    const marks = [...this.#unmarked];
    // No other replica sends a stored event to sockets.
    await this.live.relayed;
    await markStored.run(this.db, { ranges: marks.map(([id, range]) => ({ id, ...range })) });
    for (const [id, range] of marks) {
      const now = this.#unmarked.get(id);
      if (now === range) this.#unmarked.delete(id);
      else if (now?.first === range.first) now.first = Math.min(now.last, range.last + 1);
    }
  }

  async #publish(accountSid: string, event: CallEvent): Promise<void> {
    try {
      await storeMessage(
        this.#stream,
        eventSubject(accountSid, event.call.id, event.event),
        JSON.stringify(cloudEvent(accountSid, event)),
        event.id,
      );
    } catch (err) {
      if (this.#streamReady)
        this.runtime.log.warn({ err, call_id: event.call.id }, 'JetStream did not store an event');
      this.#streamReady = false;
      throw err;
    }
  }
}
