import { isDeepStrictEqual } from 'node:util';
import type { AudienceTotals, Reaction } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Batcher } from '../../platform/batcher.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Runtime } from '../../platform/runtime.js';
import { addReactions } from '../../platform/sockets/audience-signals.js';
import { CallSignals } from '../../platform/sockets/call-signals.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { type Change, changedViewers } from '../change.js';
import { memberView } from '../lifecycle/views.js';

const PERIOD_MS = 500;

const totalsOfCall = sql({
  prepared: true,
  params: { callId: 'uuid' },
  columns: { viewer_count: 'int4', hand_count: 'int4', question_count: 'int4', questions_revision: 'int4' },
  text: `
    SELECT coalesce((SELECT viewer_count FROM calls WHERE id = $callId), 0) AS viewer_count,
      (SELECT count(*)::int4 FROM viewers WHERE call_id = $callId AND hand_raised_at IS NOT NULL) AS hand_count,
      count(*) FILTER (WHERE state = 'open')::int4 AS question_count, coalesce(sum(revision), 0)::int4 AS questions_revision
    FROM questions WHERE call_id = $callId`,
});

type Reactions = Record<string, number>;

/** Gathers what happens to each call, and hands it over at most once in each period. */
class Throttle {
  /** Has an entry while a call's period runs. */
  readonly #gathered = new Map<string, Reactions | undefined>();
  readonly #send: (callId: string, reactions: Reactions) => void;

  constructor(send: (callId: string, reactions: Reactions) => void) {
    this.#send = send;
  }

  add(callId: string, reactions: Reactions): void {
    const isRunning = this.#gathered.has(callId);
    this.#gathered.set(callId, addReactions(this.#gathered.get(callId) ?? {}, reactions));
    if (!isRunning) this.#beginPeriod(callId);
  }

  #beginPeriod(callId: string): void {
    const reactions = this.#gathered.get(callId);
    if (!reactions) return void this.#gathered.delete(callId);
    this.#gathered.set(callId, undefined);
    setTimeout(() => this.#beginPeriod(callId), PERIOD_MS).unref();
    this.#send(callId, reactions);
  }
}

/** Tells a call of its audience in totals, at a rate that does not depend on what the audience does. */
@Injectable()
export class AudienceUpdates {
  readonly #outgoing = new Throttle((callId, reactions) => {
    if (this.bus.connected) this.bus.publish(LIVE.audience, callId, { reactions });
    else this.#incoming.add(callId, reactions);
  });
  readonly #incoming = new Throttle((callId, reactions) => {
    this.totals(callId).then(
      (totals) =>
        this.signals.deliver(callId, {
          viewers: true,
          signal: { event: 'audience.updated', call_id: callId, totals, reactions },
        }),
      (err: unknown) => {
        this.runtime.log.debug({ err, call_id: callId }, "an audience's totals could not be read");
        if (this.sessions.byCall.get(callId).size > 0) this.#incoming.add(callId, {});
      },
    );
  });
  /** Those who ask at the same time share a read. */
  readonly #reading = new Batcher<string, AudienceTotals>(async (callIds) => {
    const totals = await totalsOfCall.row(this.db, { callId: callIds[0] });
    return callIds.map(() => totals);
  });

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly sessions: Sessions,
    private readonly signals: CallSignals,
  ) {
    sessions.follow('call', (callId) =>
      bus.subscribe(LIVE.audience, callId, ({ reactions }) => this.#incoming.add(callId, reactions)),
    );
  }

  totals(callId: string): Promise<AudienceTotals> {
    return this.#reading.add(callId, callId);
  }

  /** Call it after the commit that changed the totals. */
  changed(callId: string): void {
    this.#outgoing.add(callId, {});
  }

  react(callId: string, reaction: Reaction): void {
    this.#outgoing.add(callId, { [reaction]: 1 });
  }

  /** Tells each viewer of their own change, and the call of its new totals. `call.finished` has told them all. */
  announce(change: Change): void {
    const { before, call, viewerEvents } = change;
    if (call.status === 'finished') return;
    const changed = changedViewers(change);
    const handMoved = changed.some(({ was, member }) => (was?.handRaisedAt ?? null) !== member.handRaisedAt);
    if (handMoved || viewerEvents.length > 0) this.changed(call.id);
    for (const { was, member } of changed) {
      const [legId, view] = [was?.legs[0]?.id, memberView(call, member)];
      if (legId && !isDeepStrictEqual(view, memberView(before!, was!)))
        this.signals.toLeg(call.id, legId, {
          event: 'viewer.updated',
          call_id: call.id,
          version: call.version,
          member: view,
        });
    }
  }
}
