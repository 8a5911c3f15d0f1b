import { hasCode } from '@carillon/protocol';
import type { Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Link } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Mirrors } from '../mirror/mirrors.js';
import { PEER_DEADLINE_MS, PeerClient } from '../peers/peer-client.js';
import { Peers } from '../peers/peers.js';
import { keyOf, Links } from './links.js';
import { Watchman } from './watchman.js';

const POLL_MS = 250;
const RETRY_MS = 500;
const LEASE_SEC = PEER_DEADLINE_MS / 1000 + 1;
const LINKS_AT_ONCE = 50;
/** A peer with this many requests unanswered gets no more, so a dead one delays no other. */
const SLOTS_PER_PEER = 100;
/** By then the peer has long ended its side by itself. */
const CLOSED_TRIED_MIN = 10;
const CLOSED_KEPT_MS = 3_600_000;

/** Sends each link's messages in order, until the peer has acknowledged them. A channel's links go one after another. */
@Injectable()
export class Courier {
  readonly #inFlight = new Map<string, number>();
  readonly #claiming: Loop;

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
    this.#claiming = jobs.every(POLL_MS, 'sending to peers', () => this.#claim());
    jobs.every(60_000, 'forgetting old links', () =>
      db.link.deleteMany({ where: { closedAt: { lt: new Date(Date.now() - CLOSED_KEPT_MS) } } }),
    );
  }

  wake(): void {
    this.#claiming.wake();
  }

  async #claim(): Promise<void> {
    if (!this.peers.on) return;
    const full = [...this.#inFlight].filter(([, count]) => count >= SLOTS_PER_PEER).map(([domain]) => domain);
    const due = await this.db.$queryRaw<Pick<Link, 'domain' | 'id'>[]>`
      WITH behind AS MATERIALIZED (
        SELECT l.domain, l.id, c.channel_id, coalesce(l.closed_at, 'infinity') AS closed_at
        FROM links l JOIN calls c ON c.id = l.call_id
        WHERE l.sent > l.acked AND (l.closed_at IS NULL OR l.closed_at > now() - make_interval(mins => ${CLOSED_TRIED_MIN}))
      ), due AS MATERIALIZED (
        SELECT domain, id FROM links
        WHERE due_at <= now() AND domain <> ALL(${full}::text[])
          AND (domain, id) IN (SELECT DISTINCT ON (domain, channel_id) domain, id FROM behind ORDER BY domain, channel_id, closed_at)
        ORDER BY due_at LIMIT ${LINKS_AT_ONCE} FOR NO KEY UPDATE SKIP LOCKED)
      UPDATE links l SET due_at = now() + make_interval(secs => ${LEASE_SEC}) FROM due WHERE (l.domain, l.id) = (due.domain, due.id)
      RETURNING l.domain, l.id`;
    for (const key of due) void this.#attempt(key);
    if (due.length === LINKS_AT_ONCE) this.wake();
  }

  async #attempt(key: Pick<Link, 'domain' | 'id'>): Promise<void> {
    const { domain, id } = key;
    this.#inFlight.set(domain, (this.#inFlight.get(domain) ?? 0) + 1);
    try {
      const link = await this.db.link.findUniqueOrThrow({ where: keyOf(key) });
      const waitMs = (await this.#deliver(link)) ? 0 : RETRY_MS;
      await this.db
        .$executeRaw`UPDATE links SET due_at = date_trunc('milliseconds', now()) + make_interval(secs => ${waitMs / 1000}::float8) WHERE domain = ${domain} AND id = ${id}::uuid`;
    } catch (err) {
      this.runtime.log.debug({ err, peer: domain }, 'a link will be tried again');
    } finally {
      this.#inFlight.set(domain, (this.#inFlight.get(domain) ?? 1) - 1);
      this.wake();
    }
  }

  /** Says whether it got anywhere. */
  async #deliver(link: Link): Promise<boolean> {
    try {
      const { received } =
        link.role === 'mirror'
          ? await this.mirrors.sync(link)
          : await this.client.ask(link, 'links.update', await this.links.feed(link));
      await this.links.acknowledge(link, received);
      return received > link.acked;
    } catch (err) {
      // The same messages would get the same answer for ever.
      if (!hasCode(err, 'not_found', 'invalid_argument', 'forbidden', 'limit_exceeded', 'unknown_peer'))
        return false;
      if (!link.closedAt)
        this.runtime.log.warn(
          { err, peer: link.domain, call_id: link.callId },
          'a peer will not go on with a call',
        );
      await this.watchman.lose(link);
      await this.links.acknowledge(link, link.sent);
      return true;
    }
  }
}
