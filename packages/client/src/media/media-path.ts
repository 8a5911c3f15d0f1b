import { type Direction, LIMITS, type Path, type Want } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { isError } from '../core/errors.js';
import { randomId } from '../core/random-id.js';
import type { LocalMedia } from './local-media.js';
import type { PathContext } from './path-context.js';
import { Receiver } from './receiver.js';
import { Sender } from './sender.js';
import { type Silence, SilenceMonitor, type Traffic } from './silence-monitor.js';
import { type TransportHealth, TransportMonitor } from './transport-monitor.js';

/** The receiving transport has the larger statistics, so it is sampled only this often while the sending one hears the SFU. */
const RECEIVE_SAMPLE_MS = 2000;
const RECENT_MS = 130;

interface PathOwner {
  /** What `media.open` asked for, if the path came from one. */
  wanted: Want[];
  standby: boolean;
  replacesWorkingPath: () => boolean;
  traffic: () => Traffic;
  silenceChanged: (path: MediaPath, silence: Silence) => void;
}

/** A leg's two transports on one SFU worker. */
export class MediaPath {
  readonly id: string;
  readonly node: string;
  readonly hasVoiceSlots: boolean;
  readonly sender: Sender;
  readonly receiver: Receiver;
  /** Set by `PathContext.replace`. */
  needsReplacing = false;
  readonly #transports: types.Transport[] = [];
  /** Made at its first use, since most viewers never send. */
  readonly #sendTransport: () => types.Transport;
  readonly #monitors: TransportMonitor[] = [];
  readonly #silence: SilenceMonitor;
  #standby: boolean;
  #counted = 0;
  #gone = false;
  #retired = false;

  constructor(
    path: Path,
    local: LocalMedia,
    shared: Omit<PathContext, 'pathId' | 'isStandby' | 'isCurrent' | 'mayTakeOver' | 'replace'> & PathOwner,
    onChange: () => void,
  ) {
    this.id = path.id;
    this.node = path.node;
    this.hasVoiceSlots = path.voice_slots ?? false;
    this.#standby = shared.standby;
    const context: PathContext = {
      ...shared,
      pathId: path.id,
      isStandby: () => this.#standby,
      isCurrent: () => !this.#retired,
      mayTakeOver: () => this.health === 'connected' || !shared.replacesWorkingPath(),
      replace: () => {
        this.needsReplacing = true;
        onChange();
      },
      fail: (error) => {
        // A transport whose first offer failed never connects. That is not a network fault, so it is not reported.
        if (this.#retired && isError(error, 'media_unreachable')) return;
        // Whatever goes wrong with a standby, the call is as it was.
        if (!this.#standby && !isError(error, 'path_gone', 'not_joined')) return shared.fail(error);
        if (this.#gone) return;
        this.#gone = true;
        this.retire();
        onChange();
      },
    };
    this.receiver = new Receiver(
      context,
      this.#create(context, 'receive', path, onChange),
      { subscriptions: path.subscriptions, wanted: shared.wanted },
      onChange,
    );
    let sending: types.Transport | undefined;
    this.#sendTransport = () => (sending ??= this.#create(context, 'send', path, onChange));
    this.sender = new Sender(context, this.#sendTransport, local, onChange);
    this.#silence = new SilenceMonitor({
      silenceMs: () => this.#sample(),
      traffic: shared.traffic,
      changed: (silence) => shared.silenceChanged(this, silence),
    });
    if (!this.#standby) this.#silence.start();
  }

  /** Puts a standby to use. `receiveBitrate` is that of the previous path. */
  takeOver(receiveBitrate: number | undefined): void {
    this.#standby = false;
    this.sender.takeOver(receiveBitrate);
    this.#silence.start();
  }

  /** Whether its SFU has been silent for longer than it should be. */
  get silent(): boolean {
    return this.#silence.silent;
  }

  /** In bits a second, when the SFU was last heard. */
  get bitrates(): { send: number | undefined; receive: number | undefined } {
    const [receive, send] = this.#monitors;
    const received = receive?.activity.receiveBitrate;
    return {
      send: send?.activity.sendBitrate,
      receive: received && Math.min(received, LIMITS.receiveBitrate),
    };
  }

  /** The health of the worse transport. An idle transport, which has no tracks, is ignored. */
  get health(): TransportHealth {
    if (this.#gone) return 'failed';
    const order: TransportHealth[] = ['failed', 'interrupted', 'connecting'];
    return order.find((health) => this.#monitors.some((monitor) => monitor.health === health)) ?? 'connected';
  }

  /** Unlike `health`, it is false while both transports are idle, as they are when a path is new. */
  get reached(): boolean {
    return this.health === 'connected' && this.#monitors.some(({ health }) => health === 'connected');
  }

  get unreachable(): boolean {
    return this.#monitors.some(({ unreachable }) => unreachable);
  }

  /** Whether anything has come from the SFU since it was last asked. Undefined if no transport is connected. */
  heard(): boolean | undefined {
    const before = this.#counted;
    this.#counted = this.#monitors.reduce((sum, { activity }) => sum + activity.count, 0);
    return this.#monitors.some(({ health }) => health === 'connected') ? this.#counted !== before : undefined;
  }

  restartIce(): void {
    for (const monitor of this.#monitors) monitor.restartIceNow();
  }

  getStats(): Promise<RTCStatsReport[]> {
    if (!this.#retired) this.#sendTransport();
    return Promise.all(this.#transports.map((transport) => transport.getStats()));
  }

  retire(): void {
    this.#retired = true;
    this.sender.retire();
    this.receiver.retire();
  }

  close(): void {
    this.retire();
    this.#silence.close();
    for (const transport of this.#transports) transport.close();
  }

  /** Resolves to the time for which the SFU has been silent. */
  async #sample(): Promise<number | undefined> {
    const startedAt = Date.now();
    let heardAt: number | undefined;
    for (const monitor of this.#monitors.filter(({ health }) => health === 'connected').reverse()) {
      const { activity } = monitor;
      const known = Date.now() - (heardAt ?? 0) < RECENT_MS;
      if (!known || Date.now() - activity.sampledAt > RECEIVE_SAMPLE_MS) await monitor.sample();
      heardAt = Math.max(heardAt ?? 0, activity.heardAt);
    }
    // As of the oldest sample, so that a busy main thread delays an alarm and cannot raise one.
    return heardAt && Math.max(0, startedAt - heardAt);
  }

  #create(context: PathContext, direction: Direction, path: Path, onChange: () => void): types.Transport {
    const remote = path[direction];
    const options = {
      id: remote.id,
      iceParameters: remote.ice_parameters as types.IceParameters,
      iceCandidates: remote.ice_candidates as types.IceCandidate[],
      dtlsParameters: remote.dtls_parameters as types.DtlsParameters,
      iceServers: path.ice_servers,
      iceTransportPolicy: context.options.iceTransportPolicy,
    };
    const { device } = context;
    const transport =
      direction === 'send' ? device.createSendTransport(options) : device.createRecvTransport(options);
    // Track ids are made here, so that negotiation never waits for the server.
    if (direction === 'send') transport.on('produce', (_, accept) => accept({ id: randomId() }));
    this.#transports.push(transport);
    this.#monitors.push(new TransportMonitor(context, direction, transport, path, onChange));
    return transport;
  }
}
