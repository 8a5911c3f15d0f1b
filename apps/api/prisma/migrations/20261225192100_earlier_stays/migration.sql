-- This reads every leg, so it has a migration of its own, which locks no table against running replicas.
-- Earlier calls get a stay for each run of overlapping legs. A leg begins in the lobby, and only a member's latest
-- admission and reason were stored, so only their last stay has its lobby time taken off and has a sure reason.
INSERT INTO "stays" ("account_sid", "call_id", "user_id", "kind", "role", "joined_at", "left_at", "reason")
WITH marked AS (
    SELECT l.*, l.started_at > max(coalesce(l.ended_at, 'infinity')) OVER (
        PARTITION BY l.call_id, l.user_id ORDER BY l.started_at, l.id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS begins_run
    FROM legs l
), numbered AS (
    SELECT *, count(*) FILTER (WHERE begins_run) OVER (PARTITION BY call_id, user_id ORDER BY started_at, id) AS run FROM marked
), runs AS (
    SELECT l.call_id, l.user_id, min(l.started_at) AS started_at, max(l.alive_at) AS alive_at, max(l.ended_at) AS closed_at,
        max(CASE WHEN l.id = ANY(m.lost_leg_ids) THEN l.alive_at ELSE l.ended_at END) AS ended_at,
        bool_or(l.ended_at IS NULL) AS is_open, bool_and(l.id = ANY(m.lost_leg_ids)) AS was_lost,
        l.run = max(l.run) OVER (PARTITION BY l.call_id, l.user_id) AS is_last
    FROM numbered l JOIN members m USING (call_id, user_id) GROUP BY l.call_id, l.user_id, l.run
), timed AS (
    SELECT c.account_sid, r.call_id, r.user_id,
        coalesce(m.kind, CASE WHEN u.domain = '~' THEN 'phone' ELSE 'user' END::"MemberKind") AS kind,
        CASE WHEN u.id IN (c.host_id, coalesce(c.owner_id, c.started_by_id)) THEN 'host' ELSE 'participant' END::"Role" AS role,
        greatest(r.started_at, CASE WHEN r.is_last THEN m.joined_at END, CASE WHEN c.kind = 'direct' THEN c.answered_at END) AS joined_at,
        CASE WHEN r.is_last AND m.reason IN ('connection_lost', 'expired') AND (c.home_domain IS NULL OR u.domain = '')
            THEN r.alive_at ELSE r.ended_at END AS left_at,
        CASE WHEN r.is_last AND m.state IN ('left', 'removed') THEN m.reason
            WHEN r.was_lost THEN 'connection_lost' ELSE 'hangup' END AS reason
    FROM runs r JOIN members m USING (call_id, user_id) JOIN calls c ON c.id = r.call_id JOIN users u ON u.id = r.user_id
    -- Removal clears joined_at. Behind a lobby, a removed member may never have got in.
    WHERE (m.joined_at IS NOT NULL OR (m.state = 'removed' AND NOT c.lobby))
        AND (c.kind = 'group' OR c.answered_at IS NOT NULL) AND NOT r.is_open
        -- A run that was open at the migration `records`, or began since, has its stay.
        AND NOT EXISTS (
            SELECT FROM stays s WHERE (s.call_id, s.user_id) = (r.call_id, r.user_id)
                AND s.joined_at >= r.started_at AND s.joined_at <= r.closed_at)
)
SELECT account_sid, call_id, user_id, kind, role, joined_at, greatest(joined_at, left_at), reason
FROM timed ORDER BY joined_at;
