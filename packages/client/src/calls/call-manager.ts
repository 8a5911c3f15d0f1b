import type {
  Call,
  CallEvent,
  CallHeader,
  CallType,
  MediaRequest,
  RingState,
  Signal,
} from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { isCallEvent } from '../connection/rpc-socket.js';
import { Emitter, callSafely } from '../core/emitter.js';
import { asClientError, type ClientError, isError, isTransient } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import { samePerson } from '../core/model.js';
import { Reconciler } from '../core/reconciler.js';
import { PendingMedia } from '../media/pending-media.js';
import type { WebRtc } from '../media/web-rtc.js';
import { CallDriver, type DriverSetup } from './call-driver.js';
import { RING_ENDS } from './call-end.js';
import { CallSession } from './call-session.js';
import type { Delegate } from './delegate.js';
import { DeviceLimits } from './device-limits.js';
import { GroupCall } from './group-call.js';
import { saveWhileJoining } from './media-state.js';
import type { Joined } from './membership.js';
import { OwnLegs, withDefaults } from './moving.js';

const MAX_RECENT_EVENTS = 1000;
const MAX_EARLY_DATA = 300;

interface CallManagerEvents {
  call: (call: CallSession) => void;
  changed: () => void;
  error: (error: ClientError) => void;
}

export interface JoinTarget {
  channelId?: string | undefined;
  /** Set for a group call. */
  group?: { defaults: JoinOptions | undefined } | undefined;
}

interface ActiveCall {
  driver: CallDriver;
  session: CallSession;
}

/**
 * Owns a client's sessions. It opens one for each incoming call and each join, and routes events and signals to them.
 */
export class CallManager extends Emitter<CallManagerEvents> {
  /** Every live call that the user is in or may join, on any device. */
  readonly live = new Map<string, CallHeader>();
  readonly deviceLimits: DeviceLimits;
  readonly #calls = new Map<string, ActiveCall>();
  readonly #ownLegs: OwnLegs;
  readonly #setup: DriverSetup;
  readonly #delegate: Delegate;
  readonly #syncing: Reconciler;
  /** Replayed to each new session, because events can overtake the reply that the session starts from. */
  #recent: CallEvent[] = [];
  /** The legs and rings that this device has ended. A snapshot may still show them, and must not reopen them. */
  readonly #endedIds = new Set<string>();
  /** Data messages that overtook the reply to a join. They wait until the application can have a listener. */
  readonly #earlyData: Extract<Signal, { event: 'data.received' }>[] = [];
  #channelNames: Record<string, string> | undefined;
  #pendingJoins = 0;
  #ringtonePlaying = false;

  constructor(connection: Connection, webRtc: WebRtc, delegate: Delegate) {
    super();
    this.#delegate = delegate;
    this.deviceLimits = new DeviceLimits(connection);
    this.#ownLegs = new OwnLegs(connection);
    this.#setup = {
      connection,
      webRtc,
      deviceLimits: this.deviceLimits,
      activated: (driver) => this.#holdAllBut(driver),
      pendingHangups: new Set(),
    };
    this.#syncing = new Reconciler(connection.retry, () => this.#trySync());
    connection.on('push', (frame) =>
      isCallEvent(frame) ? this.#handleEvent(frame) : this.#handleSignal(frame),
    );
    connection.on('tokenRefused', (revoked) => {
      for (const { driver } of this.#calls.values()) {
        driver.membership.mayRejoin = false;
        if (revoked) driver.membership.finish({ reason: 'removed', byThisUser: false });
      }
    });
    connection.on('state', (state) => {
      if (state === 'closed') return this.#close();
      for (const { driver } of this.#calls.values()) driver.changed();
      if (state === 'connected' && this.#calls.size > 0) this.#handleSignal({ event: 'session.tick' });
    });
  }

  get sessions(): CallSession[] {
    return [...this.#calls.values()].map(({ session }) => session);
  }

  /** Schedules a `sync`, and retries it until it succeeds. */
  resync(): void {
    this.#syncing.wake();
  }

  /**
   * Fetches the user's calls. Opens sessions for incoming calls and for this device's legs, and updates existing ones.
   */
  async sync(persist = false): Promise<void> {
    const { connection } = this.#setup;
    const lastEvent = this.#recent.at(-1);
    const { calls, leg_ids, params, channel_names } = await connection[persist ? 'request' : 'attempt'](
      'calls.get_calls',
      {},
    );
    this.#channelNames = channel_names;
    this.live.clear();
    for (const { members: _members, ...header } of calls) this.live.set(header.id, header);
    for (const { call } of this.#recent.slice(lastEvent ? this.#recent.indexOf(lastEvent) + 1 : 0))
      this.#updateLive(call);

    for (const [id, { driver }] of this.#calls)
      if (!calls.some((call) => call.id === id)) driver.membership.refresh();
    for (const call of calls) {
      const active = this.#calls.get(call.id);
      this.deviceLimits.noteCall(call);
      this.#ownLegs.note(call, call.members);
      if (active) active.driver.resync(call);
      else this.#openFromSnapshot(call, leg_ids, params[call.id]);
    }
    this.emit('changed');
  }

  /** Ends a ringing session because a push says that the ring is over. */
  endRing(callId: string, ringUntil: string, state: Exclude<RingState, 'ringing'>): void {
    this.#endedIds.add(`${callId} ${ringUntil}`);
    const driver = this.#calls.get(callId)?.driver;
    if (
      driver?.state !== 'ringing' ||
      driver.membership.me?.ring_until !== ringUntil ||
      this.#pendingJoins > 0
    )
      return;
    driver.membership.finish(RING_ENDS[state]);
  }

  /** Resolves when every hang-up and reject in flight has succeeded or failed. */
  async waitForHangups(): Promise<void> {
    await Promise.allSettled(this.#setup.pendingHangups);
  }

  /** Opens the devices, starts or joins a call with `send`, and returns its session. */
  async join(
    type: CallType,
    options: JoinOptions,
    send: (media: MediaRequest | undefined) => Promise<Joined>,
    { channelId = '', group }: JoinTarget = {},
  ): Promise<CallSession> {
    const moved =
      options.move && this.#ownLegs.has(channelId) ? await this.#ownLegs.optionsIn(channelId) : undefined;
    const pending = new PendingMedia(this.#setup.webRtc).open(
      type,
      withDefaults(options, moved ?? group?.defaults),
      this.deviceLimits.likelyIn(channelId, group !== undefined),
    );
    this.#pendingJoins++;
    try {
      await this.waitForHangups();
      const media = await this.#setup.webRtc.optionalMediaRequest();
      const joined = await saveWhileJoining(pending.local, () => send(media));
      const known = this.#calls.get(joined.call.id);
      if (known) {
        // Glare: the other user called at the same moment, so this call already has a ringing session.
        known.driver.adoptOutgoing(joined, pending);
        return known.session;
      }
      const driver = new CallDriver(this.#setup, joined.call, pending);
      driver.membership.adopt(joined);
      if (driver.state === 'lobby') this.#holdAllBut(driver);
      return this.#open(driver, 'outgoing');
    } catch (error) {
      pending.local.close();
      throw error;
    } finally {
      setTimeout(() => this.#earlyData.splice(0).forEach((signal) => this.#handleSignal(signal)));
      if (--this.#pendingJoins === 0)
        for (const { driver } of this.#calls.values()) driver.membership.setKeepRinging(false);
    }
  }

  #handleEvent(event: CallEvent): void {
    this.#updateLive(event.call);
    this.#ownLegs.note(event.call, [event.member]);
    const mine = samePerson(event.member, this.#setup.connection.hello.user);
    this.#recent.push(event);
    if (this.#recent.length > MAX_RECENT_EVENTS) this.#recent = this.#recent.slice(MAX_RECENT_EVENTS / 2);

    const active = this.#calls.get(event.call.id);
    if (active && this.#pendingJoins > 0 && !active.driver.membership.legId)
      active.driver.membership.setKeepRinging(true);
    active?.driver.handleEvent(event);
    // Only the server knows whether the user may still join a group call that they are not in.
    const out = event.call.kind === 'group' && event.member?.state !== 'joined';
    if (mine && (out || event.event === 'call.incoming')) this.resync();
    this.emit('changed');
  }

  #handleSignal(signal: Signal): void {
    // Entering or leaving a channel changes which live calls the user may join.
    const membershipChanged = signal.event === 'channel.changed' && signal.change !== 'updated';
    if (signal.event === 'session.resync' || membershipChanged) this.resync();
    else if (signal.event === 'data.received' && this.#mustHoldData(signal.call_id)) {
      if (this.#earlyData.length < MAX_EARLY_DATA) this.#earlyData.push(signal);
    } else if ('call_id' in signal) this.#calls.get(signal.call_id)?.driver.handleSignal(signal);
    else if (signal.event === 'session.tick') {
      for (const { driver } of this.#calls.values()) driver.tick();
    }
  }

  #mustHoldData(callId: string): boolean {
    if (this.#pendingJoins > 0 && !this.#calls.has(callId)) return true;
    return this.#earlyData.some(({ call_id }) => call_id === callId);
  }

  #updateLive(call: CallHeader): void {
    if (call.status === 'finished') this.live.delete(call.id);
    else if (call.version > (this.live.get(call.id)?.version ?? 0)) this.live.set(call.id, call);
  }

  async #trySync(): Promise<boolean> {
    try {
      await this.sync();
    } catch (error) {
      if (isTransient(error) || isError(error, 'internal')) return false;
      if (!isError(error, 'closed')) this.emit('error', asClientError(error, 'internal'));
    }
    return true;
  }

  #openFromSnapshot(call: Call, legIds: string[], params: Record<string, string> = {}): void {
    const { user, rings } = this.#setup.connection.hello;
    const me = call.members.find((member) => samePerson(member, user));
    const leg = me?.legs.find(({ id }) => legIds.includes(id) && !this.#endedIds.has(id));
    if (leg && this.#pendingJoins === 0) {
      const driver = new CallDriver(this.#setup, call);
      driver.resume(leg);
      this.#open(driver, samePerson(call.started_by, user) ? 'outgoing' : 'incoming', params);
    } else if (me?.state === 'ringing' && rings && !this.#endedIds.has(`${call.id} ${me.ring_until}`)) {
      this.#open(new CallDriver(this.#setup, call), 'incoming', params);
    }
  }

  #open(
    driver: CallDriver,
    direction: CallSession['direction'],
    params: Record<string, string> = {},
  ): CallSession {
    const { id, kind } = driver.call;
    const ring = `${id} ${driver.membership.me?.ring_until}`;
    if (this.#pendingJoins > 0 && !driver.membership.legId && direction === 'incoming')
      driver.membership.setKeepRinging(true);
    for (const event of this.#recent) if (event.call.id === id) driver.handleEvent(event);
    const channelName = direction === 'incoming' ? this.#channelNames?.[driver.call.channel_id] : undefined;
    const session = new (kind === 'group' ? GroupCall : CallSession)(driver, direction, params, channelName);
    // An incoming call that has already ended is not announced. An outgoing one is, so that the caller learns why it
    // ended.
    if (session.end && direction === 'incoming') return session;

    const closed = (): void => {
      this.#calls.delete(id);
      this.#endedIds.add(ring).add(driver.membership.legId ?? ring);
      this.#updateRingtone();
      if (driver.membership.legId && driver.membership.me?.state === 'ringing') this.resync();
      const { end } = session;
      if (end) callSafely(() => this.#delegate.handleCallEnded?.(session, end));
      this.emit('changed');
    };
    const alreadyEnded = session.end !== undefined;
    if (!alreadyEnded) this.#calls.set(id, { driver, session });
    driver.on('ended', closed);
    session.on('state', () => this.#updateRingtone());
    this.#updateRingtone();
    callSafely(() => this.#delegate.handleNewCall?.(session));
    this.emit('call', session);
    this.emit('changed');
    if (alreadyEnded) closed();
    return session;
  }

  #updateRingtone(): void {
    const ringing = this.sessions.some(({ state }) => state === 'ringing');
    if (ringing === this.#ringtonePlaying) return;
    this.#ringtonePlaying = ringing;
    callSafely(() => (ringing ? this.#delegate.playRingtone?.() : this.#delegate.stopRingtone?.()));
  }

  #holdAllBut(except: CallDriver): void {
    for (const { driver } of this.#calls.values()) {
      if (driver === except || driver.hold.onHold || !driver.membership.legId) continue;
      driver.hold.set(true).catch((error: unknown) => {
        if (!driver.membership.end) this.emit('error', asClientError(error, 'internal'));
      });
    }
  }

  #close(): void {
    this.#syncing.stop();
    for (const { driver } of this.#calls.values())
      driver.membership.finish({ reason: 'connection_lost', byThisUser: false });
  }
}
