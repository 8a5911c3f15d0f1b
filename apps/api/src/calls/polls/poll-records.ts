import { EXPIRY_PARAMS, type RecordKeeper } from '../../directory/record-keeper.js';
import { sql } from '../../platform/database/sql.js';
import { CALLS_OF_USERS } from '../call-records.js';
import { DELETED_POLL } from './poll-store.js';

/** A question is its author's words, like their chat. `PollPublisher` tells a live call that it has gone. */
const deleteTheirPolls = sql({
  params: { userIds: 'uuid[]' },
  text: `
    WITH theirs AS (
      UPDATE polls SET ${DELETED_POLL}, author_id = NULL, request_key = NULL
      WHERE call_id IN ${CALLS_OF_USERS} AND author_id = ANY($userIds) RETURNING id)
    DELETE FROM poll_votes WHERE poll_id IN (SELECT id FROM theirs)`,
});

/** The votes still count, under ids that are nobody's. */
const unlinkTheirVotes = sql({
  params: { userIds: 'uuid[]' },
  text: `
    UPDATE poll_votes SET user_id = gen_random_uuid()
    WHERE poll_id IN (SELECT id FROM polls WHERE call_id IN ${CALLS_OF_USERS}) AND user_id = ANY($userIds)`,
});

const deletePolls = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM polls WHERE id IN (
      SELECT p.id FROM polls p JOIN calls c ON c.id = p.call_id
      WHERE c.account_sid = $accountSid AND c.finished_at < $before AND p.archived
      LIMIT $limit FOR UPDATE OF p SKIP LOCKED)`,
});

/** Polls and votes. They are also deleted with their call. */
export const pollRecords: RecordKeeper = {
  async erase(db, { userIds }) {
    await deleteTheirPolls.run(db, { userIds });
    await unlinkTheirVotes.run(db, { userIds });
    return true;
  },
  expire: { polls: (db, expiry) => deletePolls.run(db, expiry) },
};
