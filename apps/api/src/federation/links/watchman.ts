import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import type { Link } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Runtime } from '../../platform/runtime.js';
import { callOf, Links } from './links.js';

const MISSED_PULSES = 3;

/** A second, or less where members must be heard from more often. */
export function pulsePeriodMs({ settings }: Runtime): number {
  return Math.min(1000, settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000);
}

const anyOpenLink = sql({ text: `SELECT FROM links WHERE closed_at IS NULL` });

/** Tells a call when one of its links falls silent or heals, and ends a link that stays silent for the member lifespan. */
@Injectable()
export class Watchman {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly links: Links,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyOpenLink, pulsePeriodMs(runtime) / 2, 'watching links to peers', () =>
      this.#look(),
    );
  }

  async lose(link: Link): Promise<void> {
    await this.engine.run(callOf(link), async (_, tx) =>
      (await this.links.close(tx, link)) ? { type: 'lose_peer', domain: link.domain } : null,
    );
  }

  /** A peer that pulses and takes no messages is as good as silent. */
  async #look(): Promise<void> {
    const brokenSec = (MISSED_PULSES * pulsePeriodMs(this.runtime)) / 1000;
    const lostSec = this.runtime.settings.CARILLON_MEMBER_LIFESPAN_SEC;
    const changed = await this.db.$queryRaw<(Link & { silentSec: number })[]>`
      SELECT l.domain, l.id, l.account_sid AS "accountSid", l.call_id AS "callId", sec AS "silentSec"
      FROM links l JOIN calls c ON c.id = l.call_id, LATERAL (
        SELECT extract(epoch FROM now() - least(coalesce(l.heard_at, l.created_at), (
          SELECT created_at FROM link_messages m WHERE (m.domain, m.link_id) = (l.domain, l.id) ORDER BY sequence LIMIT 1)))::float8 AS sec) silence
      WHERE l.closed_at IS NULL AND (sec > ${lostSec} OR (sec > ${brokenSec}) <> (l.domain = ANY(c.cut_off)))`;
    for (const link of changed) {
      const judging =
        link.silentSec > lostSec
          ? this.lose(link)
          : this.engine.run(callOf(link), () => ({
              type: 'cut_off',
              domain: link.domain,
              cutOff: link.silentSec > brokenSec,
            }));
      await judging.catch((err: unknown) =>
        this.runtime.log.warn({ err, call_id: link.callId }, 'a link could not be judged'),
      );
    }
  }
}
