import { LIMITS } from '@carillon/protocol';
import type { TwimlCall, QueueMember } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import type { TwimlTransaction } from '../store/transaction.js';
import type { EnqueueVerb, Params } from '../twiml/verbs.js';

export const DEFAULT_QUEUE_SIZE = 1000;

export interface QueueFigures {
  size: number;
  averageWaitSec: number;
}

/** Joining and taking both hold it, so nobody is left waiting on either side. */
async function lock(tx: Queries, queueSid: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM queues WHERE sid = ${queueSid} FOR NO KEY UPDATE`;
}

export async function findQueue(
  { tx }: TwimlTransaction,
  accountSid: string,
  name: string,
): Promise<string | null> {
  return (await tx.callQueue.findUnique({ where: { accountSid_name: { accountSid, name } } }))?.sid ?? null;
}

/** Puts a line at the back of a queue that is made on first use. Gives the queue's sid, or null where it has no room. */
export async function joinQueue(
  transaction: TwimlTransaction,
  { sid, accountSid }: TwimlCall,
  { name, maxSize }: EnqueueVerb,
): Promise<string | null> {
  const { tx } = transaction;
  if (
    !(await findQueue(transaction, accountSid, name)) &&
    (await tx.callQueue.count({ where: { accountSid } })) < LIMITS.resourcesPerAccount
  )
    await tx.callQueue.createMany({
      data: [{ sid: newSid('QU'), accountSid, name, maxSize: maxSize ?? DEFAULT_QUEUE_SIZE }],
      skipDuplicates: true,
    });
  const [queue] = await tx.$queryRaw<{ sid: string; maxSize: number }[]>`
    SELECT sid, max_size AS "maxSize" FROM queues WHERE account_sid = ${accountSid} AND name = ${name} FOR NO KEY UPDATE`;
  if (
    !queue ||
    (await tx.queueMember.count({ where: { queueSid: queue.sid } })) >= (maxSize ?? queue.maxSize)
  )
    return null;
  await tx.queueMember.createMany({ data: [{ sid, queueSid: queue.sid }] });
  const takers = await tx.twimlCall.findMany({
    where: { awaitedQueueSid: queue.sid },
    select: { sid: true },
    orderBy: { updatedAt: 'asc' },
  });
  await transaction.post(
    takers.map((taker) => taker.sid),
    { is: 'nudge' },
  );
  return queue.sid;
}

/** Takes the longest waiter. With none, the line is woken when one comes. */
export async function takeWaiter(
  { tx }: TwimlTransaction,
  queueSid: string,
  taker: TwimlCall,
): Promise<QueueMember | undefined> {
  await lock(tx, queueSid);
  const [waiter] = await tx.$queryRaw<QueueMember[]>`
    DELETE FROM waiters WHERE sid = (
      SELECT sid FROM waiters WHERE queue_sid = ${queueSid} ORDER BY created_at, sid LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING sid, queue_sid AS "queueSid", created_at AS "createdAt"`;
  taker.awaitedQueueSid = waiter ? null : queueSid;
  return waiter;
}

export async function figuresOf(db: Queries, queueSids: string[]): Promise<Map<string, QueueFigures>> {
  const rows = await db.$queryRaw<(QueueFigures & { sid: string })[]>`
    SELECT queue_sid AS sid, count(*)::int AS size, avg(extract(epoch FROM clock_timestamp() - created_at))::int AS "averageWaitSec"
    FROM waiters WHERE queue_sid = ANY(${queueSids}) GROUP BY 1`;
  return new Map(rows.map((row) => [row.sid, row]));
}

/** From 1. */
export async function positionOf(db: Queries, sid: string): Promise<number> {
  const [{ position }] = await db.$queryRaw<[{ position: number }]>`
    SELECT count(*)::int AS position FROM waiters me JOIN waiters w ON w.queue_sid = me.queue_sid
    WHERE me.sid = ${sid} AND (w.created_at, w.sid) <= (me.created_at, me.sid)`;
  return position;
}

/** What a `waitUrl` is told. */
export async function standingIn({ tx }: TwimlTransaction, queueSid: string, sid: string): Promise<Params> {
  const figures = (await figuresOf(tx, [queueSid])).get(queueSid);
  const queue = await tx.callQueue.findUnique({ where: { sid: queueSid } });
  return {
    QueueSid: queueSid,
    QueuePosition: String(Math.max(1, await positionOf(tx, sid))),
    CurrentQueueSize: String(figures?.size ?? 0),
    AvgQueueTime: String(figures?.averageWaitSec ?? 0),
    MaxQueueSize: String(queue?.maxSize ?? 0),
  };
}
