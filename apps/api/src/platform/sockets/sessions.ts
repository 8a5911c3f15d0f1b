import type { IncomingMessage } from 'node:http';
import { CarillonError, CLOSE_CODES, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { WebSocket } from 'ws';
import type { Login } from '../auth/login.js';
import { metrics } from '../metrics.js';
import { MultiMap } from '../multi-map.js';
import type { Session } from './session.js';

/** Where a socket's leg is: in the call, in its lobby or in its audience. */
export type Standing = 'member' | 'waiting' | 'viewer';

/** Starts something for a key that has gained its first socket, and returns what stops it when the last has gone. */
type Follower = (key: string) => () => void;

/** This replica's sockets, by user, meeting, call and leg. */
@Injectable()
export class Sessions {
  readonly all = new Set<Session>();
  readonly byUser = new MultiMap<Session>();
  readonly byMeeting = new MultiMap<Session>();
  readonly byCall = new MultiMap<Session>();
  readonly byLeg = new MultiMap<Session>();
  /** These two are by call id. The rest of `byCall` are in the lobby. */
  readonly members = new MultiMap<Session>();
  readonly viewers = new MultiMap<Session>();
  readonly #unauthenticated = new Set<Session>();
  readonly #followers = { call: [] as Follower[], meeting: [] as Follower[] };
  /** By the id of a call or of a meeting's channel. */
  readonly #following = new Map<string, (() => void)[]>();
  readonly #onClose: ((session: Session) => void)[] = [];
  readonly #onLegChange: ((legId: string, session: Session, standing: Standing | undefined) => void)[] = [];

  /** Call it from a constructor. */
  follow(each: 'call' | 'meeting', follower: Follower): void {
    this.#followers[each].push(follower);
  }

  /** `standing` is undefined if the socket no longer has the leg. */
  onLegChange(listener: (legId: string, session: Session, standing: Standing | undefined) => void): void {
    this.#onLegChange.push(listener);
  }

  /** The listener is called only for sockets that had signed in. */
  onClose(listener: (session: Session) => void): void {
    this.#onClose.push(listener);
  }

  /** Tracks a session until its socket closes, and closes it if it does not sign in in time. */
  add(session: Session, socket: WebSocket, { socket: raw }: IncomingMessage): void {
    this.all.add(session);
    // Close an idle socket first, and spare those whose `auth.hello` is being checked.
    if (this.#unauthenticated.add(session).size > LIMITS.strangers)
      this.#closeUnauthenticated(
        this.#unauthenticated.values().find(({ inFlight }) => inFlight === 0) ?? session,
        'Too many sockets have not signed in.',
      );
    const start = raw.bytesRead;
    const checkBytes = (): void => {
      if (session.signedIn) raw.off('data', checkBytes);
      else if (raw.bytesRead - start > LIMITS.strangerBytes)
        this.#closeUnauthenticated(session, 'Too much was sent before auth.hello succeeded.');
    };
    raw.on('data', checkBytes);
    metrics.sockets.set(this.all.size);
    const deadline = setTimeout(() => {
      if (!session.signedIn) this.#closeUnauthenticated(session, 'auth.hello did not succeed in time.');
    }, LIMITS.helloDeadlineSec * 1000);
    socket.on('pong', () => (session.lastSeenAt = Date.now()));
    socket.once('close', () => {
      clearTimeout(deadline);
      this.#remove(session);
    });
  }

  /** Call it before a socket is recorded as a user's. */
  checkSocketLimit(session: Session, userId: string): void {
    if (!session.signedIn && this.byUser.get(userId).size >= LIMITS.socketsPerUser)
      throw new CarillonError('rate_limited', `A user has at most ${LIMITS.socketsPerUser} sockets.`);
  }

  signIn(session: Session, login: Login): void {
    if (!this.all.has(session)) return;
    this.#unauthenticated.delete(session);
    session.login = login;
    this.byUser.add(login.user.id, session);
    if (!login.meetingId) return;
    this.byMeeting.add(login.meetingId, session);
    this.#start('meeting', login.meetingId);
  }

  #closeUnauthenticated(session: Session, why: string): void {
    this.#unauthenticated.delete(session);
    session.close(CLOSE_CODES.helloDeadline, why);
    session.terminate();
  }

  #remove(session: Session): void {
    this.all.delete(session);
    this.#unauthenticated.delete(session);
    metrics.sockets.set(this.all.size);
    if (!session.signedIn) return;
    const { user, meetingId } = session.login;
    this.byUser.delete(user.id, session);
    if (meetingId) this.byMeeting.delete(meetingId, session);
    if (meetingId && this.byMeeting.get(meetingId).size === 0) this.#stop(meetingId);
    for (const callId of session.legs.keys()) this.detach(session, callId);
    for (const listener of this.#onClose) listener(session);
  }

  /**
   * Records the socket's leg in a call, so that it gets that call's signals. While it is `waiting` it gets only those that
   * name its leg, so that it cannot miss a data message that is sent the moment it is admitted.
   */
  attach(session: Session, callId: string, legId: string, standing: Standing = 'member'): void {
    if (!this.all.has(session)) return;
    if (session.legs.get(callId) !== legId) this.#forgetLeg(session, callId);
    this.members[standing === 'member' ? 'add' : 'delete'](callId, session);
    this.viewers[standing === 'viewer' ? 'add' : 'delete'](callId, session);
    session.legs.set(callId, legId);
    this.byCall.add(callId, session);
    this.byLeg.add(legId, session);
    this.#start('call', callId);
    for (const listener of this.#onLegChange) listener(legId, session, standing);
  }

  detach(session: Session, callId: string): void {
    this.#forgetLeg(session, callId);
    for (const index of [this.byCall, this.members, this.viewers]) index.delete(callId, session);
    if (this.byCall.get(callId).size === 0) this.#stop(callId);
  }

  isViewer(session: Session, callId: string): boolean {
    return this.viewers.get(callId).has(session);
  }

  #forgetLeg(session: Session, callId: string): void {
    const legId = session.legs.get(callId);
    if (legId === undefined) return;
    session.legs.delete(callId);
    this.byLeg.delete(legId, session);
    for (const listener of this.#onLegChange) listener(legId, session, undefined);
  }

  #start(each: 'call' | 'meeting', id: string): void {
    if (!this.#following.has(id))
      this.#following.set(
        id,
        this.#followers[each].map((follow) => follow(id)),
      );
  }

  #stop(id: string): void {
    for (const stop of this.#following.get(id) ?? []) stop();
    this.#following.delete(id);
  }
}
