import { type Call, LIMITS, type Path, type Signal, type Source, type Want } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { asClientError, type ClientError, isError, isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import type { LocalMedia } from './local-media.js';
import { MediaPath } from './media-path.js';
import { planOf, type PlanInput, type Slot } from './plan.js';
import { Playout } from './playout.js';
import { SendFailures } from './send-failures.js';
import type { WebRtc } from './web-rtc.js';

/** How long an old path keeps sending, so that receivers have time to switch to the new one. */
const HANDOVER_MS = 3000;
const HANDOVER_POLL_MS = 15;
/** With `videoOnDemand`, how long the videos that came with the join are received before a view must ask for them. */
const FIRST_TILES_MS = 1500;

export type MediaConnectionState = 'connecting' | 'connected' | 'reconnecting';

export interface PathManagerSetup {
  connection: Connection;
  webRtc: WebRtc;
  local: LocalMedia;
  legId: string;
  call: () => Call;
  viewHeight: PlanInput['viewHeight'];
  lowData: () => boolean;
  changed: () => void;
  error: (error: ClientError) => void;
}

/** Keeps one leg on a working media path. It opens each new path before it closes the old one (make before break). */
export class PathManager {
  readonly playout: Playout = new Playout();
  readonly #setup: PathManagerSetup;
  readonly #opening: Reconciler;
  readonly #sendFailures = new SendFailures();
  readonly #startedAt = Date.now();
  #initialPath: Path | null;
  #current: MediaPath | undefined;
  #old: MediaPath[] = [];
  #moveRequested = false;
  /** Paths whose SFU the server has reported lost. ICE takes seconds longer to notice. */
  readonly #lost = new WeakSet<MediaPath>();
  /** The last path that was connected and publishing. */
  #lastWorking: MediaPath | undefined;
  #lastErrorCode: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  /** `first` is the path in the join's reply, if it had one. */
  constructor(setup: PathManagerSetup, first: Path | null) {
    this.#setup = setup;
    this.#initialPath = first;
    this.#opening = new Reconciler(setup.connection.retry, () => this.#ensurePath());
    this.#opening.wake();
  }

  get state(): MediaConnectionState {
    const health = this.#current?.health;
    // A transport starts to connect at its first track, which can be long after the path's other transport connected.
    const covered =
      health === 'connecting' &&
      (this.#lastWorking === this.#current || this.#old.some((path) => path.health === 'connected'));
    if (health === 'connected' || covered) return 'connected';
    return this.#lastWorking ? 'reconnecting' : 'connecting';
  }

  get reached(): boolean {
    return this.#current?.reached ?? false;
  }

  get node(): string | undefined {
    return this.#current?.node;
  }

  getStats(): Promise<RTCStatsReport[]> {
    return this.#current?.getStats() ?? Promise.resolve([]);
  }

  async heard(): Promise<boolean | undefined> {
    return this.#current?.heard();
  }

  resubscribe(legIds?: string[]): void {
    this.#current?.receiver.resubscribe(legIds);
  }

  handleSignal(signal: Signal): void {
    if (signal.event === 'media.demand') {
      for (const path of [...this.#old, this.#current]) path?.sender.setDemand(signal.tracks);
    } else if (signal.event === 'media.keyframe') {
      this.#current?.sender.sendKeyframe(signal.track_id);
    } else if (signal.event === 'media.move' && signal.path_id === this.#current?.id) {
      if (signal.reason === 'lost') this.#lost.add(this.#current);
      this.#moveRequested = true;
      this.#opening.wake();
    }
  }

  /** Call it when the roster, the views or the devices change. Returns whether any playing track changed. */
  update(): boolean {
    const current = this.#current;
    if (this.#closed || !current) return false;
    const now = Date.now();
    const plan = this.#plan();
    const { changed, pending } = this.playout.update(
      plan,
      current.receiver,
      current.health === 'connected',
      now,
    );
    current.receiver.setPlan([...wantsOf(plan), ...this.playout.outgoing(plan, current.receiver)]);
    current.sender.setLowData(this.#setup.lowData());
    this.#closeOld(current, now);

    clearTimeout(this.#timer);
    const waiting = this.#old.length > 0 || now - this.#startedAt < FIRST_TILES_MS;
    if (pending || waiting)
      this.#timer = setTimeout(
        () => this.update() && this.#setup.changed(),
        pending ? HANDOVER_POLL_MS : 200,
      );
    return changed;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#opening.stop();
    for (const path of [...this.#old, this.#current]) path?.close();
  }

  #plan(): Slot[] {
    const { call, legId, viewHeight, webRtc } = this.#setup;
    const justJoined = Date.now() - this.#startedAt < FIRST_TILES_MS;
    return planOf({
      call: call(),
      legId,
      viewHeight,
      eager: (subscribed) => !webRtc.options.videoOnDemand || (justJoined && subscribed),
      isSubscribed: (key) => this.#current?.receiver.has(key) ?? false,
    });
  }

  async #ensurePath(): Promise<boolean> {
    const { connection, webRtc, local } = this.#setup;
    if (this.#current && !mustReplace(this.#current) && !this.#moveRequested) return true;
    try {
      const device = await webRtc.device();
      const path = this.#initialPath ?? (await this.#requestPath());
      this.#initialPath = null;
      if (this.#closed) return true;
      if (this.#current) this.#old.push(this.#current);
      this.#current?.retire();
      const shared = {
        connection,
        device,
        options: webRtc.options,
        sendFailures: this.#sendFailures,
        fail: (error: unknown) => this.#report(error),
        demandBefore: (source: Source) => this.#old.at(-1)?.sender.demandFor(source),
        replacesWorkingPath: () =>
          this.#old.some((old) => old.health === 'connected' && !this.#lost.has(old)),
      };
      this.#current = new MediaPath(path, local, shared, () => this.#pathChanged());
      this.#pathChanged();
      return true;
    } catch (error) {
      // The leg is gone. `Membership` detects that too, and rejoins or ends the session.
      if (isError(error, 'not_joined', 'removed', 'closed')) return true;
      if (!isTransient(error)) this.#report(error);
      return isError(error, 'media_unsupported');
    } finally {
      // The server repeats `media.move` for as long as the leg must move.
      this.#moveRequested = false;
    }
  }

  async #requestPath(): Promise<Path> {
    const { connection, webRtc, legId } = this.#setup;
    const { path } = await connection.attempt('media.open', {
      ...(await webRtc.mediaRequest()),
      leg_id: legId,
      want: this.#current && wantsOf(this.#plan()).slice(0, LIMITS.tracksPerRequest),
      avoid_node: this.#current?.unreachable ? this.#current.node : undefined,
    });
    return path;
  }

  #pathChanged(): void {
    if (this.#closed) return;
    if (this.#current && mustReplace(this.#current)) this.#opening.wake();
    if (!this.#current?.sender.publishedAt) this.#current?.sender.sync();
    if (this.#current?.health === 'connected' && this.#current.sender.publishedAt) {
      this.#lastWorking = this.#current;
      this.#lastErrorCode = undefined;
    }
    this.#setup.changed();
  }

  #closeOld({ sender }: MediaPath, now: number): void {
    const handedOver = sender.publishedAt !== undefined && now - sender.publishedAt > HANDOVER_MS;
    const done = this.#old.filter(
      (path) => (handedOver || path.health === 'failed') && !this.playout.uses(path.receiver),
    );
    this.#old = this.#old.filter((path) => !done.includes(path));
    for (const path of done) {
      path.close();
      // If this request is lost, the server closes the path by itself a little later.
      this.#setup.connection
        .attempt('media.close', { path_id: path.id })
        .catch((error: unknown) => this.#report(error));
    }
  }

  /** Reports an error code once, however often a retry runs into it. */
  #report(cause: unknown): void {
    const error = asClientError(cause, 'media_failed');
    if (this.#closed || isTransient(error) || error.code === this.#lastErrorCode) return;
    this.#lastErrorCode = error.code;
    this.#setup.error(error);
  }
}

function mustReplace({ health, needsReplacing }: MediaPath): boolean {
  return health === 'failed' || needsReplacing;
}

function wantsOf(plan: Slot[]): Want[] {
  return plan.map(({ leg_id, track_id, height }) => ({ leg_id, track_id, height }));
}
