import type { Call, CallEvent, Leg, Path, RpcInput, RpcName, RpcResult, Signal } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { Emitter } from '../core/emitter.js';
import { asClientError, type ClientError, isError } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import { type Message, type Person, type PrivateMessage, samePerson } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { CallMedia } from '../media/call-media.js';
import { headStartMs } from '../media/head-start.js';
import type { LocalMedia } from '../media/local-media.js';
import { PendingMedia } from '../media/pending-media.js';
import { StallMonitor } from '../media/stall-monitor.js';
import type { WebRtc } from '../media/web-rtc.js';
import { AudienceTotals } from './audience-totals.js';
import type { CallEnd } from './call-end.js';
import type { CallState } from './call-events.js';
import { Chat } from './chat.js';
import type { DataMessage } from './data.js';
import type { DeviceLimits } from './device-limits.js';
import { Hold } from './hold.js';
import { loadMediaState, saveMediaState, saveWhileJoining } from './media-state.js';
import { type Joined, Membership } from './membership.js';
import { PollList } from './poll-list.js';
import { PrivateChat } from './private-chat.js';

/** The RPCs whose result is the call's new `version`. */
type Command = { [Name in RpcName]: RpcResult<Name> extends { version: number } ? Name : never }[RpcName];

export interface DriverSetup {
  connection: Connection;
  webRtc: WebRtc;
  deviceLimits: DeviceLimits;
  /** Called when this call is joined or resumed, so that the client can put its other calls on hold. */
  activated: (driver: CallDriver) => void;
  /**
   * Hang-up and reject requests in flight. A join waits for them, or the server could give it the leg being hung up.
   */
  pendingHangups: Set<Promise<unknown>>;
}

interface DriverEvents {
  changed: (feedsChanged: boolean) => void;
  ended: (end: CallEnd) => void;
  message: (message: Message) => void;
  privateMessage: (message: PrivateMessage) => void;
  reaction: (reaction: string, author: Person) => void;
  data: (message: DataMessage) => void;
  ending: (endsAt: string) => void;
  error: (error: ClientError) => void;
}

/** The private implementation of a `CallSession`: it connects the call's membership, media, chat and hold state. */
export class CallDriver extends Emitter<DriverEvents> {
  readonly setup: DriverSetup;
  readonly membership: Membership;
  local: LocalMedia;
  readonly media: CallMedia;
  readonly chat: Chat;
  readonly privateChat: PrivateChat;
  readonly polls: PollList;
  readonly audience: AudienceTotals;
  readonly hold: Hold;
  readonly stalls: StallMonitor | undefined;
  /** The last error, kept for a UI that mounts after the `error` event. */
  failure: ClientError | undefined;
  /** The member's breakout room. The roster forgets it while the leg is dropped. */
  breakoutId: string | null = null;
  #warnedOf: string | null = null;
  #answering: Promise<void> | undefined;
  #scheduled = false;
  #mutedByHost = false;
  #savedState: string | undefined;

  constructor(setup: DriverSetup, snapshot: Call, pending: PendingMedia = new PendingMedia(setup.webRtc)) {
    super();
    this.setup = setup;
    this.on('error', (failure) => (this.failure = failure));
    this.local = pending.local;
    const changed = (): void => this.changed();
    const error = (failure: ClientError): void => this.emit('error', failure);
    this.membership = new Membership(setup.connection, snapshot, {
      changed: () => this.#followMember(),
      error,
      entered: (legId, path) => this.#entered(legId, path),
      eventsSkipped: () => this.membership.inCall && this.chat.catchUp(),
      joinedAfterEnd: (legId) => void this.#hangUp(legId).catch(error),
      ended: (end) => {
        this.stalls?.close();
        this.chat.close();
        this.privateChat.close();
        this.polls.close();
        this.audience.close();
        this.media.close();
        this.local.close();
        this.emit('ended', end);
      },
    });
    this.media = new CallMedia({ ...setup, local: () => this.local, call: () => this.room, changed, error });
    this.chat = new Chat(setup.connection, snapshot.id, (message) => {
      if (this.membership.end) return;
      this.emit('message', message);
      changed();
    });
    this.privateChat = new PrivateChat(setup.connection, this.membership, (message) => {
      this.emit('privateMessage', message);
      changed();
    });
    this.polls = new PollList(setup.connection, snapshot.id);
    this.audience = new AudienceTotals(setup.connection, snapshot.id);
    this.hold = new Hold({
      connection: setup.connection,
      membership: this.membership,
      local: () => this.local,
      resumed: () => setup.activated(this),
      changed,
      error,
    });
    this.#useMedia(pending);
    if (setup.webRtc.enabled) {
      this.stalls = new StallMonitor({
        heard: () => this.media.paths?.heard(),
        ping: () => setup.connection.attempt('session.ping', {}),
        changed,
      });
    }
  }

  get call(): Call {
    return this.membership.call;
  }

  /** The call with only the members of this member's room. */
  get room(): Call {
    const { call, breakoutId } = this;
    return { ...call, members: call.members.filter((member) => member.breakout_id === breakoutId) };
  }

  get state(): CallState {
    const { end, legId, joining, dropped } = this.membership;
    if (end) return 'ended';
    if (!legId) return joining ? 'connecting' : 'ringing';
    if (dropped || this.setup.connection.state !== 'connected') return 'reconnecting';
    if (this.membership.me?.state === 'waiting') return 'lobby';
    return this.call.status === 'ringing' ? 'calling' : this.media.state;
  }

  /** Schedules one update of the media and the session, for all changes made before the next microtask. */
  changed(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      if (this.membership.end) return;
      this.#applyHostMute();
      this.#saveMediaState();
      if (this.failure?.code === 'media_unreachable' && this.media.paths?.reached) this.failure = undefined;
      this.emit('changed', this.media.update());
    });
  }

  handleSignal(signal: Signal): void {
    if (this.membership.end || this.polls.handleSignal(signal)) return;
    if (signal.event === 'reaction.sent') this.emit('reaction', signal.reaction, signal.author);
    else if (signal.event === 'audience.updated') this.audience.handleSignal(signal);
    else if (signal.event === 'viewer.updated') this.membership.applyViewer(signal.member, signal.version);
    else if (signal.event === 'private_message.sent') this.privateChat.add([signal.message]);
    else if (signal.event === 'data.received') {
      const { topic, payload, from, from_domain: fromDomain } = signal;
      this.emit('data', { topic, payload, from, ...(fromDomain && { fromDomain }) });
    } else this.media.handleSignal(signal);
  }

  handleEvent(event: CallEvent): void {
    const comesOnStage =
      event.event === 'call.joined' && this.membership.inCall && samePerson(event.member, this.membership.me);
    this.#resubscribeIfMoved(event);
    this.chat.handleEvent(event);
    this.membership.handleEvent(event);
    // The audience has no private chat and no standbys.
    if (comesOnStage) this.privateChat.catchUp();
    if (comesOnStage) this.media.paths?.syncStandbys();
    const { ends_at } = event.call;
    if (event.event !== 'call.ending' || !ends_at || ends_at === this.#warnedOf || this.membership.end)
      return;
    this.#warnedOf = ends_at;
    this.emit('ending', ends_at);
  }

  /** Applies a snapshot after an outage, during which anyone may have gone to another room and come back. */
  resync(snapshot: Call): void {
    if (snapshot.version > this.call.version) this.media.paths?.resubscribe();
    this.media.paths?.syncStandbys();
    this.membership.applySnapshot(snapshot);
    this.privateChat.catchUp();
    if (this.membership.inCall) this.#fetchUnversioned();
  }

  /** Sends an RPC about this call that changes no version. */
  request<Name extends RpcName>(name: Name, args: Omit<RpcInput<Name>, 'call_id'>): Promise<RpcResult<Name>> {
    this.membership.requireLive();
    return this.setup.connection.request(name, { ...args, call_id: this.call.id } as RpcInput<Name>);
  }

  /** Sends an RPC about this call. When it resolves, the roster shows its effect. */
  async command<Name extends Command>(name: Name, args: Omit<RpcInput<Name>, 'call_id'>): Promise<void> {
    this.membership.requireLive();
    const input = { request_id: randomId(), ...args, call_id: this.call.id } as RpcInput<Name>;
    await this.membership.command(this.setup.connection.request(name, input) as Promise<{ version: number }>);
  }

  async answer(options: JoinOptions): Promise<void> {
    this.membership.requireLive();
    if (this.membership.legId) return;
    this.#answering ??= this.#answer(options).finally(() => (this.#answering = undefined));
    await this.#answering;
  }

  /** Resumes the leg that this device had before the page was reloaded, with the same devices, mute and hold. */
  resume(leg: Leg): void {
    const { audio, video, muted, onHold } = loadMediaState(leg, this.membership.me?.lost_leg_ids ?? []);
    this.#useMedia(new PendingMedia(this.setup.webRtc).open(this.call.type, { audio, video, muted }, true));
    this.hold.restore(onHold);
    this.membership.adopt({ call: this.call, leg_id: leg.id, path: null });
  }

  /** Handles glare: this device placed a call, and the server answered this incoming call with it. */
  adoptOutgoing(joined: Joined, pending: PendingMedia): void {
    if (this.membership.legId === joined.leg_id) return pending.local.close();
    this.#useMedia(pending);
    this.membership.adopt(joined);
  }

  /** Called every keep-alive period. */
  tick(): void {
    this.membership.keepAlive();
    this.hold.reconcile();
    this.changed();
  }

  /** Ends the session at once, whether or not the server can be reached. */
  async leave(reason: 'rejected' | 'busy'): Promise<void> {
    const { end, legId, joining } = this.membership;
    if (end) return;
    const { connection } = this.setup;
    const call_id = this.call.id;
    const endReason =
      legId || joining ? (this.call.status === 'ringing' && legId ? 'cancelled' : 'hangup') : reason;
    this.membership.finish({ reason: endReason, byThisUser: true });
    try {
      if (legId) await this.#hangUp(legId);
      else
        await this.#trackHangup(
          connection.request('calls.reject', { call_id, reason, request_id: randomId() }),
        );
    } catch (error) {
      if (!isError(error, 'removed', 'token_expired')) throw error;
    }
  }

  #hangUp(leg_id: string): Promise<unknown> {
    return this.#trackHangup(
      this.setup.connection.request('calls.hangup', { call_id: this.call.id, leg_id }),
    );
  }

  #trackHangup(request: Promise<unknown>): Promise<unknown> {
    const { pendingHangups } = this.setup;
    const tracked = request.finally(() => pendingHangups.delete(tracked));
    pendingHangups.add(tracked);
    return tracked;
  }

  async #answer(options: JoinOptions): Promise<void> {
    const { connection, webRtc, deviceLimits } = this.setup;
    this.failure = undefined;
    deviceLimits.noteCall(this.call);
    this.#useMedia(
      new PendingMedia(webRtc).open(this.call.type, options, deviceLimits.likelyIn(this.call.channel_id)),
    );
    try {
      await this.membership.join(() =>
        saveWhileJoining(this.local, async () => {
          const args = {
            call_id: this.call.id,
            move: options.move,
            name: options.name,
            request_id: randomId(),
          };
          return connection.request('calls.join', { ...args, media: await webRtc.optionalMediaRequest() });
        }),
      );
    } catch (error) {
      this.local.close();
      this.failure = asClientError(error, 'internal');
      this.changed();
      throw error;
    }
  }

  #useMedia({ local, errors }: PendingMedia): void {
    if (local !== this.local) this.local.close();
    this.local = local;
    this.#mutedByHost = false;
    local.on('changed', () => this.changed());
    // Deferred, so that the application can add its `error` listener to a new session first.
    setTimeout(() => {
      for (const error of errors.splice(0)) this.emit('error', error);
      local.on('error', (error) => this.emit('error', error));
    });
  }

  /** Runs at once, so that a permission that is withdrawn and given back in one tick still closes its device. */
  #followMember(): void {
    const { me, leg, inCall } = this.membership;
    if (me && leg) this.local.setPermissions(me.permissions);
    if (me && inCall && me.breakout_id !== this.breakoutId) {
      this.breakoutId = me.breakout_id;
      this.media.speaker = null;
      this.chat.moveTo(me.breakout_id);
    }
    this.changed();
  }

  /** The SFU drops subscriptions between rooms. After a quick move there and back, the plan would not show that. */
  #resubscribeIfMoved({ event, call, member }: CallEvent): void {
    if (event !== 'call.member_updated' || !member || call.version <= this.call.version) return;
    const known = this.call.members.find((other) => samePerson(other, member));
    const afterGap = call.version > this.call.version + 1;
    if (known?.breakout_id === member.breakout_id && !afterGap) return;
    this.media.paths?.resubscribe(known === this.membership.me ? undefined : member.legs.map(({ id }) => id));
  }

  /** The SFU already drops a host-muted member's audio. Muting locally too means that only the user can unmute. */
  #applyHostMute(): void {
    const muted = this.membership.me?.muted_by_host ?? false;
    if (muted && !this.#mutedByHost) void this.local.setMicrophoneMuted(true);
    this.#mutedByHost = muted;
  }

  #saveMediaState(): void {
    const { legId } = this.membership;
    const state = { ...this.local.state, onHold: this.hold.onHold };
    const summary = JSON.stringify([legId, state]);
    if (legId && summary !== this.#savedState) saveMediaState(legId, state);
    this.#savedState = summary;
  }

  #fetchUnversioned(): void {
    this.polls.catchUp();
    if (this.call.kind === 'group') this.audience.catchUp();
  }

  #entered(legId: string, path: Path | null): void {
    this.media.start(legId, path);
    const catchUp = (): void => {
      this.chat.catchUp();
      this.privateChat.catchUp();
      this.#fetchUnversioned();
    };
    if (headStartMs(path) > 0) setTimeout(catchUp, headStartMs(path));
    else catchUp();
    if (!this.hold.onHold) this.setup.activated(this);
    this.hold.reconcile();
  }
}
