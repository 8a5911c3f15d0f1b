import type { CallType, Feature, Kind, Member as WireMember } from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import type { ClientError } from '../core/errors.js';
import {
  type Breakout,
  type CallInfo,
  camel,
  type Member,
  type Message,
  type Person,
  type PrivateMessage,
  samePerson,
} from '../core/model.js';
import type { Voice } from '../media/call-media.js';
import type { Feed } from '../media/feeds.js';
import type { CallDriver } from './call-driver.js';
import type { CallEnd } from './call-end.js';
import type { CallEvents, CallState } from './call-events.js';
import { deliverReservedData } from './reserved-data.js';

/** The properties and events of a `CallSession`, which adds the commands. */
export abstract class ObservedCall extends Emitter<CallEvents> {
  readonly #driver: CallDriver;
  readonly #members = new WeakMap<WireMember, Member>();
  #lastEmitted: { state: CallState; call: object; speaker: string | undefined };

  constructor(driver: CallDriver) {
    super();
    this.#driver = driver;
    this.#lastEmitted = { state: driver.state, call: driver.call, speaker: undefined };
    driver.on('changed', (feedsChanged) => this.#emitChanges(feedsChanged));
    driver.on('message', (message) => this.emit('message', message));
    driver.on('privateMessage', (message) => this.emit('privateMessage', message));
    driver.on('reaction', (reaction, author) => this.emit('reaction', reaction, author));
    driver.on('data', (message) => deliverReservedData(this, message) || this.emit('data', message));
    driver.on('ending', (endsAt) => this.emit('ending', endsAt));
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

  /** Whether this is a direct call, or was one and nobody who was invited into it has joined. */
  get twoParty(): boolean {
    const { call, me } = this.#driver.membership;
    return (
      call.kind === 'direct' ||
      (call.two_party === true && call.members.slice(0, 2).includes(me as WireMember))
    );
  }

  get type(): CallType {
    return this.#driver.call.type;
  }

  get state(): CallState {
    return this.#driver.state;
  }

  /** Whether nothing has come from the network for about a second. `state` takes some seconds more to follow. */
  get stalled(): boolean {
    return this.#driver.stalls?.stalled ?? false;
  }

  /** Whether this user made the latest change to `members` or `info`. */
  get changedByThisUser(): boolean {
    return this.#driver.membership.ownChange;
  }

  get end(): CallEnd | undefined {
    return this.#driver.membership.end;
  }

  /** The last `error`, or the reason that `answer` failed. It is cleared when a device is next switched, or media gets through. */
  get failure(): ClientError | undefined {
    return this.#driver.failure;
  }

  get info(): CallInfo {
    const { members: _members, ...header } = this.#driver.call;
    return camel(header);
  }

  /** The members of every room. A viewer's own entry is among them, and no other viewer's. */
  get members(): readonly Member[] {
    return this.#driver.call.members.map((member) => this.#viewOf(member));
  }

  /** This user's own member. */
  get me(): Member | undefined {
    const { me } = this.#driver.membership;
    return me && this.#viewOf(me);
  }

  /** This member's breakout room. Undefined in the main room. */
  get breakout(): Breakout | undefined {
    return this.#driver.call.breakouts.find(({ id }) => id === this.#driver.breakoutId);
  }

  /** The chat of this member's room, and the hosts' broadcasts. */
  get messages(): readonly Message[] {
    return this.#driver.chat.messages;
  }

  /** Those that this user wrote or was sent, oldest first. They are never in `messages`. */
  get privateMessages(): readonly PrivateMessage[] {
    return this.#driver.privateChat.messages;
  }

  /** The other side of a call of two, or whoever invited this user to a group call. */
  get peer(): Person | undefined {
    const { me } = this.#driver.membership;
    if (!this.twoParty) return me?.invited_by ?? undefined;
    return this.#driver.call.members.find((member) => member !== me);
  }

  /** Whether this user is in the call as one of its hosts. */
  get isHost(): boolean {
    const { me } = this.#driver.membership;
    return samePerson(this.#driver.call.host, me) || (me?.role === 'host' && me.state === 'joined');
  }

  get onHold(): boolean {
    return this.#driver.hold.onHold;
  }

  /** Whether all the others in the room have put the call on hold. */
  get remoteOnHold(): boolean {
    const { me } = this.#driver.membership;
    const legs = this.#driver.room.members.flatMap((member) => (member === me ? [] : member.legs));
    return legs.length > 0 && legs.every(({ on_hold }) => on_hold);
  }

  get microphoneMuted(): boolean {
    return this.#driver.local.microphoneMuted;
  }

  get cameraEnabled(): boolean {
    return this.#driver.local.cameraEnabled;
  }

  get lowData(): boolean {
    return this.#driver.media.lowData;
  }

  get screenShared(): boolean {
    return this.#driver.local.tracks.has('screen');
  }

  /**
   * One for each device in this member's room, and one for each shared screen. Viewers, recorders and agents have
   * none until they publish.
   */
  get feeds(): readonly Feed[] {
    return this.#driver.media.feeds;
  }

  /**
   * In a room of more than 25 devices, the few tracks that carry the loudest voices. Each is also in the feed of whoever it
   * carries, from a moment after they begin. To miss no syllable, play these in place of those.
   */
  get voices(): readonly Voice[] {
    return this.#driver.media.voices;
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

  /** Milliseconds until a time such as `info.endsAt`, by the server's clock. Negative once it has passed. */
  msUntil(time: string): number {
    return Date.parse(time) - Date.now() - this.#driver.setup.connection.clockOffsetMs;
  }

  /** Whether the server has a feature that release 0.1.0 lacks. */
  supports(feature: Feature): boolean {
    return this.#driver.setup.connection.hello.features?.includes(feature) ?? false;
  }

  #viewOf(member: WireMember): Member {
    // When someone inherits the role, only the header says so.
    const role = samePerson(member, this.#driver.call.host) ? 'host' : member.role;
    const known = this.#members.get(member);
    const view = known?.role === role ? known : camel({ ...member, role });
    this.#members.set(member, view);
    return view;
  }

  #stream(local: boolean, purpose: Feed['purpose']): MediaStream | undefined {
    return this.feeds.find((feed) => feed.local === local && feed.purpose === purpose && !feed.hidden)
      ?.stream;
  }

  #emitChanges(feedsChanged: boolean): void {
    const before = this.#lastEmitted;
    const now = { state: this.state, call: this.#driver.call, speaker: this.activeSpeaker?.id };
    this.#lastEmitted = now;
    if (now.call !== before.call) this.emit('members', this.members);
    if (feedsChanged) this.emit('streams', this.feeds);
    if (now.speaker !== before.speaker) this.emit('speaker', this.activeSpeaker);
    if (now.state !== before.state) this.emit('state', now.state);
    this.emit('change');
  }
}
