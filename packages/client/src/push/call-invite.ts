import type { RingState } from '@carillon/protocol';
import type { CallSession } from '../calls/call-session.js';
import { Emitter } from '../core/emitter.js';
import { asClientError, type ClientError, clientError, isError } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import type { RingNotification } from './notification.js';
import { declineRing } from './ring-requests.js';

/**
 * `pending` lasts until the server confirms that the call is still ringing. Every state but `pending` and `ringing` is
 * final.
 */
export type InviteState =
  | 'pending'
  | 'ringing'
  | 'answered'
  | 'answered_elsewhere'
  | 'declined'
  | 'missed'
  | 'failed';

export interface InviteEvents {
  state: (state: InviteState) => void;
}

export interface InviteSetup {
  url: string | undefined;
  /** Connects, and resolves to the call's session. If the ring ends first, resolves to how it ended. */
  find: () => Promise<CallSession | RingState>;
}

const FINAL_STATES: Record<RingState, InviteState> = {
  ringing: 'failed',
  answered: 'answered_elsewhere',
  declined: 'declined',
  missed: 'missed',
};

function stateOf({ state, end, me }: CallSession): InviteState {
  // An answer in flight can still lose to a cancel or to another device, so wait for the roster to show it.
  if (!end) return state !== 'ringing' && me?.state === 'joined' ? 'answered' : 'ringing';
  if (end.reason === 'answered_elsewhere' || end.reason === 'moved') return 'answered_elsewhere';
  return end.byThisUser ? 'declined' : 'missed';
}

/** An incoming call as a push announces it. It can be answered or declined at once, before there is a connection. */
export class CallInvite extends Emitter<InviteEvents> {
  readonly notification: RingNotification;
  #state: InviteState;
  #call: CallSession | undefined;
  #failure: ClientError | undefined;
  readonly #url: string | undefined;
  readonly #found: Promise<void>;

  /** Do not construct an invite. Get one from `handleNotification`. */
  constructor(notification: RingNotification, { url, find }: InviteSetup) {
    super();
    this.notification = notification;
    this.#url = url;
    this.#state = notification.state === 'ringing' ? 'pending' : FINAL_STATES[notification.state];
    this.#found = this.#state === 'pending' ? this.#findSession(find) : Promise.resolve();
  }

  /** The call's id, which is a UUID, as CallKit needs. */
  get id(): string {
    return this.notification.callId;
  }

  get state(): InviteState {
    return this.#state;
  }

  /** Set once the server has confirmed the ring. */
  get call(): CallSession | undefined {
    return this.#call;
  }

  /** Why the state is `failed`. */
  get failure(): ClientError | undefined {
    return this.#failure;
  }

  /** Waits for the connection, and then answers. Rejects if the call has stopped ringing by then. */
  async answer(options: JoinOptions = {}): Promise<CallSession> {
    await this.#found;
    if (this.#state === 'answered_elsewhere')
      throw clientError('answered_elsewhere', 'Another of your devices answered.');
    if (!this.#call || this.#state === 'declined' || this.#state === 'missed')
      throw this.#failure ?? clientError('call_finished', 'The call stopped ringing.');
    await this.#call.answer(options);
    return this.#call;
  }

  /** Declines the call, and needs no connection to do so. If this device has already answered, hangs up. */
  async reject(): Promise<void> {
    const undecided = this.#state === 'pending' || this.#state === 'failed';
    if (!undecided) return this.#call?.reject();
    this.#setState('declined');
    await declineRing(this.notification, this.#url);
  }

  async #findSession(find: InviteSetup['find']): Promise<void> {
    try {
      const found = await find();
      if (typeof found === 'string') return this.#setState(FINAL_STATES[found]);
      this.#call = found;
      if (this.#state === 'declined') return await found.reject();
      found.on('change', () => this.#setState(stateOf(found)));
      this.#setState(stateOf(found));
    } catch (error) {
      if (isError(error, 'token_expired') && Date.now() > Date.parse(this.notification.ringUntil))
        return this.#setState('missed');
      if (this.#state === 'pending') this.#failure = asClientError(error, 'internal');
      this.#setState('failed');
    }
  }

  #setState(state: InviteState): void {
    if (state === this.#state || (this.#state !== 'pending' && this.#state !== 'ringing')) return;
    this.#state = state;
    this.emit('state', state);
  }
}
