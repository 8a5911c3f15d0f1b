import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { Runtime } from '../platform/runtime.js';
import { CallEngine, type CallTarget, type Decide } from './engine.js';
import { CallHooks } from './hooks.js';
import { Rings } from './rings.js';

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
  params: { callSec: 'float8', memberSec: 'float8' },
  columns: { id: 'uuid', accountSid: 'text' },
  text: `
    SELECT id, account_sid AS "accountSid" FROM calls
    WHERE status <> 'finished' AND (
      alive_at < now() - make_interval(secs => $callSec)
      OR EXISTS (
        SELECT 1 FROM legs l JOIN users u ON u.id = l.user_id
        WHERE l.call_id = calls.id AND l.ended_at IS NULL AND l.alive_at < now() - make_interval(secs => $memberSec)
          AND (calls.home_domain IS NULL OR u.domain = '')))
    LIMIT ${CALLS_PER_PASS}`,
});

/**
 * Ends unanswered rings and silent legs, and fires each call's timers. A deadline is checked again under the call's lock,
 * so every replica can run this.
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
    jobs: Jobs,
  ) {
    scheduler.whileAny(anyDueRing, DEADLINE_CHECK_MS, 'ending unanswered rings', () => this.#endRings());
    scheduler.whileAny(anyDueCall, DEADLINE_CHECK_MS, "firing calls' deadlines", async () =>
      this.#runEach(await dueCalls.rows(db), () => ({ type: 'call_deadlines' })),
    );
    jobs.every(runtime.settings.CARILLON_CLEANER_SEC * 1000, 'the cleaner', () => this.#clean());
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

  async #clean(): Promise<void> {
    const { CARILLON_MEMBER_LIFESPAN_SEC: memberSec, CARILLON_CALL_LIFESPAN_SEC: callSec } =
      this.runtime.settings;
    const listening = this.scheduler.connected;
    // Keep-alives could not be written during an outage, so nobody is dropped until a whole lifespan after it.
    if (!listening || listening.until - listening.since <= memberSec * 1000) return;
    const due = await callsWithSilentLegs.rows(this.db, { callSec, memberSec });
    await this.#runEach(due, () => ({
      type: 'clean',
      lifespans: { memberMs: memberSec * 1000, callMs: callSec * 1000, listening },
    }));
  }

  /** A failure in one call does not delay the others. */
  async #runEach(targets: CallTarget[], decide: Decide): Promise<void> {
    const queue = targets.values();
    const work = async (): Promise<void> => {
      for (const target of queue) {
        await this.engine
          .run(target, decide)
          .catch((err: unknown) =>
            this.runtime.log.warn({ err, call_id: target.id }, 'a deadline could not be fired'),
          );
      }
    };
    await Promise.all(Array.from({ length: CALLS_AT_ONCE }, work));
  }
}
