import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Runtime } from '../../platform/runtime.js';
import { linkedCall, type LinkRef, PeerLinks } from './peer-links.js';

const MISSED_HEARTBEATS = 3;

/** One second, or the keep-alive period if that is shorter. */
export function heartbeatPeriodMs({ settings }: Runtime): number {
  return Math.min(1000, settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000);
}

const anyOpenLink = sql({ text: `SELECT FROM links WHERE closed_at IS NULL` });

/**
 * The open links that are lost, or whose state differs from their call's `cut_off`. A link has been stalled since its last
 * heartbeat, or since its oldest unacknowledged message was queued if that is earlier.
 */
const changedLinks = sql({
  params: { cutOffSec: 'float8', lostSec: 'float8' },
  columns: { domain: 'text', id: 'uuid', accountSid: 'text', callId: 'uuid', stalledSec: 'float8' },
  text: `
    SELECT l.domain, l.id, l.account_sid AS "accountSid", l.call_id AS "callId", sec AS "stalledSec"
    FROM links l JOIN calls c ON c.id = l.call_id, LATERAL (
      SELECT extract(epoch FROM now() - least(coalesce(l.heard_at, l.created_at), (
        SELECT created_at FROM link_messages m WHERE (m.domain, m.link_id) = (l.domain, l.id) ORDER BY sequence LIMIT 1
      )))::float8 AS sec) stalled
    WHERE l.closed_at IS NULL AND (sec > $lostSec OR (sec > $cutOffSec) <> (l.domain = ANY(c.cut_off)))`,
});

/**
 * Updates a call's `cut_off` when one of its links stalls or recovers, and closes a link that stalls for the member
 * lifespan.
 */
@Injectable()
export class LinkMonitor {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly links: PeerLinks,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyOpenLink, heartbeatPeriodMs(runtime) / 2, 'monitoring links to peers', () =>
      this.#check(),
    );
  }

  async closeAsLost(link: LinkRef): Promise<void> {
    await this.engine.run(linkedCall(link), async (_, tx) =>
      (await this.links.close(tx, link)) ? { type: 'lose_peer', domain: link.domain } : null,
    );
  }

  async #check(): Promise<void> {
    const cutOffSec = (MISSED_HEARTBEATS * heartbeatPeriodMs(this.runtime)) / 1000;
    const lostSec = this.runtime.settings.CARILLON_MEMBER_LIFESPAN_SEC;
    const changed = await changedLinks.rows(this.db, { cutOffSec, lostSec });
    for (const link of changed) {
      const updating =
        link.stalledSec > lostSec
          ? this.closeAsLost(link)
          : this.engine.run(linkedCall(link), () => ({
              type: 'cut_off',
              domain: link.domain,
              cutOff: link.stalledSec > cutOffSec,
            }));
      await updating.catch((err: unknown) =>
        this.runtime.log.warn(
          { err, call_id: link.callId },
          'a stalled or recovered link could not be applied to its call',
        ),
      );
    }
  }
}
