import type { Direction, IceServer, Path, Transport } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { clientError, isTransient } from '../core/errors.js';
import { sleep } from '../core/retry.js';
import type { PathContext } from './path-context.js';
import { TransportActivity } from './transport-activity.js';

const FIRST_CONNECT_MS = 8000;
/** ICE recovers from most interruptions within this time, with no restart. */
const RESTART_AFTER_MS = 500;
const GIVE_UP_AFTER_MS = 6000;
const NEXT_ICE_AFTER_MS = 500;

export type TransportHealth = 'idle' | 'connecting' | 'connected' | 'interrupted' | 'failed';

/**
 * A TURN username starts with its expiry in Unix seconds. Where this device's clock is behind, the restart fails, and
 * the path is replaced after `GIVE_UP_AFTER_MS`.
 */
function hasExpired({ username = '' }: IceServer): boolean {
  return Number.parseInt(username, 10) * 1000 <= Date.now();
}

/** Connects one transport, and restarts its ICE when the network changes under it. */
export class TransportMonitor {
  health: TransportHealth = 'idle';
  /** Whether it failed without ever having connected. */
  unreachable = false;
  readonly activity: TransportActivity = new TransportActivity();
  readonly #context: PathContext;
  readonly #transport: types.Transport;
  readonly #direction: Direction;
  readonly #onChange: () => void;
  /** The ICE servers that the peer connection is configured with. */
  #iceServers: IceServer[];
  #timers: ReturnType<typeof setTimeout>[] = [];
  /** The credentials for the next restart, once they have been asked for. */
  #nextIce: Promise<types.IceParameters | undefined> | undefined;
  #restarts = 0;

  constructor(
    context: PathContext,
    direction: Direction,
    transport: types.Transport,
    path: Path,
    onChange: () => void,
  ) {
    this.#context = context;
    this.#transport = transport;
    this.#direction = direction;
    this.#onChange = onChange;
    this.#iceServers = path.ice_servers;
    const remote = path[direction];
    this.#nextIce = Promise.resolve(remote.next_ice_parameters as types.IceParameters | undefined);

    transport.on('connect', ({ dtlsParameters }, proceed) => {
      // Do not wait for `media.connect`: ICE runs while the DTLS fingerprint is in flight, which saves a round trip.
      proceed();
      context.connection
        .request('media.connect', { path_id: context.pathId, direction, dtls_parameters: dtlsParameters })
        .catch((error: unknown) => this.#handleError(error));
      this.#set('connecting');
      this.#after(FIRST_CONNECT_MS, () => this.#giveUp(remote));
    });
    transport.on('connectionstatechange', (state) => {
      if (state === 'connected') this.#set('connected');
      else if (state === 'failed' && this.health === 'connecting') this.#giveUp(remote);
      else if ((state === 'disconnected' || state === 'failed') && this.health === 'connected')
        this.#interrupted();
    });
    transport.observer.once('close', () => this.#clearTimers());
  }

  async sample(): Promise<void> {
    const askedAt = Date.now();
    this.activity.record(await this.#transport.getStats(), askedAt);
  }

  /**
   * Restarts ICE, if it can with the credentials that came ahead of time. Those need no request, so they work while the
   * socket is as dead as the media. The old candidates stay in use until new ones answer, so a needless restart does no harm.
   */
  restartIceNow(): void {
    if (this.health === 'connected') this.#restartIce().catch((error: unknown) => this.#handleError(error));
  }

  #interrupted(): void {
    this.#set('interrupted');
    this.#context.connection.probe();
    this.#after(RESTART_AFTER_MS, () => {
      // The TURN credentials may be the cause, and only a request renews them.
      this.#nextIce = undefined;
      this.#restartIce().catch((error: unknown) => this.#handleError(error));
    });
    this.#after(GIVE_UP_AFTER_MS, () => this.#set('failed'));
  }

  async #restartIce(): Promise<void> {
    const [restart, prepared] = [++this.#restarts, this.#nextIce];
    const isLatest = (): boolean => restart === this.#restarts && !this.#transport.closed;
    const iceParameters = (await prepared) ?? (await this.#requestIce());
    if (!iceParameters || !isLatest()) return;
    this.#nextIce = undefined;
    await this.#transport.restartIce({ iceParameters });

    // The SFU keeps no more than two sets of credentials, so the next are asked for only once these have worked.
    const restartedAt = Date.now();
    do await sleep(NEXT_ICE_AFTER_MS);
    while (isLatest() && (this.health !== 'connected' || this.activity.heardAt < restartedAt));
    if (isLatest() && this.#context.isCurrent()) this.#nextIce = this.#requestIce().catch(() => undefined);
  }

  /** Also renews the TURN credentials. Undefined if that needs a new path. */
  async #requestIce(): Promise<types.IceParameters | undefined> {
    const { connection, pathId } = this.#context;
    const fresh = await connection.request('media.restart_ice', {
      path_id: pathId,
      direction: this.#direction,
    });
    if (fresh.ice_servers.length > 0 && !(await this.#updateIceServers(fresh.ice_servers))) {
      if (this.#iceServers.some(hasExpired)) {
        this.#context.replace();
        return undefined;
      }
    }
    return fresh.ice_parameters as types.IceParameters;
  }

  /**
   * Returns false if the handler cannot change ICE servers, as in Firefox. Only a new transport then gets new
   * credentials.
   */
  async #updateIceServers(iceServers: IceServer[]): Promise<boolean> {
    try {
      await this.#transport.updateIceServers({ iceServers });
      this.#iceServers = iceServers;
      return true;
    } catch (error) {
      if ((error as Error).name === 'UnsupportedError') return false;
      throw error;
    }
  }

  #giveUp({ ice_candidates }: Transport): void {
    this.unreachable = true;
    this.#set('failed');
    const { address, port } = (ice_candidates[0] ?? {}) as Partial<types.IceCandidate>;
    const causes =
      'A firewall may be in the way, or the operator may need to correct CARILLON_ANNOUNCED_ADDRESS.';
    this.#context.fail(
      clientError('media_unreachable', `The media server at ${address}:${port} cannot be reached. ${causes}`),
    );
  }

  #handleError(error: unknown): void {
    if (!this.#transport.closed && !isTransient(error)) this.#context.fail(error);
  }

  #after(ms: number, act: () => void): void {
    this.#timers.push(setTimeout(act, ms));
  }

  #clearTimers(): void {
    for (const timer of this.#timers.splice(0)) clearTimeout(timer);
  }

  #set(health: TransportHealth): void {
    this.#clearTimers();
    if (health === 'connected') this.activity.heardAt = Date.now();
    this.health = health;
    this.#onChange();
  }
}
