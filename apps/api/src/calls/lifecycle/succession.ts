// Who the call's first host is.
import type { Person } from '@carillon/protocol';
import type { Draft } from './draft.js';
import { isAppointedHost, isOwner, mayInherit } from './permissions.js';
import { type CallRecord, mayReturn, memberOf, type MemberRecord } from './state.js';
import { personIn } from './views.js';

/** How long a call stays locked for a host who has lost their connection. */
const UNLOCK_GRACE_MS = 60_000;

const mayHost = (call: CallRecord, member: MemberRecord): boolean =>
  member.state === 'joined' && (isAppointedHost(call, member) || mayInherit(call, member));

/** An appointed host comes before an heir, a user before a guest, and then whoever joined earliest. */
function successor(call: CallRecord, leavingId?: string): MemberRecord | undefined {
  const rank = (member: MemberRecord): number =>
    isAppointedHost(call, member) ? 0 : member.user.guest ? 2 : 1;
  return call.members
    .filter((member) => member.user.id !== leavingId && mayHost(call, member))
    .sort((a, b) => rank(a) - rank(b) || (a.joinedAt ?? 0) - (b.joinedAt ?? 0))[0];
}

/** Who follows if this user leaves now. Undefined unless they are the first host, and in a mirror, which cannot tell. */
export function nextHost(call: CallRecord, userId: string): Person | null | undefined {
  if (call.hostId !== userId || call.homeDomain !== null) return undefined;
  return personIn(call, successor(call, userId)?.user.id ?? null);
}

function outranks(call: CallRecord, newcomer: MemberRecord, host: MemberRecord): boolean {
  if (isOwner(call, newcomer)) return mayHost(call, newcomer);
  // An heir does not lose the role to someone who was given it during the call, perhaps by that heir.
  return (
    newcomer.role === null &&
    isAppointedHost(call, newcomer) &&
    !isAppointedHost(call, host) &&
    !isOwner(call, host)
  );
}

/** Call it when a member has come or gone, or a role has changed. A `newcomer` can displace an heir. */
export function updateHost(call: CallRecord, newcomer?: MemberRecord): void {
  const host = memberOf(call, call.hostId);
  // A mirror follows its home, and only fills the gap until the home says who is next.
  const stays = host && (call.homeDomain === null ? mayHost(call, host) : host.state === 'joined');
  if (!stays) call.hostId = successor(call)?.user.id ?? null;
  else if (newcomer && outranks(call, newcomer, host)) call.hostId = newcomer.user.id;
}

/** Lifts a host's lock when the last host has gone, since nobody who is left could. */
export function releaseLock(draft: Draft, formerHostId: string | null): void {
  const { call, now } = draft;
  if (!call.locked || call.lockedByBackend || call.hostId !== null) call.unlockAt = null;
  else if (formerHostId !== null)
    call.unlockAt = now + (mayReturn(draft.member(formerHostId)!) ? UNLOCK_GRACE_MS : 0);
  if (call.unlockAt === null || call.unlockAt > now) return;
  Object.assign(call, { locked: false, unlockAt: null });
  draft.emit('call.updated');
}
