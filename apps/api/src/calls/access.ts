import { type Address, CarillonError } from '@carillon/protocol';
import { PREPARED, type Queries } from '../platform/database/database.js';
import { isUndeclared, type Session } from '../platform/sockets/session.js';
import type { CallTarget } from './engine.js';
import { type CallRecord, isActive, memberOf, type MemberRecord } from './lifecycle/state.js';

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
  return targetOf(login.accountSid, id, `${login.user.id} ${method}`, requestId);
}

export async function checkChannelAccess(db: Queries, { login }: Session, channelId: string): Promise<void> {
  const { meetingId, user } = login;
  const allowed =
    meetingId === null
      ? (await db.$executeRaw`${PREPARED} SELECT FROM channel_members WHERE channel_id = ${channelId}::uuid AND user_id = ${user.id}::uuid`) >
        0
      : meetingId === channelId;
  if (!allowed) throw new CarillonError('forbidden', 'You are not a member of this channel.');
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

/** Whether a socket has only the bridge token of a ring that is over, and so has no say in the call. */
export function isRingOver(session: Session, call: CallRecord): boolean {
  const { user, ringUntil } = session.login;
  return (
    session.limitedToRing && call.status !== 'finished' && memberOf(call, user.id)?.ringUntil !== ringUntil
  );
}

/** Whether a member may come in without belonging to the channel. A withdrawn invitation does not let them. */
export function isAdmitted(member: MemberRecord | undefined): boolean {
  if (!member || member.state === 'removed') return false;
  if (isActive(member) || member.reason === 'connection_lost') return true;
  return member.invitedById !== null && member.reason !== 'cancelled';
}

/**
 * The legs that a request is about: the one it names, or else this device's. A socket that declared no device id may
 * be an earlier one come back, so it speaks for the other undeclared legs, unless it has shown itself to be a device of
 * its own in this call.
 */
export function targetLegIds(
  legs: { id: string; deviceId: string }[],
  session: Session,
  request: { call_id: string; leg_id?: string | undefined },
): string[] {
  if (request.leg_id) return [request.leg_id];
  const { deviceId } = session.login;
  const standsIn = isUndeclared(deviceId) && !session.participation.has(request.call_id);
  return legs
    .filter((leg) => leg.deviceId === deviceId || (standsIn && isUndeclared(leg.deviceId)))
    .map(({ id }) => id);
}

/** The id of the member whom a request names: that user if they are one, and otherwise a phone of that name. */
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
  return ((own && isActive(own) ? own : phone) ?? own)?.user.id ?? '';
}
