// A member can go by another name in one call. It replaces the name of the member's `user`, so every view shows it.
import type { UserRef } from '../../platform/auth/login.js';
import type { MemberRecord } from './state.js';

export function withCallName(user: UserRef, name: string | null | undefined): UserRef {
  return name ? { ...user, name, nameForCall: true } : user;
}

export function callNameOf(user: Pick<UserRef, 'name' | 'nameForCall'> | undefined): string | null {
  return user?.nameForCall ? user.name : null;
}

/** Null returns to the name of `user`, and undefined changes nothing. */
export function applyCallName(member: MemberRecord, user: UserRef, name: string | null | undefined): void {
  if (name !== undefined && name !== callNameOf(member.user)) member.user = withCallName(user, name);
}
