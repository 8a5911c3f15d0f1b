import type { IncomingMessage } from 'node:http';
import { CarillonError, CLOSE_CODES, LIMITS } from '@carillon/protocol';
import { type BodyOf, LIVE } from '@carillon/protocol/internal';
import { Bus, type Unsubscribe } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { WebSocket } from 'ws';
import type { Login } from '../auth/login.js';
import { metrics } from '../metrics.js';
import { MultiMap } from '../multi-map.js';
import type { Session } from './session.js';

/** This replica's sockets, by user, meeting and call. */
@Injectable()
export class Sessions {
  readonly all = new Set<Session>();
  readonly byUser = new MultiMap<Session>();
  readonly byMeeting = new MultiMap<Session>();
  readonly byCall = new MultiMap<Session>();
  readonly #unauthenticated = new Set<Session>();
  /** By call id: the attached sockets that are in its lobby. */
  readonly #waiting = new MultiMap<Session>();
  readonly #signals = new Map<string, Unsubscribe>();
  readonly #onClose: ((session: Session) => void)[] = [];

  constructor(private readonly bus: Bus) {}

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
        this.#unauthenticated.values().find(({ busy }) => !busy) ?? session,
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
    if (login.meetingId) this.byMeeting.add(login.meetingId, session);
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
    for (const callId of session.legs.keys()) this.detach(session, callId);
    for (const listener of this.#onClose) listener(session);
  }

  /**
   * Records the socket's leg in a call, and subscribes the socket to that call's signals. While it is `waiting` it gets only
   * those that name its leg, so that it cannot miss a data message that is sent the moment it is admitted.
   */
  attach(session: Session, callId: string, legId: string, waiting = false): void {
    if (!this.all.has(session)) return;
    if (waiting) this.#waiting.add(callId, session);
    else this.#waiting.delete(callId, session);
    session.legs.set(callId, legId);
    this.byCall.add(callId, session);
    if (this.#signals.has(callId)) return;
    this.#signals.set(
      callId,
      this.bus.subscribe(LIVE.signal, callId, (body) => this.#deliverSignal(callId, body)),
    );
  }

  /** The sockets that are in the call itself, and not in its lobby. */
  joinedIn(callId: string): Session[] {
    const waiting = this.#waiting.get(callId);
    return [...this.byCall.get(callId)].filter((session) => !waiting.has(session));
  }

  detach(session: Session, callId: string): void {
    session.legs.delete(callId);
    this.byCall.delete(callId, session);
    this.#waiting.delete(callId, session);
    if (this.byCall.get(callId).size > 0) return;
    this.#signals.get(callId)?.();
    this.#signals.delete(callId);
  }

  #deliverSignal(callId: string, { leg_ids, signal }: BodyOf<typeof LIVE.signal>): void {
    const frame = JSON.stringify(signal);
    const legs = leg_ids && new Set(leg_ids);
    for (const session of legs ? this.byCall.get(callId) : this.joinedIn(callId)) {
      if (!legs || legs.has(session.legs.get(callId) ?? '')) session.send(frame);
    }
  }
}
