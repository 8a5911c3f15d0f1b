import { EXPIRY_PARAMS, type RecordKeeper } from '../../directory/record-keeper.js';
import { type Statement, sql } from '../../platform/database/sql.js';
import { CALLS_OF_USERS } from '../call-records.js';

const eraseMessages = sql({
  params: { userIds: 'uuid[]' },
  text: `
    DELETE FROM private_messages
    WHERE call_id IN ${CALLS_OF_USERS} AND (author_id = ANY($userIds) OR recipient_id = ANY($userIds))`,
});

const deleteExpired = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM private_messages WHERE (call_id, author_id, request_id) IN (
      SELECT m.call_id, m.author_id, m.request_id FROM calls c JOIN private_messages m ON m.call_id = c.id
      WHERE c.account_sid = $accountSid AND m.sent_at < $before
      LIMIT $limit FOR UPDATE OF m SKIP LOCKED)`,
});

/** A call's end deletes its private messages, unless a replica of release 0.1.0 ended it. */
export const deletePrivateChatOfFinishedCalls: Statement = sql({
  text: `
    WITH legs AS (
      DELETE FROM private_chat_legs p USING calls c WHERE c.id = p.call_id AND c.status = 'finished')
    DELETE FROM private_messages m USING calls c WHERE c.id = m.call_id AND c.status = 'finished'`,
});

/** Erasure takes both sides of a person's private conversations, since each message names both people. */
export const privateChatRecords: RecordKeeper = {
  async erase(db, { userIds }) {
    await eraseMessages.run(db, { userIds });
    return true;
  },
  expire: { chat: (db, expiry) => deleteExpired.run(db, expiry) },
};
