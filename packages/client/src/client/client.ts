import type { CallType, Status } from '@carillon/protocol';
import { CallManager, type JoinTarget } from '../calls/call-manager.js';
import type { CallSession } from '../calls/call-session.js';
import { GroupCall } from '../calls/group-call.js';
import { Connection, type ConnectionState } from '../connection/connection.js';
import { leaseDeviceId } from '../connection/device-id.js';
import type { TokenSource } from '../connection/tokens.js';
import { Emitter } from '../core/emitter.js';
import { type ClientError, clientError } from '../core/errors.js';
import type { ConnectOptions, JoinOptions, RingOptions } from '../core/join-options.js';
import { type Addressee, type CallInfo, camel, type Profile, type User } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { WebRtc } from '../media/web-rtc.js';
import type { CallInvite } from '../push/call-invite.js';
import { Devices } from '../push/devices.js';
import { Invites } from '../push/invites.js';
import { readNotification } from '../push/notification.js';
import { Directory } from './directory.js';
import type { ClientOptions } from './options.js';

export interface ClientEvents {
  state: (state: ConnectionState) => void;
  /** A new session: incoming, outgoing, or restored after a reload. */
  call: (call: CallSession) => void;
  /** `state`, `user`, `calls` or `liveCalls` may have changed. */
  change: () => void;
  /** The presence of a user who was passed to `directory.watch` changed. */
  presence: (user: User) => void;
  /** The `VisitorApi` session that gave the token has ended, and the client is about to close. */
  sessionEnded: (reason: string) => void;
  error: (error: ClientError) => void;
}

/** One user's connection to Carillon, on one device. */
export class CarillonClient extends Emitter<ClientEvents> {
  /** Users, channels and call history. */
  readonly directory: Directory;
  /** Registers the devices that get a push when the user is called. */
  readonly devices: Devices;
  readonly #invites: Invites;
  readonly #options: ClientOptions;
  readonly #connection: Connection;
  readonly #webRtc: WebRtc;
  readonly #callManager: CallManager;
  #connecting: Promise<void> | undefined;
  /** A profile that came after the greeting. The next greeting replaces it. */
  #profile: { user: Profile; after: object } | undefined;

  constructor(options: ClientOptions) {
    super();
    this.#options = options;
    const connection = (this.#connection = new Connection(options));
    this.#webRtc = new WebRtc(connection, options);
    this.#callManager = new CallManager(connection, this.#webRtc, options.delegate ?? {});
    this.directory = new Directory(
      connection,
      (user) => this.emit('presence', user),
      (channel) => this.#callManager.deviceLimits.noteChannel(channel),
    );

    this.devices = new Devices(connection);
    this.#invites = new Invites({
      url: options.url,
      connect: () => this.connect(),
      connection,
      callManager: this.#callManager,
    });
    connection.on('state', (state) => {
      this.emit('state', state);
      this.emit('change');
    });
    connection.on('error', (error) => this.emit('error', error));
    connection.on('push', (frame) => {
      if (frame.event === 'user.updated') this.#setProfile(camel(frame.user));
      if (frame.event === 'session.ended') this.emit('sessionEnded', frame.reason);
    });
    this.#callManager.on('error', (error) => this.emit('error', error));
    this.#callManager.on('call', (call) => this.emit('call', call));
    this.#callManager.on('changed', () => this.emit('change'));
  }

  get state(): ConnectionState {
    return this.#connection.state;
  }

  get user(): Profile {
    const { hello } = this.#connection;
    return this.#profile?.after === hello ? this.#profile.user : camel(hello.user);
  }

  /** The only channel that the token may join, or null if the token is not limited to one. */
  get meetingId(): string | null {
    return this.#connection.hello.meeting_id;
  }

  /** Whether users of other deployments can be called. */
  get federated(): boolean {
    return this.#connection.hello.federated;
  }

  /** Whether this user may call phone numbers. */
  get dials(): boolean {
    return this.#connection.hello.dials;
  }

  /** False if the token has `directory: false`, and so may not search, ring or watch other users. */
  get hasDirectory(): boolean {
    return this.#connection.hello.directory;
  }

  /** Whether the token sets the user's name, which `updateProfile` then cannot change. */
  get nameFixed(): boolean {
    return this.#connection.hello.name_fixed;
  }

  /** The sessions on this device that have not ended. */
  get calls(): readonly CallSession[] {
    return this.#callManager.sessions;
  }

  /** The live calls that the user is in, is invited to or may join, on any device. */
  get liveCalls(): readonly CallInfo[] {
    return [...this.#callManager.live.values()].map(camel);
  }

  /** Signs in. When it resolves, any call that was live or ringing on this device is in `calls`. */
  connect(): Promise<void>;
  /** Calls the application that the token's voice grant names. The session is `calling` until its TwiML answers. */
  connect(options: ConnectOptions): Promise<CallSession>;
  async connect(options?: ConnectOptions): Promise<CallSession | void> {
    await (this.#connecting ??= this.#connect());
    if (!options) return undefined;
    const args = { params: options.params, request_id: randomId() };
    return this.#callManager.join('voice', options, (media) =>
      this.#connection.request('calls.connect', { ...args, media }),
    );
  }

  /** Rings a user. If they are ringing this user at that moment, the two are connected. */
  async inviteToCall(
    who: Addressee,
    type: CallType = 'video',
    options: JoinOptions & RingOptions = {},
  ): Promise<CallSession> {
    return this.#call((await this.directory.direct(who)).id, type, options);
  }

  /** Calls a phone number, in E.164 or as it is written in the account's country. */
  dial(number: string, options: JoinOptions = {}): Promise<CallSession> {
    const args = { number, request_id: randomId() };
    return this.#callManager.join('voice', options, (media) =>
      this.#connection.request('calls.dial', { ...args, media }),
    );
  }

  /** Starts a group channel's call, or joins the one that is live there. Nobody is rung. */
  async createGroupCall(
    channelId: string,
    type: CallType = 'video',
    options: JoinOptions = {},
  ): Promise<GroupCall> {
    const call = await this.#call(channelId, type, options, { defaults: this.#options.joinDefaults?.() });
    if (call instanceof GroupCall) return call;
    await call.hangup();
    throw clientError('invalid_argument', 'That is a direct channel. Use inviteToCall.');
  }

  /** Joins one of `liveCalls`. With `move`, takes it over from the user's other device. */
  joinCall(callId: string, options: JoinOptions = {}): Promise<CallSession> {
    const args = { call_id: callId, move: options.move, name: options.name, request_id: randomId() };
    const { type = 'voice', kind, channel_id } = this.#callManager.live.get(callId) ?? {};
    const group = kind === 'direct' ? undefined : { defaults: this.#options.joinDefaults?.() };
    return this.#callManager.join(
      type,
      options,
      (media) => this.#connection.request('calls.join', { ...args, media }),
      { channelId: channel_id, group },
    );
  }

  /**
   * Turns a push payload into an incoming call at once, and connects if needed. Returns undefined for a push that is
   * not Carillon's.
   */
  handleNotification(payload: unknown): CallInvite | undefined {
    const notification = readNotification(payload);
    return notification && this.#invites.handle(notification);
  }

  async updateProfile(change: {
    name?: string;
    status?: Status;
    callWaiting?: boolean;
    avatarUrl?: string | null;
  }): Promise<Profile> {
    const { name, status, callWaiting: call_waiting, avatarUrl: avatar_url } = change;
    const { user } = await this.#connection.request('users.update', {
      name,
      status,
      call_waiting,
      avatar_url,
    });
    this.#setProfile(camel(user));
    return this.user;
  }

  /**
   * Replaces the access token. Use it if your application receives new tokens, instead of passing a `token` function.
   */
  updateToken(token: TokenSource): Promise<void> {
    return this.#connection.updateToken(token);
  }

  /** Hangs up this device's calls and disconnects. An incoming call keeps ringing on the user's other devices. */
  async close(): Promise<void> {
    const leaving = this.calls.filter(({ state }) => state !== 'ringing').map((call) => call.hangup());
    // Offline, the hang-ups cannot be sent. The server drops the legs when their keep-alives stop.
    const hungUp = Promise.allSettled([...leaving, this.#callManager.waitForHangups()]);
    if (this.state === 'connected') await hungUp;
    this.#connection.close();
  }

  #setProfile(user: Profile): void {
    this.#profile = { user, after: this.#connection.hello };
    this.emit('change');
  }

  #call(
    channel_id: string,
    type: CallType,
    options: JoinOptions & RingOptions,
    group?: JoinTarget['group'],
  ): Promise<CallSession> {
    const { params, move, name } = options;
    const args = { channel_id, type, params, move, name, request_id: randomId() };
    return this.#callManager.join(
      type,
      options,
      (media) => this.#connection.request('calls.call', { ...args, media }),
      { channelId: channel_id, group },
    );
  }

  async #connect(): Promise<void> {
    const connection = this.#connection;
    const { deviceId } = this.#options;
    const device = deviceId === undefined ? await leaseDeviceId() : { id: deviceId, release: () => {} };
    const probe = (): void => connection.probe();
    globalThis.addEventListener?.('online', probe);
    const release = (): void => {
      device.release();
      globalThis.removeEventListener?.('online', probe);
    };
    if (connection.state === 'closed') release();
    connection.on('state', (state) => state === 'closed' && release());

    await connection.open(device.id);
    connection.on('state', (state) => state === 'connected' && this.#callManager.resync());
    void this.#webRtc.optionalMediaRequest();
    await this.#callManager.sync().catch(() => this.#callManager.resync());
  }
}

/** Creates a client and connects it. Restored calls are in `calls`, and are also passed to `delegate.handleNewCall`. */
export async function connect(options: ClientOptions): Promise<CarillonClient> {
  const client = new CarillonClient(options);
  await client.connect();
  return client;
}
