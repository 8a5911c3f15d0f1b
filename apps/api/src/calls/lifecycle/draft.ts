import { type CallEvent, type CallEventName, CarillonError, LIMITS, type Reason } from '@carillon/protocol';
import { personView } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { type CallRecord, memberOf, type MemberRecord } from './state.js';
import { headerView, isoTime, memberView, personIn } from './views.js';

/** An event before it has an id. */
export type NewEvent = Omit<CallEvent, 'id'>;

/** A mutable copy of a call for the rules to change, and the events that they emit. */
export class Draft {
  readonly call: CallRecord;
  readonly now: number;
  readonly events: NewEvent[] = [];
  /** For each event, a copy of its member at that moment. */
  readonly subjects: (MemberRecord | undefined)[] = [];
  /** The user whose command this is. */
  authorId: string | null;

  constructor(call: CallRecord, authorId: string | null, now: number) {
    this.call = structuredClone(call);
    this.authorId = authorId;
    this.now = now;
  }

  member(userId: string | null): MemberRecord | undefined {
    return memberOf(this.call, userId);
  }

  /** Adds the user as a member if they are new. The caller must then set the state. */
  ensureMember(user: UserRef): MemberRecord {
    const known = this.member(user.id);
    if (known) return known;
    if (this.call.members.filter(({ state }) => state !== 'left').length >= LIMITS.membersPerCall) {
      throw new CarillonError('limit_exceeded', `A call has at most ${LIMITS.membersPerCall} members.`);
    }
    const member: MemberRecord = {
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
    };
    this.call.members.push(member);
    return member;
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

  requireHost(userId: string): void {
    this.requireJoined(userId);
    if (this.call.hostId !== userId) throw new CarillonError('forbidden', 'Only the host can do that.');
  }

  /** Adds an event with the call's present state, and raises the version by one. */
  emit(
    event: CallEventName,
    member?: MemberRecord,
    reason?: Reason,
    message?: { text: string; author: UserRef; at?: number | undefined },
  ): void {
    this.call.version += 1;
    this.subjects.push(structuredClone(member));
    this.events.push({
      event,
      time: isoTime(message?.at ?? this.now),
      call: headerView(this.call),
      author: personIn(this.call, this.authorId),
      affected_user: member ? personView(member.user) : null,
      member: member ? memberView(this.call, member) : null,
      reason: reason ?? null,
      ...(message && { text: message.text, author: personView(message.author) }),
    });
  }
}
