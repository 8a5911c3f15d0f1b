import type { Reaction } from '@carillon/protocol';
import { clientError } from '../core/errors.js';
import type { JoinOptions, RingOptions } from '../core/join-options.js';
import { type Addressee, addressOf, memberAddressOf } from '../core/model.js';
import type { View } from '../media/call-media.js';
import type { Feed } from '../media/feeds.js';
import type { LocalMedia } from '../media/local-media.js';
import { Audience } from './audience.js';
import type { CallDriver } from './call-driver.js';
import type { MessageOptions } from './chat.js';
import { checkPayload, type DataOptions } from './data.js';
import { HostControls } from './host-controls.js';
import { ObservedCall } from './observed-call.js';
import { Polls } from './polls.js';
import { Questions } from './questions.js';

const DIGIT_PAUSE_MS = 500;

/**
 * One call on this device, from the first ring to the end. The session stays the same if a direct call becomes a group
 * call.
 */
export class CallSession extends ObservedCall {
  readonly direction: 'incoming' | 'outgoing';
  /** The `params` that the caller passed. */
  readonly customParameters: Readonly<Record<string, string>>;
  /** For an incoming group call: the name that its channel had when it rang. */
  readonly channelName: string | undefined;
  readonly host: HostControls;
  readonly polls: Polls;
  readonly audience: Audience;
  readonly questions: Questions;
  readonly #driver: CallDriver;

  /** Do not construct a session. Get one from `CarillonClient`. */
  constructor(
    driver: CallDriver,
    direction: CallSession['direction'],
    customParameters: Record<string, string>,
    channelName?: string,
  ) {
    super(driver);
    this.#driver = driver;
    this.direction = direction;
    this.customParameters = customParameters;
    this.channelName = channelName;
    this.host = new HostControls(driver);
    this.polls = new Polls(driver);
    this.audience = new Audience(driver);
    this.questions = new Questions(driver);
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

  /**
   * In low-data mode no camera is received, so remote cameras' feeds are `videoMuted`, and this device's camera is sent
   * at its smallest. Sound and shared screens are not affected.
   */
  setLowData(lowData: boolean): void {
    this.#driver.media.lowData = lowData;
    this.#driver.changed();
  }

  /** Sends DTMF digits to an application or a phone: 0-9, A-D, `*` and `#`. A `w` waits half a second. */
  async sendDigits(digits: string): Promise<void> {
    for (const [index, run] of digits.split(/w/i).entries()) {
      if (index > 0) await new Promise((resolve) => setTimeout(resolve, DIGIT_PAUSE_MS));
      if (run.trim()) await this.#driver.command('calls.send_digits', { digits: run });
    }
  }

  sendMessage(text: string, { requestId }: MessageOptions = {}): Promise<void> {
    return this.#driver.command('calls.say', { text, ...(requestId && { request_id: requestId }) });
  }

  /** Says that the application shows `privateMessages`. Until then, the server refuses those who write to this device. */
  enablePrivateMessages(): void {
    this.#driver.privateChat.enable();
  }

  /** Writes to one member. Nobody else in the call gets it, and it is no event. */
  sendPrivateMessage(to: Addressee, text: string, options: MessageOptions = {}): Promise<void> {
    return this.#driver.privateChat.send(to, text, options);
  }

  /**
   * Sends a string or a JSON value to other members, who get a `data` event. It is sent once and never retried, so
   * after `disconnected` it may or may not have arrived.
   */
  async sendData(topic: string, payload: unknown, { to }: DataOptions = {}): Promise<void> {
    this.#driver.membership.requireLive();
    checkPayload(payload);
    const args = { call_id: this.id, topic, payload, to: to?.map(memberAddressOf) };
    await this.#driver.setup.connection.attempt('calls.send_data', args);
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

  /** Removes a member from the call. Only a host may. */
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
}
