import { type Address, CarillonError } from '@carillon/protocol';
import type { MemberName } from '@carillon/protocol/internal';
import type { Queries } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { isUndeclared, type Session } from '../platform/sockets/session.js';
import type { Standing } from '../platform/sockets/sessions.js';
import type { CallTarget } from './engine.js';
import { type Action, refusalOf } from './lifecycle/permissions.js';
import { type CallRecord, isActive, memberOf, type MemberRecord } from './lifecycle/state.js';
import { loadCallOfUser } from './rows/read-call.js';

const channelMembership = sql({
  batched: true,
  params: { channelId: 'uuid', userId: 'uuid' },
  text: 'SELECT FROM channel_members WHERE channel_id = $channelId AND user_id = $userId',
});

/** A request id is scoped to its sender, its method and its target, so nobody can use up another's. */
export function targetOf(accountSid: string, id: string, scope = '', requestId?: string): CallTarget {
  return { accountSid, id, requestKey: requestId && `${id} ${scope} ${requestId}` };
}

export function sessionTarget(
  { login }: Session,
  id: string,
  method?: string,
  requestId?: string,
): CallTarget {
  return {
    ...targetOf(login.accountSid, id, `${login.user.id} ${method}`, requestId),
    about: [login.user.id],
  };
}

/** `isMember` says whether the socket's user belongs to the channel. A token that is confined to a meeting need not. */
export function requireChannelAccess({ login }: Session, channelId: string, isMember: boolean): void {
  const allowed = login.meetingId === null ? isMember : login.meetingId === channelId;
  if (!allowed) throw new CarillonError('forbidden', 'You are not a member of this channel.');
}

export async function checkChannelAccess(db: Queries, session: Session, channelId: string): Promise<void> {
  const { meetingId, user } = session.login;
  const rows = meetingId === null ? await channelMembership.rows(db, { channelId, userId: user.id }) : [];
  requireChannelAccess(session, channelId, rows.length > 0);
}

/** A call is open to its members, and to the members of its channel. */
export async function checkCallAccess(db: Queries, session: Session, call: CallRecord): Promise<void> {
  const member = memberOf(call, session.login.user.id);
  if (member?.state === 'removed') throw new CarillonError('removed', 'You were removed from this call.');
  if (!session.canAccess(call)) {
    if (session.expired) throw new CarillonError('token_expired', 'The token has expired.');
    throw new CarillonError(
      'forbidden',
      `The token is confined to another ${session.login.callId ? 'call' : 'meeting'}.`,
    );
  }
  if (!member) await checkChannelAccess(db, session, call.channelId);
}

/** Whether the socket has only the bridge token of a ring that has ended. Its commands are then ignored. */
export function isRingOver(session: Session, call: CallRecord): boolean {
  const { user, ringUntil } = session.login;
  return (
    session.limitedToRing && call.status !== 'finished' && memberOf(call, user.id)?.ringUntil !== ringUntil
  );
}

/** Whether a member may join without belonging to the channel. A cancelled invitation is not enough. */
export function isAdmitted(member: MemberRecord | undefined): boolean {
  if (!member || member.state === 'removed') return false;
  if (isActive(member) || member.reason === 'connection_lost') return true;
  return member.invitedById !== null && member.reason !== 'cancelled';
}

/**
 * The legs that a request is about: the one that it names, or else this device's. A socket with no declared device id
 * may be a reconnection, so it also covers the member's other undeclared legs, unless it has itself joined or been
 * rung.
 */
export function targetLegIds(
  legs: { id: string; deviceId: string }[],
  session: Session,
  request: { call_id: string; leg_id?: string | undefined },
): string[] {
  if (request.leg_id) return [request.leg_id];
  const { deviceId } = session.login;
  const coversUndeclared = isUndeclared(deviceId) && !session.participation.has(request.call_id);
  return legs
    .filter((leg) => leg.deviceId === deviceId || (coversUndeclared && isUndeclared(leg.deviceId)))
    .map(({ id }) => id);
}

/**
 * The user id of the member that a request names: the user if they are active in the call, or else a phone with that
 * address. Empty if there is no such user.
 */
export function resolveMemberId(
  call: CallRecord,
  userId: string | undefined,
  { identity, domain }: Address,
): string {
  const phone = call.members.find(
    ({ user }) =>
      user.address !== undefined && !domain && (user.address === identity || user.identity === identity),
  );
  const own = memberOf(call, userId ?? null);
  return ((own && isActive(own) ? own : phone) ?? own)?.user.id ?? userId ?? '';
}

/** As `resolveMemberId`, with no look-up in the directory, for a request that names many members. */
export function memberNamed(
  call: CallRecord,
  name: MemberName,
  localDomain: string,
): MemberRecord | undefined {
  const { identity, domain: given } = typeof name === 'string' ? { identity: name, domain: null } : name;
  const domain = !given || given === localDomain ? null : given;
  const own = call.members.find(
    ({ user }) => user.address === undefined && user.identity === identity && user.domain === domain,
  );
  return memberOf(call, resolveMemberId(call, own?.user.id, { identity, domain }));
}

export function standingOf(call: CallRecord, member: MemberRecord): Standing {
  return member.state !== 'joined' ? 'waiting' : call.audience.includes(member) ? 'viewer' : 'member';
}

/** The call with no member but the socket's own, so that it costs the same in a call of any size. */
export async function readOwnPart(db: Queries, { login }: Session, callId: string): Promise<CallRecord> {
  const call = await loadCallOfUser(db, callId, login.user.id);
  if (call?.accountSid !== login.accountSid) throw new CarillonError('not_found', 'There is no such call.');
  return call;
}

/** The socket's member, who must be joined and, if there is an `action`, allowed to do it. */
export function requireJoined(session: Session, call: CallRecord, action?: Action): MemberRecord {
  const member = memberOf(call, session.login.user.id);
  if (member?.state !== 'joined' || call.status === 'finished' || !session.canAccess(call))
    throw new CarillonError('not_joined', 'You are not in this call.');
  const refusal = action && refusalOf(call, member, action);
  if (refusal) throw new CarillonError('forbidden', refusal);
  return member;
}
