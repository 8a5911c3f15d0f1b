import type { Direction, Path } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { isError } from '../core/errors.js';
import type { LocalMedia } from './local-media.js';
import type { PathContext } from './path-context.js';
import { Receiver } from './receiver.js';
import { Sender } from './sender.js';
import { type TransportHealth, TransportMonitor } from './transport-monitor.js';

/** A leg's two transports on one SFU worker. */
export class MediaPath {
  readonly id: string;
  readonly node: string;
  readonly sender: Sender;
  readonly receiver: Receiver;
  /** Set by `PathContext.replace`. */
  needsReplacing = false;
  readonly #transports: types.Transport[] = [];
  readonly #monitors: TransportMonitor[] = [];
  #gone = false;
  #retired = false;

  constructor(
    path: Path,
    local: LocalMedia,
    shared: Omit<PathContext, 'pathId' | 'mayTakeOver' | 'replace'> & { replacesWorkingPath: () => boolean },
    onChange: () => void,
  ) {
    this.id = path.id;
    this.node = path.node;
    const context: PathContext = {
      ...shared,
      pathId: path.id,
      mayTakeOver: () => this.health === 'connected' || !shared.replacesWorkingPath(),
      replace: () => {
        this.needsReplacing = true;
        onChange();
      },
      fail: (error) => {
        // A transport whose first offer failed never connects. That is not a network fault, so it is not reported.
        if (this.#retired && isError(error, 'media_unreachable')) return;
        if (!isError(error, 'path_gone', 'not_joined')) return shared.fail(error);
        if (this.#gone) return;
        this.#gone = true;
        this.retire();
        onChange();
      },
    };
    this.receiver = new Receiver(
      context,
      this.#create(context, 'receive', path, onChange),
      path.subscriptions,
      onChange,
    );
    this.sender = new Sender(context, this.#create(context, 'send', path, onChange), local, onChange);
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

  /** Undefined if no transport is connected. The sending one is asked first, since its statistics are the smaller. */
  async heard(): Promise<boolean | undefined> {
    const connected = this.#monitors.filter(({ health }) => health === 'connected').reverse();
    for (const monitor of connected) if (await monitor.heard()) return true;
    return connected.length > 0 ? false : undefined;
  }

  getStats(): Promise<RTCStatsReport[]> {
    return Promise.all(this.#transports.map((transport) => transport.getStats()));
  }

  retire(): void {
    this.#retired = true;
    this.sender.retire();
    this.receiver.retire();
  }

  close(): void {
    this.retire();
    for (const transport of this.#transports) transport.close();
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
    this.#transports.push(transport);
    this.#monitors.push(new TransportMonitor(context, direction, transport, path, onChange));
    return transport;
  }
}
