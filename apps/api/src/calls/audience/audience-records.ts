import { EXPIRY_PARAMS, type RecordKeeper } from '../../directory/record-keeper.js';
import { sql } from '../../platform/database/sql.js';

/** Their votes still count. A viewer's row stays, as a member's does, since other records are found through it. */
const eraseFromAudiences = sql({
  params: { userIds: 'uuid[]' },
  text: `
    WITH asked AS (DELETE FROM questions WHERE author_id = ANY($userIds)),
    voted AS (DELETE FROM question_votes WHERE user_id = ANY($userIds))
    UPDATE viewers SET name = NULL, search_text = '', record = (record::jsonb || '{"metadata": {}, "params": ""}')::json
    WHERE user_id = ANY($userIds)`,
});

const deleteQuestions = sql({
  params: EXPIRY_PARAMS,
  text: `
    DELETE FROM questions WHERE id IN (
      SELECT q.id FROM questions q JOIN calls c ON c.id = q.call_id
      WHERE c.account_sid = $accountSid AND c.finished_at < $before LIMIT $limit FOR UPDATE OF q SKIP LOCKED)`,
});

/** Viewers and questions. They are also deleted with their call. */
export const audienceRecords: RecordKeeper = {
  async erase(db, { userIds }) {
    await eraseFromAudiences.run(db, { userIds });
    return true;
  },
  expire: { polls: (db, expiry) => deleteQuestions.run(db, expiry) },
};
