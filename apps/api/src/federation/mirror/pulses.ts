import { LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Links } from '../links/links.js';
import { pulsePeriodMs, Watchman } from '../links/watchman.js';
import { PeerClient } from '../peers/peer-client.js';
import { Peers } from '../peers/peers.js';
import { Mirrors } from './mirrors.js';

interface Due extends Peer {
  id: string;
  legIds: string[];
}

/** Tells each home which local legs are still in its calls. The answer shows that the link works. */
@Injectable()
export class Pulses {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly links: Links,
    private readonly mirrors: Mirrors,
    private readonly watchman: Watchman,
    jobs: Jobs,
  ) {
    jobs.every(pulsePeriodMs(runtime) / 4, 'keeping links alive', () => this.#beat());
  }

  async #beat(): Promise<void> {
    if (!this.peers.on) return;
    const due = await this.db.$queryRaw<Due[]>`
      WITH due AS MATERIALIZED (
        SELECT domain, id FROM links
        WHERE role = 'mirror' AND closed_at IS NULL
          AND (pulsed_at IS NULL OR pulsed_at < now() - make_interval(secs => ${(pulsePeriodMs(this.runtime) * 0.7) / 1000}::float8))
        ORDER BY domain, id FOR NO KEY UPDATE)
      UPDATE links k SET pulsed_at = now() FROM due WHERE (k.domain, k.id) = (due.domain, due.id)
      RETURNING k.domain, k.id, k.account_sid AS "accountSid", ARRAY(
        SELECT l.id FROM legs l JOIN users u ON u.id = l.user_id WHERE l.call_id = k.call_id AND l.ended_at IS NULL AND u.domain = '') AS "legIds"`;
    for (const links of Map.groupBy(due, ({ domain }) => domain).values()) {
      for (let start = 0; start < links.length; start += LIMITS.linksPerPulse) {
        // Not waited for, so that a silent home delays no other's pulse.
        this.#send(links.slice(start, start + LIMITS.linksPerPulse) as [Due, ...Due[]]).catch(
          (err: unknown) => this.runtime.log.debug({ err }, 'a pulse was lost'),
        );
      }
    }
  }

  async #send(due: [Due, ...Due[]]): Promise<void> {
    const [peer] = due;
    const reply = await this.client.ask(peer, 'links.pulse', {
      links: due.map(({ id, legIds }) => ({ link_id: id, leg_ids: legIds })),
    });
    const latest = new Map(reply.links.map((link) => [link.link_id, link.latest]));
    for (const { id, received, closedAt } of await this.links.hear(
      peer,
      'mirror',
      due.map((link) => link.id),
    )) {
      const last = latest.get(id);
      if (closedAt) continue;
      if (last === undefined) await this.watchman.lose(await this.links.get(peer, id));
      else if (last > received) await this.mirrors.catchUp(peer, id, last);
    }
  }
}
