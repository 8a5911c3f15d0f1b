import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';

/** Why a session was ended. These are stored, and are the reasons that `/v1/auth/token` gives. */
export type SessionEnd =
  | 'signed_out'
  | 'ended_elsewhere'
  | 'password_changed'
  | 'reset'
  | 'revoked'
  | 'deleted';

/** A browser whose session has expired still rings, and so does one that registered before sessions had ids. */
const moveToEnded = sql({
  params: { userId: 'uuid', only: 'uuid?', except: 'uuid?', reason: 'text' },
  text: `
    WITH ended AS (
      DELETE FROM visitor_sessions
      WHERE user_id = $userId AND id = coalesce($only, id) AND id IS DISTINCT FROM $except RETURNING id, hash, user_id
    ), unregistered AS (
      DELETE FROM devices WHERE user_id = $userId AND CASE
        WHEN $only IS NOT NULL THEN session_id = $only
        WHEN session_id IS NULL THEN platform = 'web'
        ELSE session_id IS DISTINCT FROM $except END
    )
    INSERT INTO ended_sessions (id, hash, user_id, reason, ended_at) SELECT id, hash, user_id, $reason, now() FROM ended`,
});

/**
 * Ends all of a user's sessions, or some, with their push registrations. Their tokens are refused from the commit on,
 * and each replica's `SessionCloser` then closes their sockets. It needs only the database, so the CLI can call it.
 */
export async function endSessions(
  db: Queries,
  userId: string,
  reason: SessionEnd,
  { only, except }: { only?: string; except?: string } = {},
): Promise<void> {
  await moveToEnded.run(db, { userId, reason, only: only ?? null, except: except ?? null });
}
