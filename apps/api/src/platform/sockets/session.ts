import type { Writable } from 'node:stream';
import { type CallEvent, CarillonError, CLOSE_CODES, LIMITS, type ServerFrame } from '@carillon/protocol';
import type { WebSocket } from 'ws';
import type { Login } from '../auth/login.js';
import { newId } from '../ids.js';
import { corkForThisTick } from './cork.js';
import { eventFrames } from './event-frames.js';
import { serialise } from './serialise.js';

/** The prefix of the device id that a socket gets if it declared none. No declared id can start with it. */
export const UNDECLARED = '~';

const SLOW_CLOSE_MS = 2000;
const REVOKED = 'The token has been revoked.';

export function isUndeclared(deviceId: string): boolean {
  return deviceId.startsWith(UNDECLARED);
}

/** One socket. */
export class Session {
  readonly id: string = newId();
  /** This device's leg in each call, by call id. */
  readonly legs = new Map<string, string>();
  /** By call id: the live calls that have rung this socket, or that it has joined. */
  readonly participation = new Map<string, 'rung' | 'joined'>();
  /** Requests that follow `auth.hello` wait for it. */
  pendingHello: Promise<unknown> | undefined;
  lastSeenAt: number = Date.now();
  lastRequestAt = 0;
  /** Whether the device wants to be rung, should its token allow that. */
  acceptsCalls = true;
  /** Set when it is told that its SFU is lost. Its next `media.open` does not wait in the `FairQueue`. */
  mustMove = false;
  readonly #socket: WebSocket;
  readonly #connection: Writable | undefined;
  #login: Login | undefined;
  #queued: CallEvent[] = [];
  #revoked = false;
  #inFlight = 0;
  #windowStart = 0;
  #inWindow = 0;

  /** Given the socket's TCP connection, it writes frames that follow each other in one packet. */
  constructor(socket: WebSocket, connection?: Writable) {
    this.#socket = socket;
    this.#connection = connection;
  }

  get signedIn(): boolean {
    return this.#login !== undefined;
  }

  /** Its requests that have no reply yet. */
  get inFlight(): number {
    return this.#inFlight;
  }

  get open(): boolean {
    return this.#socket.readyState === this.#socket.OPEN;
  }

  get login(): Login {
    if (!this.#login) throw new CarillonError('unauthenticated', 'Send auth.hello first.');
    return this.#login;
  }

  set login(login: Login) {
    this.#login = login;
  }

  get expired(): boolean {
    return this.login.expiresAt <= Date.now();
  }

  /** Whether it signed in with a bridge token and has not joined the call. It may then only answer or decline. */
  get limitedToRing(): boolean {
    return this.login.callId !== null && this.participation.get(this.login.callId) !== 'joined';
  }

  /**
   * A confined token gives access to one meeting or call. An expired token gives access only to the calls that the
   * device has joined.
   */
  canAccess(call: { id: string; channelId: string }): boolean {
    if (this.login.callId !== null && this.login.callId !== call.id) return false;
    if (this.expired) return this.legs.has(call.id) || this.participation.get(call.id) === 'joined';
    return this.login.meetingId === null || this.login.meetingId === call.channelId;
  }

  requireDirectory(): void {
    if (!this.login.directory)
      throw new CarillonError(
        'forbidden',
        'A token with `directory: false` cannot search, ring or watch other users.',
      );
  }

  /** Counts a request against the socket's limits while it runs. */
  async withinLimits<T>(request: () => Promise<T>): Promise<T> {
    if (this.#revoked) throw new CarillonError('token_invalid', REVOKED);
    this.lastSeenAt = this.lastRequestAt = Date.now();
    if (this.lastSeenAt - this.#windowStart >= 10_000) {
      this.#windowStart = this.lastSeenAt;
      this.#inWindow = 0;
    }
    if (++this.#inWindow > LIMITS.requestsPer10Sec) {
      throw new CarillonError(
        'rate_limited',
        `A socket sends at most ${LIMITS.requestsPer10Sec} requests in 10 seconds.`,
      );
    }
    if (this.#inFlight >= LIMITS.requestsInFlight) {
      throw new CarillonError(
        'rate_limited',
        `A socket has at most ${LIMITS.requestsInFlight} unanswered requests.`,
      );
    }
    this.#inFlight++;
    try {
      return await request();
    } finally {
      this.#inFlight--;
    }
  }

  /** The event goes out at the next `flush`, or ahead of the next frame. */
  queue(event: CallEvent): void {
    this.#queued.push(event);
  }

  flush(): void {
    if (this.#queued.length === 0) return;
    const events = this.#queued;
    this.#queued = [];
    for (const frame of eventFrames(events, this.login.batches)) this.#write(frame);
  }

  /** A string is a frame that was serialised once for many sockets. */
  send(frame: ServerFrame | string): void {
    this.flush();
    this.#write(typeof frame === 'string' ? frame : serialise(frame));
  }

  #write(text: string | Buffer): void {
    if (!this.open) return;
    if (this.#socket.bufferedAmount > LIMITS.socketBacklogBytes) {
      this.close(CLOSE_CODES.slowReader, 'The socket is not being read.');
      // The close frame waits behind the backlog, whose memory is freed only by `terminate`.
      setTimeout(() => this.terminate(), SLOW_CLOSE_MS).unref();
      return;
    }
    if (this.#connection) corkForThisTick(this.#connection);
    this.#socket.send(text, { binary: false });
  }

  ping(): void {
    if (this.open) this.#socket.ping();
  }

  close(code: number, reason: string): void {
    this.flush();
    this.#socket.close(code, reason);
  }

  /** Closes the socket. A client can ignore the close frame and go on sending, so its requests are refused too. */
  revoke(): void {
    if (this.#revoked) return;
    this.#revoked = true;
    this.close(CLOSE_CODES.revoked, REVOKED);
    setTimeout(() => this.terminate(), SLOW_CLOSE_MS).unref();
  }

  terminate(): void {
    this.#socket.terminate();
  }
}
