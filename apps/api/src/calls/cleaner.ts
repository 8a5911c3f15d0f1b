import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { Replicas } from '../platform/replicas.js';
import { Runtime } from '../platform/runtime.js';
import { CallEngine, type CallTarget, type Decide } from './engine.js';
import { CallHooks } from './hooks.js';
import type { Lifespans } from './lifecycle/commands.js';
import { Rings } from './rings.js';
import { heardAt } from './rows/fragments.js';

const DEADLINE_CHECK_MS = 250;
const CALLS_PER_PASS = 500;
const CALLS_AT_ONCE = 4;
const REQUEST_ID_RETENTION_MS = 24 * 3_600_000;

const DUE_RING = `m.state = 'ringing' AND least(m.ring_until, m.reach_by) <= now()`;

const anyDueRing = sql({ text: `SELECT FROM members m WHERE ${DUE_RING}` });

const callsWithDueRings = sql({
  columns: { id: 'uuid', accountSid: 'text' },
  text: `
    SELECT DISTINCT c.id, c.account_sid AS "accountSid" FROM members m JOIN calls c ON c.id = m.call_id
    WHERE ${DUE_RING} LIMIT ${CALLS_PER_PASS}`,
});

/** The index `calls_due` has this expression. A mirror leaves all but the warning to its home. */
const DUE_CALL = `
  status <> 'finished' AND
  least(warn_at, CASE WHEN home_domain IS NULL THEN least(ends_at, unlock_at, abandon_at, breakouts_end_at) END) <= now()`;

const anyDueCall = sql({ text: `SELECT FROM calls WHERE ${DUE_CALL}` });

const dueCalls = sql({
  columns: { id: 'uuid', accountSid: 'text' },
  text: `SELECT id, account_sid AS "accountSid" FROM calls WHERE ${DUE_CALL} LIMIT ${CALLS_PER_PASS}`,
});

/** In a mirror, a remote user's leg is left for the home to time out. */
const callsWithSilentLegs = sql({
  prepared: true,
  params: { callSec: 'float8', memberSec: 'float8' },
  columns: { id: 'uuid', accountSid: 'text' },
  text: `
    WITH heard AS MATERIALIZED (
      SELECT l.call_id, l.user_id, ${heardAt('l.id', 'l.alive_at')} AS at FROM legs l
      WHERE l.ended_at IS NULL AND l.alive_at < now() - make_interval(secs => least($callSec, $memberSec)))
    SELECT c.id, c.account_sid AS "accountSid" FROM heard JOIN calls c ON c.id = heard.call_id
    WHERE heard.at < now() - make_interval(secs => $memberSec)
      AND (c.home_domain IS NULL OR (SELECT domain FROM users WHERE id = heard.user_id) = '')
    UNION
    SELECT id, account_sid FROM calls
    WHERE status <> 'finished' AND viewer_count = 0 AND alive_at < now() - make_interval(secs => $callSec)
      AND id NOT IN (SELECT call_id FROM heard WHERE at >= now() - make_interval(secs => $callSec))
    LIMIT ${CALLS_PER_PASS}`,
});

const VIEWERS_AT_ONCE = 500;
const viewersToDrop = (condition: string): string => `
  SELECT c.id, c.account_sid AS "accountSid", ARRAY(
    SELECT user_id FROM viewers v WHERE v.call_id = c.id AND v.leg_id IS NOT NULL AND ${condition} LIMIT ${VIEWERS_AT_ONCE}) AS about
  FROM calls c WHERE c.viewer_count > 0`;
const SOME_VIEWERS = { id: 'uuid', accountSid: 'text', about: 'uuid[]' } as const;

const silentViewers = sql({
  prepared: true,
  params: { memberSec: 'float8' },
  columns: SOME_VIEWERS,
  text: viewersToDrop(`${heardAt('v.leg_id', 'v.alive_at')} < now() - make_interval(secs => $memberSec)`),
});

const anyFinishedAudience = sql({ text: `SELECT FROM calls WHERE viewer_count > 0 AND status = 'finished'` });
const finishedAudiences = sql({
  columns: SOME_VIEWERS,
  text: `${viewersToDrop('true')} AND c.status = 'finished'`,
});

/**
 * Ends unanswered rings and silent legs, and fires each call's timers. A deadline is checked again under the call's lock,
 * so every replica can run this. The search for silent legs reads them all, and is left to the oldest.
 */
@Injectable()
export class Cleaner {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly scheduler: Scheduler,
    private readonly hooks: CallHooks,
    private readonly replicas: Replicas,
    jobs: Jobs,
  ) {
    scheduler.whileAny(anyDueRing, DEADLINE_CHECK_MS, 'ending unanswered rings', () => this.#endRings());
    scheduler.whileAny(anyDueCall, DEADLINE_CHECK_MS, "firing calls' deadlines", async () =>
      this.#runEach(
        (await dueCalls.rows(db)).map((call) => ({ ...call, whole: true })),
        () => ({ type: 'call_deadlines' }),
      ),
    );
    const { CARILLON_CLEANER_SEC: cleanerSec, CARILLON_MEMBER_LIFESPAN_SEC: memberSec } = runtime.settings;
    jobs.every(cleanerSec * 1000, 'the cleaner', () => this.#dropMembers());
    jobs.every(Math.max(cleanerSec, memberSec / 3) * 1000, 'dropping silent viewers', () =>
      this.#dropViewers(),
    );
    scheduler.whileAny(anyFinishedAudience, DEADLINE_CHECK_MS, "closing finished calls' audiences", () =>
      this.#closeAudiences(),
    );
    jobs.every(60_000, 'deleting old request ids', () =>
      db.handledRequest.deleteMany({
        where: { createdAt: { lt: new Date(Date.now() - REQUEST_ID_RETENTION_MS) } },
      }),
    );
  }

  async #endRings(): Promise<void> {
    const due = await callsWithDueRings.rows(this.db);
    await this.#runEach(due, async (call, tx) => {
      const offlineIds = call.members.filter(({ reachBy }) => reachBy !== null).map(({ user }) => user.id);
      const pushes = await this.hooks.get('pushProgress')(tx, call, offlineIds);
      return {
        type: 'ring_deadlines',
        reachable: [
          ...pushes.sent,
          ...(await this.hooks.get('federation').connectedRemoteUserIds(tx, call.id)),
          ...(await this.rings.reachable(tx, offlineIds)),
        ],
        pushPending: pushes.pending,
      };
    });
  }

  /** Undefined while this replica cannot tell that anyone is silent. */
  #lifespans(): Lifespans | undefined {
    const { CARILLON_MEMBER_LIFESPAN_SEC: memberSec, CARILLON_CALL_LIFESPAN_SEC: callSec } =
      this.runtime.settings;
    const listening = this.scheduler.connected;
    // No replica could vouch for its legs during an outage, so nobody is dropped until a whole lifespan after it.
    if (!listening || listening.until - listening.since <= memberSec * 1000) return undefined;
    return this.replicas.leads
      ? { memberMs: memberSec * 1000, callMs: callSec * 1000, listening }
      : undefined;
  }

  async #dropMembers(): Promise<void> {
    const lifespans = this.#lifespans();
    if (!lifespans) return;
    const due = await callsWithSilentLegs.rows(this.db, {
      callSec: lifespans.callMs / 1000,
      memberSec: lifespans.memberMs / 1000,
    });
    await this.#runEach(
      due.map((call) => ({ ...call, whole: true })),
      () => ({ type: 'clean', lifespans }),
    );
  }

  async #dropViewers(): Promise<void> {
    for (let lifespans; (lifespans = this.#lifespans());) {
      const calls = await silentViewers.rows(this.db, { memberSec: lifespans.memberMs / 1000 });
      const command = { type: 'drop_viewers', lifespans } as const;
      const done = await this.#runEach(
        calls.filter(({ about }) => about.length > 0),
        () => command,
      );
      if (done === 0 || calls.every(({ about }) => about.length < VIEWERS_AT_ONCE)) return;
    }
  }

  /** Ending a call does not wait for this, so it costs the same with any audience. */
  async #closeAudiences(): Promise<void> {
    for (let done = 1; done > 0 && this.replicas.leads;)
      done = await this.#runEach(
        (await finishedAudiences.rows(this.db)).filter(({ about }) => about.length > 0),
        () => ({ type: 'drop_viewers' }),
      );
  }

  /** A failure in one call does not delay the others. Returns how many succeeded. */
  async #runEach(targets: CallTarget[], decide: Decide): Promise<number> {
    const queue = targets.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const target of queue) {
        await this.engine.run(target, decide).then(
          () => done++,
          (err: unknown) =>
            this.runtime.log.warn({ err, call_id: target.id }, 'a deadline could not be fired'),
        );
      }
    };
    await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));
    return done;
  }
}
