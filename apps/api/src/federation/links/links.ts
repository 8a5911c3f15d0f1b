import { CarillonError, LIMITS } from '@carillon/protocol';
import type { LinkReport, LinkUpdate, LinkUpdateBatch } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { CallTarget } from '../../calls/engine.js';
import type { Link, LinkRole } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';

/** Half of what a body may hold. One message is far smaller. */
const BATCH_BYTES = LIMITS.bodyBytes / 2;

export type Unnumbered<Message> = Message extends unknown ? Omit<Message, 'sequence'> : never;

export function keyOf({ domain, id }: Pick<Link, 'domain' | 'id'>): {
  domain_id: { domain: string; id: string };
} {
  return { domain_id: { domain, id } };
}

export function callOf({ accountSid, callId }: Link): CallTarget {
  return { accountSid, id: callId };
}

/** Each link is two numbered streams: updates from the home, and reports from the mirror. */
@Injectable()
export class Links {
  constructor(private readonly db: Database) {}

  find({ domain, accountSid }: Peer, id: string, role?: LinkRole): Promise<Link | null> {
    return this.db.link.findFirst({ where: { domain, id, accountSid, role } });
  }

  async get(peer: Peer, id: string, role?: LinkRole): Promise<Link> {
    const link = await this.find(peer, id, role);
    if (!link) throw new CarillonError('not_found', 'There is no such link.');
    return link;
  }

  /** A mirror has one. A home has one for each stay of a peer, of which this is the last. */
  async latest(db: Queries, callId: string, domain: string): Promise<Link> {
    const link = await db.link.findFirst({
      where: { callId, domain },
      orderBy: { closedAt: { sort: 'desc', nulls: 'first' } },
    });
    if (!link) throw new CarillonError('call_finished', 'That part in the call is long over.');
    return link;
  }

  /** With the call locked, so that the numbers follow its events. */
  async enqueue(
    tx: Queries,
    link: Link,
    messages: Unnumbered<LinkUpdate | LinkReport>[],
    change: Partial<Link> = {},
  ): Promise<void> {
    const { domain, id: linkId, sent } = link;
    await tx.link.update({ where: keyOf(link), data: { ...change, sent: sent + messages.length } });
    const data = messages.map((message, index) => {
      const sequence = sent + index + 1;
      return { domain, linkId, sequence, body: JSON.stringify({ sequence, ...message }) };
    });
    if (data.length > 0) await tx.linkMessage.createMany({ data });
  }

  /** The oldest that are not acknowledged, as many as one request holds. */
  async pending<Message extends LinkUpdate | LinkReport>({ domain, id: linkId }: Link): Promise<Message[]> {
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

  async feed(link: Link): Promise<LinkUpdateBatch> {
    const { sent, closedAt } = await this.db.link.findUniqueOrThrow({ where: keyOf(link) });
    return {
      link_id: link.id,
      call_id: link.callId,
      latest: sent,
      closed: closedAt !== null,
      updates: await this.pending<LinkUpdate>(link),
      time: new Date().toISOString(),
    };
  }

  async acknowledge({ domain, id }: Link, received: number): Promise<void> {
    await this.db.$executeRaw`
      WITH link AS (
        UPDATE links SET acked = least(${received}::int, sent) WHERE domain = ${domain} AND id = ${id}::uuid AND acked < least(${received}::int, sent) RETURNING acked)
      DELETE FROM link_messages WHERE domain = ${domain} AND link_id = ${id}::uuid AND sequence <= (SELECT acked FROM link)`;
  }

  /** Notes that the peer is in touch, and gives those of the links that it has. */
  hear(
    { domain, accountSid }: Peer,
    role: LinkRole,
    ids: string[],
  ): Promise<Pick<Link, 'id' | 'callId' | 'sent' | 'acked' | 'received' | 'closedAt'>[]> {
    return this.db.$queryRaw`
      UPDATE links SET heard_at = now() WHERE domain = ${domain} AND id IN (
        SELECT id FROM links WHERE domain = ${domain} AND account_sid = ${accountSid} AND role = ${role}::"LinkRole" AND id = ANY(${ids}::uuid[])
        ORDER BY id FOR NO KEY UPDATE)
      RETURNING id, call_id AS "callId", sent, acked, received, closed_at AS "closedAt"`;
  }

  /** Says whether it was open. */
  async close(tx: Queries, { domain, id }: Link): Promise<boolean> {
    return (
      (await tx.link.updateMany({ where: { domain, id, closedAt: null }, data: { closedAt: new Date() } }))
        .count > 0
    );
  }
}
