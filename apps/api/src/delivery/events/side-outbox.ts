import { eventSubject, type ViewerCloudEvent } from '@carillon/protocol';
import { Bus, Loop } from '@carillon/service';
import { jetstream, type JetStreamClient } from '@nats-io/jetstream';
import { Injectable } from '@nestjs/common';
import type { SideEvent } from '../../calls/hooks.js';
import { type RowWrite, rowWriter } from '../../platform/database/combined-writes.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Replicas } from '../../platform/replicas.js';
import { Outbox } from './outbox.js';
import { storeMessage } from './store-message.js';

const POLL_MS = 250;
const HELP_AFTER_SEC = 30;
const EVENTS_PER_READ = 500;
const ACK_TIMEOUT_MS = 1500;

const insertEvents = rowWriter<{ account_sid: string; call_id: string; body: string }>(`
  INSERT INTO side_outbox (account_sid, call_id, body)
  SELECT account_sid, call_id, body FROM json_populate_recordset(NULL::side_outbox, $rows) WITH ORDINALITY ORDER BY ordinality`);

const anyEvent = sql({ text: 'SELECT FROM side_outbox' });

/** A call's events are inserted under its lock, so their ids are in order. */
const oldestEvents = sql({
  prepared: true,
  params: { ageSec: 'float8' },
  columns: { id: 'int8', accountSid: 'text', body: 'text' },
  text: `
    SELECT id, account_sid AS "accountSid", body FROM (SELECT * FROM side_outbox ORDER BY id LIMIT ${EVENTS_PER_READ}) oldest
    WHERE (SELECT created_at FROM side_outbox ORDER BY id LIMIT 1) <= clock_timestamp() - make_interval(secs => $ageSec)
    ORDER BY id`,
});

const deleteEvents = sql({
  prepared: true,
  params: { ids: 'int8[]' },
  text: 'DELETE FROM side_outbox WHERE id = ANY($ids)',
});

/** The statement that stores a change's events outside its call's own sequence, if it has any. */
export function sideEventWrites(accountSid: string, callId: string, events: SideEvent[]): RowWrite[] {
  return insertEvents(
    events.map(({ cloudEvent }) => ({
      account_sid: accountSid,
      call_id: callId,
      body: JSON.stringify(cloudEvent),
    })),
  );
}

/**
 * Publishes those events to JetStream, in order. The oldest replica does it, and the others help only when it falls behind.
 * Each starts from the oldest event, and JetStream drops duplicates, so two at once keep the order.
 */
@Injectable()
export class SideOutbox {
  readonly #stream: JetStreamClient;
  readonly #loop: Loop;

  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly replicas: Replicas,
    bus: Bus,
    scheduler: Scheduler,
  ) {
    this.#stream = jetstream(bus.nc, { timeout: ACK_TIMEOUT_MS });
    this.#loop = scheduler.whileAny(anyEvent, POLL_MS, "publishing viewers' events", () => this.#publish());
  }

  async #publish(): Promise<void> {
    if (!this.outbox.canPublish) return;
    const events = await oldestEvents.rows(this.db, { ageSec: this.replicas.leads ? 0 : HELP_AFTER_SEC });
    const ids: bigint[] = [];
    try {
      for (const { id, accountSid, body } of events) {
        const event = JSON.parse(body) as ViewerCloudEvent;
        await storeMessage(this.#stream, eventSubject(accountSid, event.subject, event.type), body, event.id);
        ids.push(id);
      }
    } finally {
      if (ids.length > 0) await deleteEvents.run(this.db, { ids });
    }
    if (ids.length === EVENTS_PER_READ) this.#loop.wake();
  }
}
