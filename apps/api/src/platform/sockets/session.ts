import { CarillonError, CLOSE_CODES, LIMITS, type ServerFrame } from '@carillon/protocol';
import type { WebSocket } from 'ws';
import type { Login } from '../auth/login.js';
import { newId } from '../ids.js';

/** Marks the device id given to a socket that declared none. No declared id can start with it. */
export const UNDECLARED = '~';

const SLOW_CLOSE_MS = 2000;

export function isUndeclared(deviceId: string): boolean {
  return deviceId.startsWith(UNDECLARED);
}

/** One socket. */
export class Session {
  readonly id: string = newId();
  /** This device's leg in each call, by call id. */
  readonly legs = new Map<string, string>();
  /** The live calls that have rung this socket, or in which it has had a leg of its own. */
  readonly participation = new Map<string, 'rung' | 'joined'>();
  /** Requests sent behind a hello wait for it. */
  pendingHello: Promise<unknown> | undefined;
  lastSeenAt: number = Date.now();
  /** Whether the device wants to be rung, should its token allow that. */
  acceptsCalls = true;
  readonly #socket: WebSocket;
  #login: Login | undefined;
  #inFlight = 0;
  #windowStart = 0;
  #inWindow = 0;

  constructor(socket: WebSocket) {
    this.#socket = socket;
  }

  get signedIn(): boolean {
    return this.#login !== undefined;
  }

  /** Whether it is waiting for an answer. */
  get busy(): boolean {
    return this.#inFlight > 0;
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

  /** Whether it came with a bridge token, and has not answered. It may then do little else. */
  get limitedToRing(): boolean {
    return this.login.callId !== null && this.participation.get(this.login.callId) !== 'joined';
  }

  /** A confined token reaches one meeting or call, and an expired one only the calls that the device is already in. */
  canAccess(call: { id: string; channelId: string }): boolean {
    if (this.login.callId !== null && this.login.callId !== call.id) return false;
    if (this.expired) return this.legs.has(call.id) || this.participation.get(call.id) === 'joined';
    return this.login.meetingId === null || this.login.meetingId === call.channelId;
  }

  /** Counts a request against the socket's limits while it runs. */
  async withinLimits<T>(request: () => Promise<T>): Promise<T> {
    this.lastSeenAt = Date.now();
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

  /** Text is a frame that was serialised once for many sockets. */
  send(frame: ServerFrame | string): void {
    if (!this.open) return;
    if (this.#socket.bufferedAmount > LIMITS.socketBacklogBytes) {
      this.close(CLOSE_CODES.slowReader, 'The socket is not being read.');
      // The backlog is held until then.
      setTimeout(() => this.terminate(), SLOW_CLOSE_MS).unref();
      return;
    }
    this.#socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
  }

  ping(): void {
    if (this.open) this.#socket.ping();
  }

  close(code: number, reason: string): void {
    this.#socket.close(code, reason);
  }

  terminate(): void {
    this.#socket.terminate();
  }
}
