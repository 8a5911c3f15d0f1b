import { NAMED_USER, type NamedUser, userRef } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { columnOf } from '../../platform/database/sql.js';
import { withCallName } from '../lifecycle/call-names.js';

/** SQL for when a leg was last heard from: the time in its own row, or later if a replica has vouched for it since. */
export function heardAt(legId: string, aliveAt: string): string {
  return `greatest(${aliveAt}, (
    SELECT max(coalesce(vouch.heard_at, voucher.seen_at))
    FROM vouches vouch LEFT JOIN vouchers voucher ON voucher.id = vouch.replica_id WHERE vouch.leg_id = ${legId}))`;
}

/** SQL for a time as a record has it. */
export function inMilliseconds(time: string): string {
  return `(extract(epoch FROM ${time}) * 1000)::int8`;
}

const USER_FIELDS = Object.keys(NAMED_USER).map((field) => `'${field}', u.${columnOf(field)}`);

/** SQL for the user of the member or viewer `row`. Pass its value to `namedUser`. */
export function userOf(row: string): string {
  return `(
    SELECT json_build_object(${USER_FIELDS.join()}, 'callName', CASE WHEN u.erased_at IS NULL THEN ${row}.name END)
    FROM users u WHERE u.id = ${row}.user_id)`;
}

export function namedUser(selected: UserRef): UserRef {
  const row = selected as NamedUser & { callName?: string | null };
  return withCallName(userRef(row), row.callName);
}
