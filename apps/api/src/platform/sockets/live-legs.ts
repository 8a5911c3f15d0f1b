/** SQL for the live legs of members and viewers, each with its `Standing`. */
export const LIVE_LEGS = `(
  SELECT l.id, l.call_id, l.user_id, l.device_id, CASE WHEN m.state = 'joined' THEN 'member' ELSE 'waiting' END AS standing
  FROM legs l JOIN members m USING (call_id, user_id) WHERE l.ended_at IS NULL
  UNION ALL
  SELECT leg_id, call_id, user_id, record->'legs'->0->>'deviceId', 'viewer' FROM viewers WHERE leg_id IS NOT NULL)`;
