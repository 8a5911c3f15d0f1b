import { CALLS_OF_USERS } from '../calls/call-records.js';
import type { RecordKeeper } from '../directory/record-keeper.js';
import { identityInJson } from '../directory/users/redact.js';
import { sql } from '../platform/database/sql.js';

/** `LinkSender` stops trying ten minutes after a link has closed. */
const deleteAbandonedMessages = sql({
  params: { userIds: 'uuid[]' },
  text: `
    DELETE FROM link_messages m USING links l WHERE (l.domain, l.id) = (m.domain, m.link_id)
      AND l.call_id IN ${CALLS_OF_USERS} AND l.closed_at < now() - interval '10 minutes'`,
});

const anyQueuedMessage = sql({
  params: { userIds: 'uuid[]', text: 'text', erasedAt: 'timestamptz' },
  text: `
    SELECT FROM link_messages m JOIN links l ON (l.domain, l.id) = (m.domain, m.link_id)
    WHERE l.call_id IN ${CALLS_OF_USERS} AND m.created_at <= $erasedAt AND strpos(m.body, $text) > 0 LIMIT 1`,
});

/**
 * Forwarded actions, and the messages that wait for a peer. A message is left as it is until the peer has acknowledged
 * it or the link is given up, because the peer needs the identity to learn that the person has left.
 */
export const federationRecords: RecordKeeper = {
  async erase(db, person) {
    const { userIds, erasedAt } = person;
    await db.forwardedAction.deleteMany({ where: { userId: { in: userIds } } });
    await deleteAbandonedMessages.run(db, { userIds });
    return (await anyQueuedMessage.run(db, { userIds, text: identityInJson(person), erasedAt })) === 0;
  },
};
