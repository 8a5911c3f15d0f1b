import {
  type CallEvent,
  type CallEventName,
  CarillonError,
  LIMITS,
  type Reason,
  type Role,
} from '@carillon/protocol';
import { personView } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { copyCall, copyMember } from './copies.js';
import { type Action, refusalOf, roleOf } from './permissions.js';
import { type CallRecord, isActive, memberOf, type MemberRecord } from './state.js';
import { headerView, isoTime, memberView, personIn } from './views.js';

/** An event before it has an id. */
export type NewEvent = Omit<CallEvent, 'id'>;

type EventDetails = { scope?: Pick<CallEvent, 'breakout_id' | 'broadcast' | 'to_audience'> | undefined } & (
  | { text: string; author: UserRef; at?: number | undefined }
  | { text?: undefined; at?: undefined }
);

export function newMember(user: UserRef): MemberRecord {
  return {
    user,
    state: 'left',
    reason: null,
    invitedById: null,
    ringUntil: null,
    reachBy: null,
    joinedAt: null,
    aliveAt: null,
    handRaisedAt: null,
    mutedByHost: false,
    legs: [],
    lostLegIds: [],
    params: '',
    ringLegId: null,
    kind: null,
    role: null,
    permissions: {},
    tokenRole: null,
    tokenPermissions: {},
    metadata: {},
    breakoutId: null,
  };
}

function countJoined(members: MemberRecord[]): number {
  return members.filter(({ state }) => state === 'joined').length;
}

/** A mutable copy of a call for the rules to change, and the events that they emit. */
export class Draft {
  readonly call: CallRecord;
  readonly now: number;
  readonly events: NewEvent[] = [];
  /** For each event, a copy of its member at that moment. */
  readonly subjects: (MemberRecord | undefined)[] = [];
  /** The user whose command this is. */
  authorId: string | null;
  /** By user id: each member's role as the events so far have shown it. */
  readonly #shownRoles: Map<string, Role>;
  readonly #unreadViewers: number;

  constructor(call: CallRecord, authorId: string | null, now: number) {
    this.call = copyCall(call);
    this.#unreadViewers = call.viewerCount - countJoined(call.audience);
    this.authorId = authorId;
    this.now = now;
    this.#shownRoles = new Map(call.members.map((member) => [member.user.id, roleOf(call, member)]));
  }

  member(userId: string | null): MemberRecord | undefined {
    return memberOf(this.call, userId);
  }

  /** Adds the user as a member if they are new. The caller must then set the state. */
  ensureMember(user: UserRef): MemberRecord {
    const known = this.member(user.id);
    if (known && isActive(known)) return known;
    if (known && this.isViewer(known)) return known;
    this.#requireRoom();
    if (known) return known;
    const member = newMember(user);
    this.call.members.push(member);
    return member;
  }

  isViewer(member: MemberRecord): boolean {
    return this.call.audience.includes(member);
  }

  /** Takes a viewer's entry out of the audience, and makes it a member's. */
  makeMember(viewer: MemberRecord): void {
    const { members, audience } = this.call;
    if (isActive(viewer)) this.#requireRoom();
    audience.splice(audience.indexOf(viewer), 1);
    const index = members.findIndex(({ user }) => user.id === viewer.user.id);
    members[index < 0 ? members.length : index] = viewer;
  }

  countViewers(): void {
    this.call.viewerCount = this.#unreadViewers + countJoined(this.call.audience);
  }

  #requireRoom(): void {
    if (this.call.members.filter(isActive).length >= LIMITS.membersPerCall)
      throw new CarillonError('limit_exceeded', `A call has at most ${LIMITS.membersPerCall} members.`);
  }

  requireLive(): void {
    if (this.call.status === 'finished') {
      throw new CarillonError('call_finished', `The call has finished (${this.call.endReason}).`);
    }
  }

  requireJoined(userId: string): MemberRecord {
    const member = this.member(userId);
    if (member?.state === 'removed') throw new CarillonError('removed', 'You were removed from this call.');
    this.requireLive();
    if (member?.state !== 'joined') throw new CarillonError('not_joined', 'You are not in this call.');
    return member;
  }

  requireMember(userId: string): MemberRecord {
    const member = this.member(userId);
    if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');
    return member;
  }

  /** Throws unless `by` is joined and may do this. Null is the backend, which may do anything to a live call. */
  require(by: string, action: Action, subject?: MemberRecord): MemberRecord;
  require(by: string | null, action: Action, subject?: MemberRecord): MemberRecord | undefined;
  require(by: string | null, action: Action, subject?: MemberRecord): MemberRecord | undefined {
    if (by === null) {
      this.requireLive();
      return undefined;
    }
    const member = this.requireJoined(by);
    const refusal = refusalOf(this.call, member, action, subject);
    if (refusal) throw new CarillonError('forbidden', refusal);
    return member;
  }

  /** For what only a group call has, which even the backend cannot give a direct one. */
  requireModerator(by: string | null): void {
    this.require(by, 'moderate');
    if (this.call.kind === 'direct')
      throw new CarillonError('conflict', 'A direct call has no lobby, lock or breakout rooms.');
  }

  /**
   * Adds an event with the call's present state, and raises the version by one. A viewer's coming, going and changes are
   * no events of the call. One who is rung, waits in the lobby or is removed becomes a member.
   */
  emit(event: CallEventName, member?: MemberRecord, reason?: Reason, details?: EventDetails): void {
    if (member && this.isViewer(member)) {
      if (member.state === 'joined' || member.state === 'left') return;
      this.makeMember(member);
      if (member.state === 'removed') event = 'call.member_updated';
    }
    this.countViewers();
    this.call.version += 1;
    const { hostId } = this.call;
    if (hostId !== null && this.#shownRoles.get(hostId) === 'participant')
      this.#shownRoles.set(hostId, 'host');
    if (member) this.#shownRoles.set(member.user.id, roleOf(this.call, member));
    this.subjects.push(member && copyMember(member));
    this.events.push({
      event,
      time: isoTime(details?.at ?? this.now),
      call: headerView(this.call),
      author: personIn(this.call, this.authorId),
      affected_user: member ? personView(member.user) : null,
      member: member ? memberView(this.call, member) : null,
      reason: reason ?? null,
      ...(details?.text !== undefined && { text: details.text, author: personView(details.author) }),
      ...details?.scope,
    });
  }

  /** Emits an event for each role that changed as a side effect. The header alone shows that someone inherited. */
  emitRoleChanges(): void {
    for (const member of this.call.members) {
      const shown = this.#shownRoles.get(member.user.id);
      // A member with no reason is listed only ahead of their first event.
      const isKnown = isActive(member) || member.reason !== null;
      if (isKnown && shown !== roleOf(this.call, member)) this.emit('call.member_updated', member);
    }
  }
}
