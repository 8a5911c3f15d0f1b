import { CarillonError, LIMITS } from '@carillon/protocol';
import type { LinkReport, LinkUpdate, LinkUpdateBatch } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { CallTarget } from '../../calls/engine.js';
import type { LinkRole, PeerLink, Prisma } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';

/** Half of the limit for a request's body. A single message is far smaller. */
const BATCH_BYTES = LIMITS.bodyBytes / 2;

const acknowledgeUpTo = sql({
  params: { domain: 'text', id: 'uuid', received: 'int4' },
  text: `
    WITH link AS (
      UPDATE links SET acked = least($received, sent)
      WHERE domain = $domain AND id = $id AND acked < least($received, sent) RETURNING acked)
    DELETE FROM link_messages WHERE domain = $domain AND link_id = $id AND sequence <= (SELECT acked FROM link)`,
});

/** Rows are locked in order of id, so that two heartbeats cannot deadlock. */
const recordHeartbeat = sql({
  params: { domain: 'text', accountSid: 'text', role: 'LinkRole', ids: 'uuid[]' },
  columns: {
    id: 'uuid',
    callId: 'uuid',
    sent: 'int4',
    acked: 'int4',
    received: 'int4',
    closedAt: 'timestamptz?',
  },
  text: `
    UPDATE links SET heard_at = now() WHERE domain = $domain AND id IN (
      SELECT id FROM links WHERE domain = $domain AND account_sid = $accountSid AND role = $role AND id = ANY($ids)
      ORDER BY id FOR NO KEY UPDATE)
    RETURNING id, call_id AS "callId", sent, acked, received, closed_at AS "closedAt"`,
});

/** Identifies a link and its call. */
export type LinkRef = Pick<PeerLink, 'domain' | 'id' | 'accountSid' | 'callId'>;

export type Unnumbered<Message> = Message extends unknown ? Omit<Message, 'sequence'> : never;

export function linkKey({ domain, id }: Pick<PeerLink, 'domain' | 'id'>): {
  domain_id: { domain: string; id: string };
} {
  return { domain_id: { domain, id } };
}

export function linkedCall({ accountSid, callId }: LinkRef): CallTarget {
  return { accountSid, id: callId };
}

/**
 * Stores links and their messages. A link has two numbered streams: updates from the home, and reports from the mirror.
 */
@Injectable()
export class PeerLinks {
  constructor(private readonly db: Database) {}

  find({ domain, accountSid }: Peer, id: string, role?: LinkRole): Promise<PeerLink | null> {
    return this.db.peerLink.findFirst({ where: { domain, id, accountSid, role } });
  }

  async get(peer: Peer, id: string, role?: LinkRole): Promise<PeerLink> {
    const link = await this.find(peer, id, role);
    if (!link) throw new CarillonError('not_found', 'There is no such link.');
    return link;
  }

  /**
   * A call's open link to a peer, or else the last to close. A home opens a new link each time the peer's users return.
   */
  async latest(db: Queries, callId: string, domain: string): Promise<PeerLink> {
    const link = await db.peerLink.findFirst({
      where: { callId, domain },
      orderBy: { closedAt: { sort: 'desc', nulls: 'first' } },
    });
    if (!link) throw new CarillonError('call_finished', 'That part in the call is long over.');
    return link;
  }

  /** The caller must hold the call's lock, so that sequence numbers follow the order of its events. */
  async enqueue(
    tx: Queries,
    link: PeerLink,
    messages: Unnumbered<LinkUpdate | LinkReport>[],
    change: Prisma.PeerLinkUpdateInput = {},
  ): Promise<void> {
    const { domain, id: linkId, sent } = link;
    await tx.peerLink.update({ where: linkKey(link), data: { ...change, sent: sent + messages.length } });
    const data = messages.map((message, index) => {
      const sequence = sent + index + 1;
      return { domain, linkId, sequence, body: JSON.stringify({ sequence, ...message }) };
    });
    if (data.length > 0) await tx.linkMessage.createMany({ data });
  }

  /** The oldest unacknowledged messages, as many as fit in one request. */
  async unacknowledged<Message extends LinkUpdate | LinkReport>({
    domain,
    id: linkId,
  }: PeerLink): Promise<Message[]> {
    const rows = await this.db.linkMessage.findMany({
      where: { domain, linkId },
      orderBy: { sequence: 'asc' },
      take: LIMITS.linkMessagesPerRequest,
    });
    let bytes = 0;
    return rows
      .filter(({ body }) => (bytes += Buffer.byteLength(body)) <= BATCH_BYTES)
      .map(({ body }) => JSON.parse(body) as Message);
  }

  async updateBatch(link: PeerLink): Promise<LinkUpdateBatch> {
    const { sent, closedAt } = await this.db.peerLink.findUniqueOrThrow({ where: linkKey(link) });
    return {
      link_id: link.id,
      call_id: link.callId,
      latest: sent,
      closed: closedAt !== null,
      updates: await this.unacknowledged<LinkUpdate>(link),
      time: new Date().toISOString(),
    };
  }

  async acknowledge({ domain, id }: PeerLink, received: number): Promise<void> {
    await acknowledgeUpTo.run(this.db, { domain, id, received });
  }

  /** Records a heartbeat on those of `ids` that are this peer's links, and returns them. */
  markSeen(
    { domain, accountSid }: Peer,
    role: LinkRole,
    ids: string[],
  ): Promise<Pick<PeerLink, 'id' | 'callId' | 'sent' | 'acked' | 'received' | 'closedAt'>[]> {
    return recordHeartbeat.rows(this.db, { domain, accountSid, role, ids });
  }

  /** Returns whether the link was open. */
  async close(tx: Queries, { domain, id }: LinkRef): Promise<boolean> {
    const where = { domain, id, closedAt: null };
    const { count } = await tx.peerLink.updateMany({ where, data: { closedAt: new Date() } });
    return count > 0;
  }
}
