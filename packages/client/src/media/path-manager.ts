import { type Call, LIMITS, type Path, type Signal, type Source, type Want } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { asClientError, type ClientError, isError, isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import type { LocalMedia } from './local-media.js';
import { MediaPath } from './media-path.js';
import type { PathContext } from './path-context.js';
import { planOf, type PlanInput, type Slot } from './plan.js';
import { Playout } from './playout.js';
import { SendFailures } from './send-failures.js';
import type { Traffic } from './silence-monitor.js';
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
  /** The latest plan. */
  #slots: Slot[] = [];
  /** `check` asks for a new path only if the server finds the current one's worker gone. */
  #move: 'check' | 'now' | undefined;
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

  heard(): boolean | undefined {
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
      this.#requestMove('now');
    } else if (signal.event === 'media.resubscribe' && signal.path_id === this.#current?.id) {
      this.resubscribe();
    }
  }

  /** Call it when the roster, the views or the devices change. Returns whether any playing track changed. */
  update(): boolean {
    const current = this.#current;
    if (this.#closed || !current) return false;
    const now = Date.now();
    const plan = this.#plan();
    this.#slots = plan;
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

  /** The most that is being sent or should be arriving. */
  #traffic(): Traffic {
    const sent = this.#current?.sender.traffic ?? 'none';
    const live = this.#slots.filter(({ muted }) => !muted);
    if (sent === 'video' || live.some(({ source, height }) => source === 'camera' && height > 0)) return 'video';
    return live.some(({ source }) => source === 'microphone') ? 'audio' : sent;
  }

  /**
   * Either the network has changed or the SFU has gone, so both remedies start at once. Neither harms a path that was only
   * slow. If the server says that the SFU is there and it stays silent, the leg moves all the same.
   */
  #silenceChanged(path: MediaPath, silence: 'began' | 'persists' | 'ended'): void {
    const { connection } = this.#setup;
    if (path !== this.#current || silence === 'ended') return;
    if (silence === 'persists') return this.#requestMove('now');
    if (connection.hello.features?.includes('silent_paths')) this.#requestMove('check');
    connection.probe();
    path.restartIce();
  }

  #requestMove(move: 'check' | 'now'): void {
    if (this.#move !== 'now') this.#move = move;
    this.#opening.wake();
  }

  async #ensurePath(): Promise<boolean> {
    const [previous, move] = [this.#current, this.#move];
    const needed = !previous || mustReplace(previous) || move === 'now';
    this.#move = undefined;
    if (!needed && !(move === 'check' && previous.silent)) return true;
    try {
      const device = await this.#setup.webRtc.device();
      const wanted = previous && wantsOf(this.#plan()).slice(0, LIMITS.tracksPerRequest);
      const wasSilent = previous?.silent;
      const path = this.#initialPath ?? (await this.#requestPath(wanted, needed));
      this.#initialPath = null;
      if (this.#closed) return true;
      // If the SFU is leaving all the same, the server repeats `media.move`.
      if (wasSilent && previous && this.#works(previous) && !mustReplace(previous)) this.#closeOnServer(path.id);
      else this.#use(path, device, wanted ?? []);
      return true;
    } catch (error) {
      // `conflict` says that the worker is there. After the others the leg is gone. `Membership` detects that too, and
      // rejoins or ends the session.
      if (isError(error, 'conflict', 'not_joined', 'removed', 'closed')) return true;
      if (!isTransient(error)) this.#report(error);
      // The server repeats `media.move` for as long as the leg must move, but nothing repeats a silence.
      if (previous?.silent) this.#move ??= 'check';
      return isError(error, 'media_unsupported');
    }
  }

  async #requestPath(want: Want[] | undefined, needed: boolean): Promise<Path> {
    const { connection, webRtc, legId } = this.#setup;
    const previous = this.#current;
    const cutOff = previous?.unreachable || (needed && previous?.silent);
    const received = previous?.bitrates.receive;
    const { path } = await connection.attempt('media.open', {
      ...(await webRtc.mediaRequest()),
      leg_id: legId,
      want,
      avoid_node: cutOff ? previous?.node : undefined,
      silent_path_id: needed ? undefined : previous?.id,
      receive_bitrate: received && Math.min(received, LIMITS.receiveBitrate),
    });
    return path;
  }

  #use(path: Path, device: PathContext['device'], wanted: Want[]): void {
    const { connection, webRtc, local } = this.#setup;
    const previous = this.#current;
    if (previous) this.#old.push(previous);
    previous?.retire();
    // A signal that came meanwhile was about the previous path.
    this.#move = undefined;
    const shared = {
      connection,
      device,
      wanted,
      options: webRtc.options,
      sendFailures: this.#sendFailures,
      fail: (error: unknown) => this.#report(error),
      demandBefore: (source: Source) => this.#old.at(-1)?.sender.demandFor(source),
      startBitrate: previous?.bitrates.send,
      replacesWorkingPath: () => this.#old.some((old) => this.#works(old)),
      traffic: () => this.#traffic(),
      silenceChanged: (silence: 'began' | 'persists' | 'ended') => this.#silenceChanged(current, silence),
    };
    const current: MediaPath = new MediaPath(path, local, shared, () => this.#pathChanged());
    this.#current = current;
    this.#pathChanged();
  }

  #works(path: MediaPath): boolean {
    return path.health === 'connected' && !path.silent && !this.#lost.has(path);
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
      this.#closeOnServer(path.id);
    }
  }

  /** If this request is lost, the server closes the path by itself later. */
  #closeOnServer(path_id: string): void {
    this.#setup.connection.attempt('media.close', { path_id }).catch((error: unknown) => this.#report(error));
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
