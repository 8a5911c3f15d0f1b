import { hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { PeerLink } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { queueTable } from '../platform/queue/queue-table.js';
import { type QueueWorker, QueueWorkers } from '../platform/queue/queue-workers.js';
import { Runtime } from '../platform/runtime.js';
import { Mirrors } from './mirror/mirrors.js';
import { PEER_DEADLINE_MS, PeerClient } from './peers/peer-client.js';
import { Peers } from './peers/peers.js';
import { linkKey, PeerLinks } from './links/peer-links.js';
import { LinkMonitor } from './links/link-monitor.js';

const RETRY_SEC = 0.5;
const KEEP_CLOSED_MS = 3_600_000;

/** The queue's item is a link with unacknowledged messages, because one request carries many of them. */
const linksToSend = queueTable({
  table: 'links',
  primaryKey: { domain: 'text', id: 'uuid' },
  // Ten minutes after a link closed, the peer has long since ended its side by timeout.
  pending: `sent > acked AND (closed_at IS NULL OR closed_at > now() - interval '10 minutes')`,
  dueAt: 'due_at',
  lease: { seconds: PEER_DEADLINE_MS / 1000 + 1 },
  // A channel has one live call, so the peer must learn that a call ended before it learns of the next.
  order: (row) => ({
    key: `${row}.domain, (SELECT channel_id FROM calls WHERE id = ${row}.call_id)`,
    position: `coalesce(${row}.closed_at, 'infinity')`,
  }),
  lane: { column: 'domain', slots: 100 },
  scan: { batch: 50 },
  filter: { params: { federationOn: 'bool' }, where: '$federationOn' },
  item: { columns: { domain: 'text', id: 'uuid' }, select: 'item.domain, item.id' },
});

/** Sends each link's messages in order, until the peer has acknowledged them. */
@Injectable()
export class LinkSender {
  readonly #worker: QueueWorker;

  constructor(
    private readonly runtime: Runtime,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
    private readonly mirrors: Mirrors,
    private readonly linkMonitor: LinkMonitor,
    db: Database,
    peers: Peers,
    jobs: Jobs,
    workers: QueueWorkers,
  ) {
    this.#worker = workers.start(linksToSend, {
      name: 'sending to peers',
      pollMs: 250,
      filterValues: () => ({ federationOn: peers.enabled }),
      handle: async (key, lease) => {
        const link = await db.peerLink.findUniqueOrThrow({ where: linkKey(key) });
        await lease.release({ dueInSec: (await this.#deliver(link)) ? 0 : RETRY_SEC });
      },
      logFields: ({ domain }) => ({ peer: domain }),
    });
    jobs.every(60_000, 'deleting old links', () =>
      db.peerLink.deleteMany({ where: { closedAt: { lt: new Date(Date.now() - KEEP_CLOSED_MS) } } }),
    );
  }

  wake(): void {
    this.#worker.wake();
  }

  /** Returns whether any message left the queue. */
  async #deliver(link: PeerLink): Promise<boolean> {
    try {
      const { received } =
        link.role === 'mirror'
          ? await this.mirrors.sync(link)
          : await this.client.request(link, 'links.update', await this.links.updateBatch(link));
      await this.links.acknowledge(link, received);
      return received > link.acked;
    } catch (err) {
      // After one of these errors a retry would fail in the same way, so the link is closed.
      if (!hasCode(err, 'not_found', 'invalid_argument', 'forbidden', 'limit_exceeded', 'unknown_peer'))
        return false;
      if (!link.closedAt)
        this.runtime.log.warn(
          { err, peer: link.domain, call_id: link.callId },
          'a peer refused a link, so it is closed',
        );
      await this.linkMonitor.closeAsLost(link);
      await this.links.acknowledge(link, link.sent);
      return true;
    }
  }
}
