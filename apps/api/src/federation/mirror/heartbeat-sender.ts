import { LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { heartbeatPeriodMs, LinkMonitor } from '../links/link-monitor.js';
import { PeerLinks } from '../links/peer-links.js';
import { PeerClient } from '../peers/peer-client.js';
import { Peers } from '../peers/peers.js';
import { Mirrors } from './mirrors.js';

/** Stamps the mirror links that are due a heartbeat, so that only one replica sends it, and returns their local legs. */
const claimHeartbeats = sql({
  params: { intervalSec: 'float8' },
  columns: { domain: 'text', id: 'uuid', accountSid: 'text', legIds: 'text[]' },
  text: `
    WITH due AS MATERIALIZED (
      SELECT domain, id FROM links
      WHERE role = 'mirror' AND closed_at IS NULL
        AND (pulsed_at IS NULL OR pulsed_at < now() - make_interval(secs => $intervalSec))
      ORDER BY domain, id FOR NO KEY UPDATE)
    UPDATE links k SET pulsed_at = now() FROM due WHERE (k.domain, k.id) = (due.domain, due.id)
    RETURNING k.domain, k.id, k.account_sid AS "accountSid", ARRAY(
      SELECT l.id FROM legs l JOIN users u ON u.id = l.user_id
      WHERE l.call_id = k.call_id AND l.ended_at IS NULL AND u.domain = '') AS "legIds"`,
});

interface DueHeartbeat extends Peer {
  id: string;
  legIds: string[];
}

/**
 * Sends `links.pulse`, which lists the local legs that are still in a home's calls. The reply shows that the link
 * works.
 */
@Injectable()
export class HeartbeatSender {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
    private readonly mirrors: Mirrors,
    private readonly linkMonitor: LinkMonitor,
    jobs: Jobs,
  ) {
    jobs.every(heartbeatPeriodMs(runtime) / 4, 'sending link heartbeats', () => this.#sendDue());
  }

  async #sendDue(): Promise<void> {
    if (!this.peers.enabled) return;
    // This job runs every quarter of a period, so 0.7 keeps the gap between heartbeats under one period.
    const intervalSec = (heartbeatPeriodMs(this.runtime) * 0.7) / 1000;
    const due = await claimHeartbeats.rows(this.db, { intervalSec });
    for (const links of Map.groupBy(due, ({ domain }) => domain).values()) {
      for (let start = 0; start < links.length; start += LIMITS.linksPerPulse) {
        // Not awaited, so that an unreachable home does not delay the heartbeats to the others.
        this.#send(
          links.slice(start, start + LIMITS.linksPerPulse) as [DueHeartbeat, ...DueHeartbeat[]],
        ).catch((err: unknown) => this.runtime.log.debug({ err }, 'a link heartbeat failed'));
      }
    }
  }

  async #send(due: [DueHeartbeat, ...DueHeartbeat[]]): Promise<void> {
    const [peer] = due;
    const reply = await this.client.request(peer, 'links.pulse', {
      links: due.map(({ id, legIds }) => ({ link_id: id, leg_ids: legIds })),
    });
    const latest = new Map(reply.links.map((link) => [link.link_id, link.latest]));
    for (const { id, received, closedAt } of await this.links.markSeen(
      peer,
      'mirror',
      due.map((link) => link.id),
    )) {
      const last = latest.get(id);
      if (closedAt) continue;
      if (last === undefined) await this.linkMonitor.closeAsLost(await this.links.get(peer, id));
      else if (last > received) await this.mirrors.catchUp(peer, id, last);
    }
  }
}
