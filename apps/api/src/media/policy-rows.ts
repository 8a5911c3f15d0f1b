// Reads a `PolicyCall` in one statement, so that its rules and its version agree, and with only the legs asked for.
import { NAMED_USER, type NamedUser, userRef } from '../directory/users/user-ref.js';
import type { Queries } from '../platform/database/database.js';
import { columnOf, json, sql } from '../platform/database/sql.js';
import type { PolicyCall, PolicyLeg, PolicyMember } from './policy.js';

/** The compiler checks that each list is complete. */
const CALL_FIELDS: Record<Exclude<keyof PolicyCall, 'members' | 'audience'>, true> = {
  id: true,
  version: true,
  kind: true,
  ownerId: true,
  hostId: true,
  hostIds: true,
  defaultRole: true,
  lobby: true,
  locked: true,
  homeDomain: true,
};
const MEMBER_FIELDS: Record<Exclude<keyof PolicyMember, 'user'>, true> = {
  state: true,
  kind: true,
  role: true,
  permissions: true,
  tokenRole: true,
  tokenPermissions: true,
  invitedById: true,
  mutedByHost: true,
  breakoutId: true,
};
const LEG_FIELDS: Record<keyof PolicyLeg, true> = { id: true, deviceId: true, onHold: true, tracks: true };

function jsonFields(fields: object, alias: string): string {
  return Object.keys(fields)
    .map((field) => `'${field}', ${alias}.${columnOf(field)}`)
    .join();
}

/** SQL for the call `c`, with each live `leg` that meets `condition`. Pass its value to `policyCallOf`. */
export function policyCallSql(condition: string): string {
  return `
    json_build_object(${jsonFields(CALL_FIELDS, 'c')}, 'members', ARRAY(
      SELECT json_build_object(${jsonFields(MEMBER_FIELDS, 'member')},
        'user', (SELECT json_build_object(${jsonFields(NAMED_USER, 'users')}) FROM users WHERE id = leg.user_id),
        'legs', json_build_array(json_build_object(${jsonFields(LEG_FIELDS, 'leg')})))
      FROM legs leg JOIN members member ON (member.call_id, member.user_id) = (leg.call_id, leg.user_id)
      WHERE leg.call_id = c.id AND leg.ended_at IS NULL AND (${condition})))`;
}

export function policyCallOf(selected: PolicyCall): PolicyCall {
  for (const member of selected.members) member.user = userRef(member.user as NamedUser);
  return selected;
}

const someLegs = sql({
  prepared: true,
  params: { callId: 'uuid', legIds: 'text[]' },
  columns: { call: json<PolicyCall>() },
  text: `
    SELECT ${policyCallSql('leg.id = ANY($legIds)')} AS call FROM calls c
    WHERE c.id = $callId`,
});

const allLegs = sql({
  params: { callIds: 'uuid[]' },
  columns: { call: json<PolicyCall>() },
  text: `SELECT ${policyCallSql('true')} AS call FROM calls c WHERE c.id = ANY($callIds)`,
});

const versions = sql({
  prepared: true,
  params: { callIds: 'uuid[]' },
  columns: { id: 'uuid', version: 'int4' },
  text: 'SELECT id, version FROM calls WHERE id = ANY($callIds)',
});

/** In the order of `callIds`. 0 for a call that has been erased. */
export async function readVersions(db: Queries, callIds: string[]): Promise<number[]> {
  const found = new Map((await versions.rows(db, { callIds })).map(({ id, version }) => [id, version]));
  return callIds.map((id) => found.get(id) ?? 0);
}

export async function readPolicyCall(
  db: Queries,
  callId: string,
  legIds: string[],
): Promise<PolicyCall | undefined> {
  const [row] = await someLegs.rows(db, { callId, legIds });
  return row && policyCallOf(row.call);
}

/** With all their members' legs. */
export async function readPolicyCalls(db: Queries, callIds: string[]): Promise<PolicyCall[]> {
  return (await allLegs.rows(db, { callIds })).map(({ call }) => policyCallOf(call));
}
