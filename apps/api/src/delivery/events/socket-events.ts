import type { CallEvent, Member } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { CallVersions } from '../../calls/call-versions.js';
import { isUser } from '../../calls/lifecycle/views.js';
import type { AddressedEvent } from '../../calls/recipients.js';
import { personView } from '../../directory/users/user-ref.js';
import type { UserRef } from '../../platform/auth/login.js';
import { FanOut } from '../../platform/sockets/fan-out.js';
import { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';

/** Up to this many sockets get an event at once. More get it in a batch, with those that follow. */
const FEW_SOCKETS = 50;
/** The wait between two batches grows with the sockets, so that writing takes a bounded share of the thread. */
const GAP_MS = { perSocket: 0.1, most: 500 };

const NO_PERMISSIONS = {
  publish_audio: false,
  publish_video: false,
  share_screen: false,
  chat: false,
  send_data: false,
};

function isStartOrEnd({ event }: CallEvent): boolean {
  return event === 'call.started' || event === 'call.finished';
}

/** A message's version with nothing of the message, since a gap would make each client fetch a snapshot. */
function blankOf({ id, time, call }: CallEvent): CallEvent {
  return {
    event: 'call.updated',
    id,
    time,
    call,
    author: null,
    affected_user: null,
    member: null,
    reason: null,
  };
}

/** To its own socket, a move to the audience is only a change of role. */
function asViewer(hungup: CallEvent, member: Member, legId: string): CallEvent {
  const { to_audience: _toAudience, ...event } = hungup;
  const legs = [{ id: legId, on_hold: false, tracks: [] }];
  return {
    ...event,
    event: 'call.member_updated',
    reason: null,
    member: { ...member, state: 'joined', reason: null, legs },
  };
}

/** A viewer gets no `call.hungup`, so this event shows their own entry as having left. */
function endForViewer(event: CallEvent, user: UserRef): CallEvent {
  const member: Member = {
    ...personView(user),
    kind: 'user',
    role: 'viewer',
    permissions: NO_PERMISSIONS,
    metadata: {},
    breakout_id: null,
    state: 'left',
    reason: event.reason,
    invited_by: null,
    ring_until: null,
    joined_at: null,
    hand_raised_at: null,
    muted_by_host: false,
    legs: [],
    lost_leg_ids: [],
  };
  return { ...event, member, affected_user: personView(user) };
}

/** Gives events to this replica's sockets, and follows what they do to each socket's own leg. */
@Injectable()
export class SocketEvents {
  /** Those with events that have not been written. */
  readonly #waiting = new Set<Session>();
  readonly #fanOut = new FanOut(
    () => {
      const sessions = [...this.#waiting];
      this.#waiting.clear();
      return { sessions, write: (session) => session.flush() };
    },
    (size) => Math.min(GAP_MS.most, size * GAP_MS.perSocket),
  );

  constructor(
    private readonly sessions: Sessions,
    private readonly versions: CallVersions,
  ) {}

  /** Takes events of one call, in order. */
  deliver(events: AddressedEvent[]): void {
    const [reached, urgent] = [new Set<Session>(), new Set<Session>()];
    const socketsOf = new Map<string[], Set<Session>>();
    for (const { audience, event } of events) {
      const named = socketsOf.get(audience) ?? this.#socketsOf(audience);
      socketsOf.set(audience, named);
      const give = (session: Session, what: CallEvent): void => {
        if (!session.canAccess({ id: event.call.id, channelId: event.call.channel_id })) return;
        reached.add(session);
        if (this.#queue(session, what)) urgent.add(session);
      };
      const [rest, version] = this.#othersOf(event, named);
      for (const session of named) give(session, event);
      for (const session of rest) give(session, version(session));
      this.versions.noteEvent(event.call.id, event.call.version);
    }
    const members = [...reached].filter(
      (session) => !this.sessions.isViewer(session, events[0]!.event.call.id),
    );
    const first = reached.size <= FEW_SOCKETS ? reached : members.length <= FEW_SOCKETS ? members : [];
    for (const session of [...first, ...(urgent.size <= FEW_SOCKETS ? urgent : [])]) session.flush();
    if (reached.size <= FEW_SOCKETS) return;
    for (const session of reached) this.#waiting.add(session);
    this.#fanOut.wake();
  }

  /** For some of the readers of a start or an end. Sockets in its call or its meeting get it with the last of them. */
  deliverInPart({ audience, event }: AddressedEvent): void {
    for (const session of this.#socketsOf(audience)) {
      if (session.login.meetingId !== null || session.legs.has(event.call.id)) continue;
      if (session.canAccess({ id: event.call.id, channelId: event.call.channel_id }))
        this.#queue(session, event);
      this.#waiting.add(session);
    }
    this.#fanOut.wake();
  }

  #socketsOf(userIds: string[]): Set<Session> {
    const sockets = new Set<Session>();
    for (const id of userIds) for (const session of this.sessions.byUser.get(id)) sockets.add(session);
    return sockets;
  }

  /** The sockets that get an event without being named, and what each gets of it. */
  #othersOf(event: CallEvent, named: Set<Session>): [Set<Session>, (session: Session) => CallEvent] {
    const { sessions } = this;
    const { id, channel_id, breakouts } = event.call;
    // An event from a replica of release 0.1.0 has no `breakouts`.
    const isOfOneRoom = event.event === 'call.message' && breakouts?.length > 0;
    const others = new Set<Session>();
    const add = (group: Iterable<Session>): void => {
      for (const session of group) if (!named.has(session)) others.add(session);
    };
    add(sessions.viewers.get(id));
    if (isStartOrEnd(event)) add(sessions.byMeeting.get(channel_id));
    if (isOfOneRoom || event.event === 'call.finished') add(sessions.members.get(id));
    const blank = isOfOneRoom ? blankOf(event) : event;
    return [others, (session) => (!event.breakout_id && sessions.isViewer(session, id) ? event : blank)];
  }

  /** Returns whether the event is about the socket's own user. */
  #queue(session: Session, event: CallEvent): boolean {
    const { call, member } = event;
    const { user, rings } = session.login;
    const legId = session.legs.get(call.id);
    if (event.event === 'call.finished') {
      session.queue(this.sessions.isViewer(session, call.id) ? endForViewer(event, user) : event);
      session.participation.delete(call.id);
      this.sessions.detach(session, call.id);
      return false;
    }
    if (!member || !isUser(member, user)) {
      session.queue(event);
      return false;
    }
    if (event.event === 'call.incoming' && !rings) return false;
    if (event.event === 'call.incoming') session.participation.set(call.id, 'rung');
    if (legId !== undefined && event.to_audience) {
      session.queue(asViewer(event, member, legId));
      this.sessions.attach(session, call.id, legId, 'viewer');
      return true;
    }
    session.queue(event);
    if (legId === undefined) return true;
    const hasLeg = member.legs.some(({ id }) => id === legId);
    if (hasLeg && event.event === 'call.joined') this.sessions.attach(session, call.id, legId);
    // Only these events detach. A device's own ring and join, which lack the leg, can arrive after the reply that gave it.
    if (!hasLeg && ['call.hungup', 'call.turned_away', 'call.member_updated'].includes(event.event))
      this.sessions.detach(session, call.id);
    return true;
  }
}
