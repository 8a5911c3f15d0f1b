// Private messages have a table of their own, because a replica of release 0.1.0 serves `messages` to every member.
import { CarillonError, LIMITS, type PrivateMessage } from '@carillon/protocol';
import { personView } from '../../directory/users/user-ref.js';
import type { PrivateMessage as Row } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import type { CallRecord, MemberRecord } from '../lifecycle/state.js';

type Body = Pick<PrivateMessage, 'author' | 'recipient' | 'text'>;

/** A message on its way. `call` has only its author and its recipient as members. */
export interface NewPrivateMessage {
  call: CallRecord;
  author: MemberRecord;
  recipient: MemberRecord;
  text: string;
  requestId: string;
}

export interface StoredPrivateMessage {
  message: PrivateMessage;
  userIds: string[];
}

/** The lock orders it with the call's end, which deletes the messages. An erased user's message is not stored. */
const insertMessage = sql({
  params: {
    callId: 'uuid',
    authorId: 'uuid',
    requestId: 'text',
    recipientId: 'uuid',
    id: 'uuid',
    body: json<Body>(),
  },
  text: `
    INSERT INTO private_messages (call_id, author_id, request_id, recipient_id, after_sequence, sent_at, id, body)
    SELECT id, $authorId, $requestId, $recipientId, version, clock_timestamp(), $id, $body
    FROM (SELECT id, version FROM calls WHERE id = $callId AND status <> 'finished' FOR SHARE) call
    WHERE NOT EXISTS (SELECT FROM users WHERE id IN ($authorId, $recipientId) AND erased_at IS NOT NULL)
    ON CONFLICT DO NOTHING`,
});

function messageOf({ id, afterSequence, sentAt, body }: Row): PrivateMessage {
  return { id, after_sequence: afterSequence, time: sentAt.toISOString(), ...(body as Body) };
}

export async function findPrivateMessage(
  db: Queries,
  callId: string,
  authorId: string,
  requestId: string,
): Promise<StoredPrivateMessage | undefined> {
  const row = await db.privateMessage.findFirst({ where: { callId, authorId, requestId } });
  return row ? { message: messageOf(row), userIds: [authorId, row.recipientId] } : undefined;
}

/** Of two requests with one id, both get the message of the first. */
export async function storePrivateMessage(
  db: Queries,
  { call, author, recipient, text, requestId }: NewPrivateMessage,
): Promise<StoredPrivateMessage> {
  await insertMessage.run(db, {
    callId: call.id,
    authorId: author.user.id,
    requestId,
    recipientId: recipient.user.id,
    id: newId(),
    body: { author: personView(author.user), recipient: personView(recipient.user), text },
  });
  const stored = await findPrivateMessage(db, call.id, author.user.id, requestId);
  if (!stored) throw new CarillonError('not_joined', 'One of you is no longer in this call.');
  return stored;
}

export async function latestPrivateMessages(
  db: Queries,
  callId: string,
  userId: string,
): Promise<PrivateMessage[]> {
  const rows = await db.privateMessage.findMany({
    where: { callId, OR: [{ authorId: userId }, { recipientId: userId }] },
    orderBy: [{ sentAt: 'desc' }, { id: 'desc' }],
    take: LIMITS.pageSize,
  });
  return rows.reverse().map(messageOf);
}
