import type { Call, CallHeader, Member, Person } from '@carillon/protocol';
import { personView } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { type CallRules, memberKind, permissionsOf, permittedTracks, roleOf } from './permissions.js';
import { type CallRecord, isActive, memberOf, type MemberRecord, viewerOf } from './state.js';
import { isTwoParty } from './two-party.js';

/** A change has the same few times in each of its rows and events. */
const recentTimes = new Map<number, string>();

export function isoTime(time: number): string;
export function isoTime(time: number | null): string | null;
export function isoTime(time: number | null): string | null {
  if (time === null) return null;
  if (recentTimes.size > 1000) recentTimes.clear();
  return recentTimes.get(time) ?? recentTimes.set(time, new Date(time).toISOString()).get(time)!;
}

export function isUser(person: Person | null, user: UserRef | undefined): boolean {
  return (
    person !== null &&
    person.identity === user?.identity &&
    person.domain === user.domain &&
    person.address === user.address
  );
}

export function personIn(call: CallRecord, userId: string | null): Person | null {
  const member = userId === null ? undefined : memberOf(call, userId);
  return member ? personView(member.user) : null;
}

export function memberView(call: CallRecord, member: MemberRecord): Member {
  return {
    ...personView(member.user),
    kind: memberKind(member),
    role: roleOf(call, member),
    permissions: permissionsOf(call, member),
    metadata: member.metadata,
    breakout_id: isActive(member) ? member.breakoutId : null,
    state: member.state,
    reason: member.reason,
    invited_by: personIn(call, member.invitedById),
    ring_until: isoTime(member.ringUntil),
    joined_at: isoTime(member.joinedAt),
    hand_raised_at: isoTime(member.handRaisedAt),
    muted_by_host: member.mutedByHost,
    lost_leg_ids: member.lostLegIds,
    legs: member.legs.map((leg) => ({
      id: leg.id,
      on_hold: leg.onHold,
      tracks: permittedTracks(call, member, leg).map(({ id, source, muted }) => ({ id, source, muted })),
    })),
  };
}

export function headerView(call: CallRecord): CallHeader {
  return {
    id: call.id,
    channel_id: call.channelId,
    kind: call.kind,
    ...(isTwoParty(call) && { two_party: true }),
    type: call.type,
    status: call.status,
    end_reason: call.endReason,
    version: call.version,
    started_by: personIn(call, call.startedById),
    host: personIn(call, call.hostId),
    lobby: call.lobby,
    locked: call.locked,
    home: call.homeDomain && call.homeCallId ? { domain: call.homeDomain, call_id: call.homeCallId } : null,
    cut_off: call.cutOff,
    started_at: isoTime(call.startedAt),
    answered_at: isoTime(call.answeredAt),
    finished_at: isoTime(call.finishedAt),
    ends_at: isoTime(call.endsAt),
    external_id: call.externalId,
    metadata: call.metadata,
    viewer_count:
      call.status === 'finished'
        ? 0
        : call.viewerCount +
          call.members.filter((member) => member.state === 'joined' && roleOf(call, member) === 'viewer')
            .length,
    breakouts: call.breakouts,
    breakouts_end_at: isoTime(call.breakoutsEndAt),
  };
}

export function callView(call: CallRecord): Call {
  return { ...headerView(call), members: call.members.map((member) => memberView(call, member)) };
}

/** The audience of a finished call is closed afterwards, a page at a time. */
function viewerView(call: CallRecord, viewer: MemberRecord): Member {
  const isOver = call.status === 'finished' && viewer.state === 'joined';
  return memberView(
    call,
    isOver ? { ...viewer, state: 'left', reason: call.endReason, handRaisedAt: null, legs: [] } : viewer,
  );
}

/** A member who has not changed keeps their record from one version of a large call to the next. */
const memberViews = new WeakMap<MemberRecord, { rules: string; view: Member }>();

/** A socket keeps the JSON of a frozen list's entries. */
const frozen = (members: Member[]): Member[] => Object.freeze(members) as Member[];

function keptMemberViews(call: CallRecord): Member[] {
  const { kind, ownerId, hostId, hostIds, defaultRole, lobby, locked, homeDomain } = call;
  const read: CallRules = { kind, ownerId, hostId, hostIds, defaultRole, lobby, locked, homeDomain };
  const rules = JSON.stringify(read);
  return call.members.map((member) => {
    const kept = memberViews.get(member);
    if (kept?.rules === rules) return kept.view;
    const view = memberView(call, member);
    // Their view would also depend on the name of whoever invited them.
    if (member.invitedById === null) memberViews.set(member, { rules, view });
    return view;
  });
}

/**
 * Behind a lobby or a lock, a user who has not been let in sees nobody but themselves. A viewer sees their own entry among
 * the members, so that a client needs no other way to follow its leg.
 */
export function callViewFor(call: CallRecord, userId: string): Call {
  const own = memberOf(call, userId);
  const present = own?.state === 'joined' || own?.state === 'ringing';
  const mayReturn =
    own !== undefined &&
    own.joinedAt !== null &&
    (!call.locked || own.reason === 'connection_lost' || call.status === 'finished');
  const inside = present || mayReturn;
  if (!inside && (call.lobby || call.locked))
    return { ...headerView(call), members: own ? [viewerView(call, own)] : [] };
  const members = keptMemberViews(call);
  if (!own || own !== viewerOf(call, userId)) return { ...headerView(call), members: frozen(members) };
  const others = members.filter((_, index) => call.members[index]?.user.id !== userId);
  return { ...headerView(call), members: frozen([...others, viewerView(call, own)]) };
}
