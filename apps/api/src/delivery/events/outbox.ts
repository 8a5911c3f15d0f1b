import { setTimeout as sleep } from 'node:timers/promises';
import { type CallEvent, eventSubject } from '@carillon/protocol';
import { Bus, ensureEventStream, type Loop } from '@carillon/service';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import { headers } from '@nats-io/transport-node';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { EventOutbox } from '../../calls/hooks.js';
import type { AddressedEvent } from '../../calls/recipients.js';
import { Database, PREPARED } from '../../platform/database/database.js';
import { type BoundStatement, json, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { metrics } from '../../platform/metrics.js';
import { Runtime } from '../../platform/runtime.js';
import { cloudEvent } from './cloud-event.js';
import { LiveEvents, NEWS_SEC } from './live-events.js';

const SWEEP_MS = 250;
/** Marks wait this long for others, to share a statement. */
const MARK_MS = 40;
const EVENTS_PER_READ = 500;
const CALLS_PER_SWEEP = 32;
const ACK_TIMEOUT_MS = 1500;
/** An event can become visible this long after the time in its row. */
const COMMIT_LAG_MS = 3000;

const insertEvents = sql({
  params: {
    accountSid: 'text',
    rows: json<(AddressedEvent & { call_id: string; sequence: number })[]>(),
  },
  text: `
    INSERT INTO outbox (call_id, sequence, account_sid, audience, event)
    SELECT call_id, sequence, $accountSid, audience, event FROM json_populate_recordset(NULL::outbox, $rows)`,
});

const overdueEvents = sql({
  text: `SELECT FROM outbox WHERE NOT stored AND created_at < now() - interval '${SWEEP_MS} ms'`,
});

interface Pending extends AddressedEvent {
  accountSid: string;
  news: boolean;
}

/**
 * Carries committed events to JetStream and to sockets.
 *
 * Replicas need no lock for this. Each publishes a call's pending events in order, and waits for one to be
 * acknowledged before it sends the next; JetStream drops the copies by their id.
 */
@Injectable()
export class Outbox implements EventOutbox {
  readonly #stream: JetStreamClient;
  readonly #sweeper: Loop;
  /** The calls being drained: the events that are known to be next, and whether the table has more. */
  readonly #draining = new Map<string, { known: Pending[]; more: boolean }>();
  /** Each call's last version that has been stored, or is being. */
  readonly #sentUpTo = new LRUCache<string, number>({ max: 10_000 });
  /** Each call's last version that has been stored, and that the table does not say so of yet. */
  readonly #unmarked = new Map<string, number>();
  readonly #marking: Loop;
  #streamWorks = false;
  /** Whether the last sweep found anything. */
  #behind = false;
  /** While events are read from the table and not from NATS: the database's time at the last reading. */
  #readAt: Date | null | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly live: LiveEvents,
    jobs: Jobs,
    scheduler: Scheduler,
  ) {
    this.#stream = jetstream(bus.nc, { timeout: ACK_TIMEOUT_MS });
    this.#sweeper = scheduler.whileAny(overdueEvents, SWEEP_MS, 'sweeping the outbox', () => this.#sweep());
    this.#marking = jobs.every(5000, 'marking stored events', () => this.#mark());
    jobs.every(SWEEP_MS, 'setting up the event stream', () => {
      if (!this.flowing || this.#readAt !== undefined || this.#behind) this.#sweeper.wake();
      return this.#checkStream();
    });
    jobs.every(
      5000,
      'trimming the outbox',
      () =>
        db.$executeRaw`DELETE FROM outbox WHERE stored AND created_at < now() - make_interval(secs => ${NEWS_SEC})`,
    );
    bus.onReconnect(() => {
      this.#readAt ??= null;
      this.#sweeper.wake();
      live.askToResync();
    });
  }

  get flowing(): boolean {
    return this.#streamWorks && this.bus.connected;
  }

  /** The statement that stores a change's events, if it has any. */
  writes(accountSid: string, events: AddressedEvent[]): BoundStatement[] {
    const rows = events.map(({ audience, event }) => ({
      call_id: event.call.id,
      sequence: event.call.version,
      audience,
      event,
    }));
    return rows.length > 0 ? [insertEvents.bind({ accountSid, rows })] : [];
  }

  /** Call it once the transaction that wrote the events has committed. */
  send(accountSid: string, events: AddressedEvent[]): void {
    const { id, version } = events[0]!.event.call;
    if (!this.flowing) return this.#sweeper.wake();
    // Where this replica has sent all that went before, it need not read the table to find out what is next.
    const next = version === 1 || this.#sentUpTo.get(id) === version - 1;
    if (next) this.#broadcast(events);
    void this.#drain(
      id,
      next ? events.map((addressed) => ({ ...addressed, accountSid, news: false })) : undefined,
    );
  }

  #broadcast(events: AddressedEvent[]): void {
    for (const addressed of events) {
      this.live.broadcast(addressed);
      const { id, version } = addressed.event.call;
      this.#sentUpTo.set(id, Math.max(version, this.#sentUpTo.get(id) ?? 0));
    }
  }

  async #checkStream(): Promise<void> {
    if (this.#streamWorks || !this.bus.connected) return;
    await ensureEventStream(this.bus.nc, this.runtime.settings);
    this.#streamWorks = true;
  }

  /** Picks up what no wake did: a dead replica's events, and the backlog of an outage. */
  async #sweep(): Promise<void> {
    if (!this.flowing || this.#readAt !== undefined) await this.#deliverFromTable();
    const waiting = await this.db.$queryRaw<{ callId: string; age: number }[]>`
      SELECT call_id AS "callId", extract(epoch FROM clock_timestamp() - created_at)::float8 AS age
      FROM outbox WHERE NOT stored ORDER BY created_at LIMIT ${EVENTS_PER_READ}`;
    this.#behind = waiting.some(({ age }) => age * 1000 > SWEEP_MS);
    metrics.outboxAge.set(waiting[0]?.age ?? 0);
    if (!this.flowing) return;

    const overdue = waiting.filter(({ callId, age }) => age * 1000 > SWEEP_MS && !this.#draining.has(callId));
    const callIds = [...new Set(overdue.map(({ callId }) => callId))].slice(0, CALLS_PER_SWEEP);
    const drained = await Promise.all(callIds.map((callId) => this.#drain(callId)));
    await this.#mark(0);
    if (drained.includes(true)) this.#sweeper.wake();
  }

  /** While NATS is away, and once when it is back, a replica reads the news from the table, so that calls go on. */
  async #deliverFromTable(): Promise<void> {
    const last = this.flowing;
    const [{ now }] = await this.db.$queryRaw<[{ now: Date }]>`SELECT now()`;
    // The first reading reaches back over the time that it took to notice.
    const since = new Date(
      Math.max((this.#readAt?.getTime() ?? 0) - COMMIT_LAG_MS, now.getTime() - NEWS_SEC * 1000),
    );
    const news = await this.db.$queryRaw<AddressedEvent[]>`
      SELECT audience::text[], event FROM outbox WHERE created_at > ${since} ORDER BY call_id, sequence`;
    for (const addressed of news) this.live.broadcast(addressed);
    this.#readAt = last ? undefined : now;
  }

  /** Says whether it emptied the call's queue. Without `known`, it reads that from the table. */
  async #drain(callId: string, known?: Pending[]): Promise<boolean> {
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
        await this.#store(pending.accountSid, pending.event);
        this.#unmarked.set(callId, pending.event.call.version);
        this.#marking.wake();
      }
    } catch (err) {
      this.#sentUpTo.delete(callId);
      this.runtime.log.debug({ err, call_id: callId }, 'events stay in the outbox for now');
      return false;
    } finally {
      this.#draining.delete(callId);
    }
  }

  async #readPending(callId: string, state: { known: Pending[]; more: boolean }): Promise<void> {
    state.more = false;
    const pending = await this.db.$queryRaw<Pending[]>`${PREPARED}
      SELECT account_sid AS "accountSid", audience::text[], event, created_at > now() - make_interval(secs => ${NEWS_SEC}) AS news
      FROM outbox WHERE call_id = ${callId}::uuid AND NOT stored AND sequence > ${this.#unmarked.get(callId) ?? 0}
      ORDER BY sequence LIMIT ${EVENTS_PER_READ}`;
    this.#broadcast(pending.filter(({ news }) => news));
    // Any that became known meanwhile follow what had been sent, so a repeat of them does no harm.
    state.known.push(...pending);
    state.more ||= pending.length === EVENTS_PER_READ;
  }

  async #mark(waitMs: number = MARK_MS): Promise<void> {
    if (this.#unmarked.size === 0) return;
    await sleep(waitMs);
    const marks = [...this.#unmarked];
    // Another replica may be marking the same rows, and what is skipped here is found by the sweep.
    await this.db.$executeRaw`${PREPARED}
      UPDATE outbox SET stored = true WHERE ctid = ANY(ARRAY(
        SELECT o.ctid FROM unnest(${marks.map(([id]) => id)}::uuid[], ${marks.map(([, version]) => version)}::int[]) AS m(id, version), LATERAL (
          SELECT ctid FROM outbox WHERE call_id = m.id AND sequence <= m.version AND NOT stored FOR UPDATE SKIP LOCKED) o))`;
    for (const [id, version] of marks) if (this.#unmarked.get(id) === version) this.#unmarked.delete(id);
  }

  async #store(accountSid: string, event: CallEvent): Promise<void> {
    const contentType = headers();
    contentType.set('content-type', 'application/cloudevents+json');
    try {
      await this.#stream.publish(
        eventSubject(accountSid, event.call.id, event.event),
        JSON.stringify(cloudEvent(accountSid, event)),
        { msgID: event.id, headers: contentType, retries: 1 },
      );
    } catch (err) {
      if (this.#streamWorks)
        this.runtime.log.warn({ err, call_id: event.call.id }, 'JetStream did not store an event');
      this.#streamWorks = false;
      throw err;
    }
  }
}
