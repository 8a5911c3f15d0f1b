import { CarillonError } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import type { CallRules, MemberRights } from '../lifecycle/permissions.js';

/** One member, with as much of their call as their rights depend on. */
export interface JoinedMember {
  call: CallRules & { id: string; accountSid: string; channelId: string };
  rights: MemberRights & { user: { identity: string } };
  legIds: string[];
}

const oneMember = sql({
  prepared: true,
  params: { accountSid: 'text', callId: 'uuid', userId: 'uuid' },
  columns: { call: json<JoinedMember['call']>(), rights: json<JoinedMember['rights']>(), legIds: 'text[]' },
  text: `
    SELECT
      json_build_object(
        'id', c.id, 'accountSid', c.account_sid, 'channelId', c.channel_id, 'kind', c.kind, 'ownerId', c.owner_id,
        'hostId', c.host_id, 'hostIds', c.host_ids, 'defaultRole', c.default_role, 'lobby', c.lobby,
        'locked', c.locked, 'homeDomain', c.home_domain) AS call,
      json_build_object(
        'state', m.state, 'kind', m.kind, 'role', m.role, 'permissions', m.permissions, 'tokenRole', m.token_role,
        'tokenPermissions', m.token_permissions, 'invitedById', m.invited_by_id,
        'user', json_build_object('id', u.id, 'identity', u.identity, 'domain', nullif(u.domain, ''))) AS rights,
      ARRAY(SELECT id FROM legs WHERE (call_id, user_id) = (m.call_id, m.user_id) AND ended_at IS NULL) AS "legIds"
    FROM members m JOIN calls c ON c.id = m.call_id JOIN users u ON u.id = m.user_id
    WHERE m.call_id = $callId AND m.user_id = $userId AND m.state = 'joined' AND c.account_sid = $accountSid`,
});

export function notJoined(): CarillonError {
  return new CarillonError('not_joined', 'You are not in this call.');
}

/** Unlike `requireJoined`, it reads no other member, so it costs the same in a call of any size. */
export async function loadJoinedMember(
  db: Queries,
  key: { accountSid: string; callId: string; userId: string },
): Promise<JoinedMember> {
  const [member] = await oneMember.rows(db, key);
  if (!member) throw notJoined();
  return member;
}
