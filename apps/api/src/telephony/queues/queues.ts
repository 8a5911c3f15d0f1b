import { LIMITS } from '@carillon/protocol';
import type { TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newSid } from '../../platform/ids.js';
import type { TwimlTransaction } from '../store/transaction.js';
import type { EnqueueVerb, Params } from '../twiml/verbs.js';

export const DEFAULT_QUEUE_SIZE = 1000;

export interface QueueStats {
  size: number;
  averageWaitSec: number;
}

// Joining and taking both lock the queue's row. Without that, a caller and a `<Dial>` could each miss the other.
const lockQueue = sql({
  params: { queueSid: 'text' },
  text: 'SELECT FROM queues WHERE sid = $queueSid FOR NO KEY UPDATE',
});

const lockQueueByName = sql({
  params: { accountSid: 'text', name: 'text' },
  columns: { sid: 'text', maxSize: 'int4' },
  text: `SELECT sid, max_size AS "maxSize" FROM queues WHERE account_sid = $accountSid AND name = $name FOR NO KEY UPDATE`,
});

const deleteFrontMember = sql({
  params: { queueSid: 'text' },
  columns: { sid: 'text', createdAt: 'timestamptz' },
  text: `
    DELETE FROM waiters WHERE sid = (
      SELECT sid FROM waiters WHERE queue_sid = $queueSid ORDER BY created_at, sid LIMIT 1 FOR UPDATE SKIP LOCKED)
    RETURNING sid, created_at AS "createdAt"`,
});

const selectStats = sql({
  params: { queueSids: 'text[]' },
  columns: { sid: 'text', size: 'int4', averageWaitSec: 'int4' },
  text: `
    SELECT queue_sid AS sid, count(*)::int AS size,
      avg(extract(epoch FROM clock_timestamp() - created_at))::int AS "averageWaitSec"
    FROM waiters WHERE queue_sid = ANY($queueSids) GROUP BY 1`,
});

const selectPosition = sql({
  params: { sid: 'text' },
  columns: { position: 'int4' },
  text: `
    SELECT count(*)::int AS position FROM waiters me JOIN waiters w ON w.queue_sid = me.queue_sid
    WHERE me.sid = $sid AND (w.created_at, w.sid) <= (me.created_at, me.sid)`,
});

export async function findQueue(
  db: Queries,
  accountSid: string,
  name: string,
): Promise<{ queueSid: string } | null> {
  const queue = await db.callQueue.findUnique({ where: { accountSid_name: { accountSid, name } } });
  return queue && { queueSid: queue.sid };
}

/** Puts a call at the back of a queue, which is created on first use. Returns null if the queue is full. */
export async function joinQueue(
  transaction: TwimlTransaction,
  { sid, accountSid }: TwimlCall,
  { name, maxSize }: EnqueueVerb,
): Promise<{ queueSid: string } | null> {
  const { tx } = transaction;
  if (
    !(await findQueue(tx, accountSid, name)) &&
    (await tx.callQueue.count({ where: { accountSid } })) < LIMITS.resourcesPerAccount
  )
    await tx.callQueue.createMany({
      data: [{ sid: newSid('QU'), accountSid, name, maxSize: maxSize ?? DEFAULT_QUEUE_SIZE }],
      skipDuplicates: true,
    });
  const [queue] = await lockQueueByName.rows(tx, { accountSid, name });
  if (!queue) return null;
  const queueSid = queue.sid;
  if ((await tx.queueMember.count({ where: { queueSid } })) >= (maxSize ?? queue.maxSize)) return null;
  await tx.queueMember.createMany({ data: [{ sid, queueSid }] });
  const agents = await tx.twimlCall.findMany({
    where: { awaitedQueueSid: queueSid },
    select: { sid: true },
    orderBy: { updatedAt: 'asc' },
  });
  await transaction.send(
    agents.map((agent) => agent.sid),
    { is: 'wake' },
  );
  return { queueSid };
}

/** Removes the call that has waited longest. The queue stays locked until `awaitedQueueSid` has been stored. */
export async function takeFromQueue(
  tx: Queries,
  queueSid: string,
): Promise<{ sid: string; since: number } | null> {
  await lockQueue.run(tx, { queueSid });
  const [member] = await deleteFrontMember.rows(tx, { queueSid });
  return member ? { sid: member.sid, since: member.createdAt.getTime() } : null;
}

export async function queueStatsOf(db: Queries, queueSids: string[]): Promise<Map<string, QueueStats>> {
  return new Map((await selectStats.rows(db, { queueSids })).map((row) => [row.sid, row]));
}

/** The front of the queue is 1. */
export async function positionOf(db: Queries, sid: string): Promise<number> {
  return (await selectPosition.row(db, { sid })).position;
}

export async function waitUrlParams(db: Queries, queueSid: string, sid: string): Promise<Params> {
  const stats = (await queueStatsOf(db, [queueSid])).get(queueSid);
  const queue = await db.callQueue.findUnique({ where: { sid: queueSid } });
  return {
    QueueSid: queueSid,
    QueuePosition: String(Math.max(1, await positionOf(db, sid))),
    CurrentQueueSize: String(stats?.size ?? 0),
    AvgQueueTime: String(stats?.averageWaitSec ?? 0),
    MaxQueueSize: String(queue?.maxSize ?? 0),
  };
}
