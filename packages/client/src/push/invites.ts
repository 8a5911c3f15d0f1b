import type { RingState } from '@carillon/protocol';
import type { CallManager } from '../calls/call-manager.js';
import type { CallSession } from '../calls/call-session.js';
import type { Connection } from '../connection/connection.js';
import { clientError, isError } from '../core/errors.js';
import { samePerson } from '../core/model.js';
import { CallInvite } from './call-invite.js';
import type { RingNotification } from './notification.js';

const MAX_RINGS = 100;
/**
 * This device's clock may be wrong. A ring times out after `least` if its deadline seems past, and after `most` at the
 * latest.
 */
const RING_MS = { least: 20_000, most: 10 * 60_000 };
const RECHECK_MS = 1000;

/** Adds to a map that keeps the latest 100 rings by call SID. A push can arrive twice, or by two providers. */
export function remember<Value>(known: Map<string, Value>, callSid: string, value: Value): Value {
  known.set(callSid, value);
  for (const key of known.keys()) if (known.size > MAX_RINGS) known.delete(key);
  return value;
}

interface InvitesSetup {
  url: string | undefined;
  connect: () => Promise<void>;
  connection: Connection;
  callManager: CallManager;
}

/** Creates one `CallInvite` for each pushed ring, and finds its session. */
export class Invites {
  readonly #setup: InvitesSetup;
  readonly #known = new Map<string, CallInvite>();
  /** By call SID: ends an invite that is still waiting for the server. */
  readonly #waiting = new Map<string, (state: RingState) => void>();

  constructor(setup: InvitesSetup) {
    this.#setup = setup;
  }

  handle(notification: RingNotification): CallInvite {
    const { url, connection } = this.#setup;
    const { callSid, state } = notification;
    // The socket may have died while the device slept, and would then never report the end of the ring.
    connection.probe();
    if (state !== 'ringing') this.#end(notification, state);
    const known = this.#known.get(callSid);
    if (known && known.state !== 'failed') return known;

    const find = (): Promise<CallSession | RingState> => {
      const ended = new Promise<RingState>((resolve) => this.#waiting.set(callSid, resolve));
      return Promise.race([ended, this.#find(notification)]).finally(() => this.#waiting.delete(callSid));
    };
    const invite = remember(this.#known, callSid, new CallInvite(notification, { url, find }));
    if (invite.state === 'pending') this.#watchDeadline(invite);
    return invite;
  }

  #end({ callId, callSid, ringUntil }: RingNotification, state: Exclude<RingState, 'ringing'>): void {
    this.#setup.callManager.endRing(callId, ringUntil, state);
    this.#waiting.get(callSid)?.(state);
  }

  /** Ends the ring at its deadline if the client is offline, because no event can arrive to end it. */
  #watchDeadline(invite: CallInvite): void {
    const check = (): void => {
      if (this.#setup.connection.state === 'connected') timer = setTimeout(check, RECHECK_MS);
      else this.#end(invite.notification, 'missed');
    };
    const leftMs = Date.parse(invite.notification.ringUntil) - Date.now();
    let timer = setTimeout(check, leftMs > 0 ? Math.min(leftMs, RING_MS.most) : RING_MS.least);
    invite.on('state', (state) => state !== 'ringing' && clearTimeout(timer));
  }

  async #find({ callId, ringUntil }: RingNotification): Promise<CallSession | RingState> {
    const { connect, connection, callManager } = this.#setup;
    const session = (): CallSession | undefined => callManager.sessions.find(({ id }) => id === callId);
    connection.persist();
    await connect();
    if (!session()) await callManager.sync(true);
    const found = session();
    if (found) return found;

    const { user, rings } = connection.hello;
    const reply = await connection.request('calls.get', { call_id: callId }).catch((error: unknown) => {
      if (!isError(error, 'removed')) throw error;
    });
    const me = reply?.call.members.find((member) => samePerson(member, user));
    if (me?.ring_until === ringUntil && !rings)
      throw clientError('forbidden', "The token's voice grant does not allow incoming calls.");
    if (me?.state === 'joined' || me?.state === 'left') return 'answered';
    // If the server still rings but there is no session, this device has declined and the request is in flight.
    return me?.state === 'rejected' || me?.ring_until === ringUntil ? 'declined' : 'missed';
  }
}
