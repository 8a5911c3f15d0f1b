import type { CallType, Kind, Member as WireMember, Reaction } from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import { type ClientError, clientError } from '../core/errors.js';
import type { JoinOptions, RingOptions } from '../core/join-options.js';
import {
  type Addressee,
  addressOf,
  type CallInfo,
  camel,
  type Member,
  memberAddressOf,
  type Message,
  type Person,
  samePerson,
} from '../core/model.js';
import type { View } from '../media/call-media.js';
import type { Feed } from '../media/feeds.js';
import type { LocalMedia } from '../media/local-media.js';
import type { CallDriver } from './call-driver.js';
import type { CallEnd } from './call-end.js';
import type { CallEvents, CallState } from './call-events.js';
import { HostControls } from './host-controls.js';

const DIGIT_PAUSE_MS = 500;

/**
 * One call on this device, from the first ring to the end. The session stays the same if a direct call becomes a group
 * call.
 */
export class CallSession extends Emitter<CallEvents> {
  readonly direction: 'incoming' | 'outgoing';
  /** The `params` that the caller passed. */
  readonly customParameters: Readonly<Record<string, string>>;
  readonly host: HostControls;
  readonly #driver: CallDriver;
  readonly #members = new WeakMap<WireMember, Member>();
  #lastEmitted: { state: CallState; version: number; speaker: string | undefined };

  /** Do not construct a session. Get one from `CarillonClient`. */
  constructor(
    driver: CallDriver,
    direction: CallSession['direction'],
    customParameters: Record<string, string>,
  ) {
    super();
    this.#driver = driver;
    this.direction = direction;
    this.customParameters = customParameters;
    this.host = new HostControls(driver);
    this.#lastEmitted = { state: driver.state, version: driver.call.version, speaker: undefined };
    driver.on('changed', (feedsChanged) => this.#emitChanges(feedsChanged));
    driver.on('message', (message) => this.emit('message', message));
    driver.on('reaction', (reaction, author) => this.emit('reaction', reaction, author));
    driver.on('error', (error) => this.emit('error', error));
    driver.on('ended', (end) => {
      this.#emitChanges(true);
      this.emit('ended', end);
    });
  }

  get id(): string {
    return this.#driver.call.id;
  }

  /** This device's leg, once it has one. In a programmable call it is the `CallSid`. */
  get legId(): string | undefined {
    return this.#driver.membership.legId ?? undefined;
  }

  get kind(): Kind {
    return this.#driver.call.kind;
  }

  get type(): CallType {
    return this.#driver.call.type;
  }

  get state(): CallState {
    return this.#driver.state;
  }

  get end(): CallEnd | undefined {
    return this.#driver.membership.end;
  }

  /** The last `error`, or the reason that `answer` failed. It is cleared when a device is next switched. */
  get failure(): ClientError | undefined {
    return this.#driver.failure;
  }

  get info(): CallInfo {
    const { members: _members, ...header } = this.#driver.call;
    return camel(header);
  }

  get members(): readonly Member[] {
    return this.#driver.call.members.map((member) => {
      const view = this.#members.get(member) ?? camel(member);
      this.#members.set(member, view);
      return view;
    });
  }

  /** This user's own member. */
  get me(): Member | undefined {
    return this.members.find((member) => samePerson(member, this.#driver.membership.me));
  }

  get messages(): readonly Message[] {
    return this.#driver.chat.messages;
  }

  /** The other side of a direct call, or whoever invited this user to a group call. */
  get peer(): Person | undefined {
    const { me } = this.#driver.membership;
    if (this.kind === 'group') return me?.invited_by ?? undefined;
    return this.#driver.call.members.find((member) => member !== me);
  }

  get isHost(): boolean {
    return samePerson(this.#driver.call.host, this.#driver.membership.me);
  }

  get onHold(): boolean {
    return this.#driver.hold.onHold;
  }

  /** Whether all the others have put the call on hold. */
  get remoteOnHold(): boolean {
    const { me } = this.#driver.membership;
    const legs = this.#driver.call.members.flatMap((member) => (member === me ? [] : member.legs));
    return legs.length > 0 && legs.every(({ on_hold }) => on_hold);
  }

  get microphoneMuted(): boolean {
    return this.#driver.local.microphoneMuted;
  }

  get cameraEnabled(): boolean {
    return this.#driver.local.tracks.has('camera');
  }

  get screenShared(): boolean {
    return this.#driver.local.tracks.has('screen');
  }

  /** One for each device in the call, and one for each shared screen. */
  get feeds(): readonly Feed[] {
    return this.#driver.media.feeds;
  }

  get activeSpeaker(): Feed | undefined {
    return this.feeds.find(
      ({ legId, purpose }) => legId === this.#driver.media.speaker && purpose === 'usermedia',
    );
  }

  get localUserMediaStream(): MediaStream | undefined {
    return this.#stream(true, 'usermedia');
  }

  get localScreenSharingStream(): MediaStream | undefined {
    return this.#stream(true, 'screen');
  }

  /** In a group call, the active speaker's. */
  get remoteUserMediaStream(): MediaStream | undefined {
    const speaker = this.activeSpeaker;
    return speaker && !speaker.local ? speaker.stream : this.#stream(false, 'usermedia');
  }

  get remoteScreenSharingStream(): MediaStream | undefined {
    return this.#stream(false, 'screen');
  }

  /**
   * The stream to show largest. In order of preference: the remote screen, the remote camera, the local screen, the
   * local camera.
   */
  get primaryStream(): MediaStream | undefined {
    return (
      this.remoteScreenSharingStream ??
      this.remoteUserMediaStream ??
      this.localScreenSharingStream ??
      this.localUserMediaStream
    );
  }

  /** Answers a ringing call, and puts any other call on hold. */
  answer(options: JoinOptions = {}): Promise<void> {
    return this.#driver.answer(options);
  }

  reject(reason: 'rejected' | 'busy' = 'rejected'): Promise<void> {
    return this.#driver.leave(reason);
  }

  /**
   * Leaves, cancels or declines, depending on the state. The devices are released at once, before the server replies.
   */
  hangup(): Promise<void> {
    return this.#driver.leave('rejected');
  }

  /** Nothing is sent or received while the call is on hold. */
  hold(): Promise<void> {
    return this.#driver.hold.set(true);
  }

  /** Takes the call off hold, and puts any other call on hold. */
  resume(): Promise<void> {
    return this.#driver.hold.set(false);
  }

  async setMicrophoneMuted(muted: boolean): Promise<void> {
    const opening = this.#devices().setMicrophoneMuted(muted);
    // Lift the host's mute even if the microphone fails to open, because it also silences a shared screen's audio.
    const unmuting = !muted && this.me?.mutedByHost ? this.#driver.command('calls.unmute', {}) : undefined;
    await Promise.all([opening, unmuting]);
  }

  async switchMicrophone(deviceId: string): Promise<void> {
    await this.#devices().switchDevice('microphone', deviceId);
  }

  /** Turning the camera on makes a voice call a video call. */
  async setCameraEnabled(enabled: boolean): Promise<void> {
    await this.#devices().setCameraEnabled(enabled);
  }

  /** With no id, switches to the next camera. */
  async switchCamera(deviceId?: string): Promise<void> {
    await this.#devices().switchCamera(deviceId);
  }

  async setScreenShared(shared: boolean): Promise<void> {
    await this.#devices().setScreenShared(shared);
  }

  /** Sends DTMF digits to an application or a phone: 0-9, A-D, `*` and `#`. A `w` waits half a second. */
  async sendDigits(digits: string): Promise<void> {
    for (const [index, run] of digits.split(/w/i).entries()) {
      if (index > 0) await new Promise((resolve) => setTimeout(resolve, DIGIT_PAUSE_MS));
      if (run.trim()) await this.#driver.command('calls.send_digits', { digits: run });
    }
  }

  sendMessage(text: string): Promise<void> {
    return this.#driver.command('calls.say', { text });
  }

  setHandRaised(raised: boolean): Promise<void> {
    return this.#driver.command('calls.raise_hand', { raised });
  }

  /** Sends a reaction. It is not retried, because a late reaction would confuse. */
  async react(reaction: Reaction): Promise<void> {
    await this.#driver.setup.connection.attempt('calls.react', { call_id: this.id, reaction });
  }

  /** Rings another user into the call. */
  invite(who: Addressee, { params }: RingOptions = {}): Promise<void> {
    return this.#driver.command('calls.invite', { ...addressOf(who), params });
  }

  /** Rings a phone number into the call. */
  addPhone(number: string): Promise<void> {
    return this.#driver.command('calls.add_phone', { number });
  }

  /**
   * The numbers or SIP addresses, and the PIN, with which a phone joins this meeting. `addresses` is empty if none is
   * set up.
   */
  dialIn(): Promise<{ addresses: string[]; pin: string }> {
    return this.#driver.setup.connection.request('calls.dial_in', { call_id: this.id });
  }

  cancelInvitation(who: Addressee): Promise<void> {
    return this.#driver.command('calls.cancel_invitation', memberAddressOf(who));
  }

  /** Removes a member from the call. Only the host may. */
  remove(who: Addressee): Promise<void> {
    return this.#driver.command('calls.remove', memberAddressOf(who));
  }

  /**
   * Tells the SFU how tall a feed's video is displayed, so that it sends the right layer. `attachVideo` calls this for
   * you.
   */
  show(feed: Feed, height: number): View {
    return this.#driver.media.show(feed.id, height);
  }

  /** The SFU node that this device uses, and the WebRTC statistics of its send and receive transports. */
  async diagnostics(): Promise<{ node: string | undefined; reports: RTCStatsReport[] }> {
    const { paths } = this.#driver.media;
    return { node: paths?.node, reports: (await paths?.getStats()) ?? [] };
  }

  #devices(): LocalMedia {
    this.#driver.membership.requireLive();
    if (!this.#driver.setup.webRtc.enabled)
      throw clientError('media_unsupported', 'This client runs without media.');
    this.#driver.failure = undefined;
    return this.#driver.local;
  }

  #stream(local: boolean, purpose: Feed['purpose']): MediaStream | undefined {
    return this.feeds.find((feed) => feed.local === local && feed.purpose === purpose)?.stream;
  }

  #emitChanges(feedsChanged: boolean): void {
    const before = this.#lastEmitted;
    const now = { state: this.state, version: this.#driver.call.version, speaker: this.activeSpeaker?.id };
    this.#lastEmitted = now;
    if (now.version !== before.version) this.emit('members', this.members);
    if (feedsChanged) this.emit('streams', this.feeds);
    if (now.speaker !== before.speaker) this.emit('speaker', this.activeSpeaker);
    if (now.state !== before.state) this.emit('state', now.state);
    this.emit('change');
  }
}
