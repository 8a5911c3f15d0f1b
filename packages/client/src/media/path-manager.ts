import {
  type Call,
  LIMITS,
  type Path,
  type RpcInput,
  type Signal,
  type Source,
  trackKey,
  VOICE_SLOT_LEGS,
  VOICE_SLOTS_LEG_ID,
  voiceSlots,
  type Want,
} from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { asClientError, type ClientError, isError, isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import { headStartMs } from './head-start.js';
import type { LocalMedia } from './local-media.js';
import { MediaPath } from './media-path.js';
import { type PlanInput, planOf, type Slot, slotOfVoice, wantOf } from './plan.js';
import { Playout } from './playout.js';
import { SendFailures } from './send-failures.js';
import type { Silence } from './silence-monitor.js';
import { respondToSilence, trafficOf } from './silence-response.js';
import { StandbyKeeper } from './standby-keeper.js';
import { wantsOfPath } from './standby-plan.js';
import type { WebRtc } from './web-rtc.js';

/** How long an old path keeps sending, so that receivers have time to switch to the new one. */
const HANDOVER_MS = 3000;
const HANDOVER_POLL_MS = 40;
/** How long the other legs of a lost node have to follow this one to their standbys. */
const FOLLOW_MS = 1000;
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
  readonly #standby: StandbyKeeper;
  readonly #sendFailures = new SendFailures();
  readonly #startedAt = Date.now();
  #initialPath: Path | null;
  #current: MediaPath | undefined;
  #old: MediaPath[] = [];
  #movedAt = 0;
  /** The latest plan. */
  #slots: Slot[] = [];
  #voiceSlots: PlanInput['voiceSlots'];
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
    this.#standby = new StandbyKeeper({
      connection: setup.connection,
      settledPath: () =>
        this.#current === this.#lastWorking && this.#old.length === 0 ? this.#current : undefined,
      open: ({ id }, avoid_node) => this.#open({ standby_for: id, avoid_node, want: [] }),
      close: (path) => this.#closePath(path),
      changed: setup.changed,
    });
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

  /** The tracks of the voice slots, once they have taken the microphones' place. */
  get voiceTracks(): (MediaStreamTrack | undefined)[] {
    return this.#voiceSlots === 'playing' || this.#voiceSlots === 'stopping'
      ? voiceSlots(null).map((_, index) => this.playout.track(slotOfVoice(index)))
      : [];
  }

  getStats(): Promise<RTCStatsReport[]> {
    return this.#current?.getStats() ?? Promise.resolve([]);
  }

  heard(): boolean | undefined {
    return this.#current?.heard();
  }

  resubscribe(legIds?: string[]): void {
    for (const path of [this.#current, this.#standby.path]) path?.receiver.resubscribe(legIds);
    this.#standby.syncSoon();
  }

  /** Call it after an outage. Signals about standbys may have been missed, and the replica may be of another release. */
  syncStandbys(): void {
    this.#standby.syncSoon();
  }

  handleSignal(signal: Signal): void {
    const [current, standby] = [this.#current, this.#standby.path];
    const named =
      'path_id' in signal ? [current, standby].find((path) => path?.id === signal.path_id) : undefined;
    if (signal.event === 'media.demand') {
      for (const path of [...this.#old, current, standby]) path?.sender.setDemand(signal.tracks);
    } else if (signal.event === 'media.keyframe') {
      current?.sender.sendKeyframe(signal.track_id);
    } else if (signal.event === 'media.interrupted') {
      const isOwn = signal.leg_ids.includes(this.#setup.legId);
      this.playout.noteLost(Date.now(), isOwn ? undefined : signal.leg_ids);
    } else if (signal.event === 'media.resubscribe') {
      named?.receiver.resubscribe();
    } else if (signal.event === 'media.standbys_changed') {
      this.#standby.syncSoon();
    } else if (signal.event === 'media.move' && named) {
      if (signal.reason === 'lost') this.#lost.add(named);
      if (named === current) return this.#requestMove();
      this.#standby.discard();
      this.#standby.syncSoon();
    }
  }

  /** Call it when the roster, the views or the devices change. Returns whether any playing track changed. */
  update(): boolean {
    const current = this.#current;
    if (this.#closed || !current) return false;
    const now = Date.now();
    this.#chooseVoiceSlots(current);
    const plan = (this.#slots = this.#plan());
    const { receiver } = current;
    const { changed, pending } = this.playout.update(plan, receiver, current.health === 'connected', now);
    const { path: standby, others } = this.#standby;
    const wants = wantsOfPath(plan, others, (key) => receiver.has(key), now - this.#movedAt < FOLLOW_MS);
    receiver.setPlan([...wants, ...this.playout.outgoing(plan, receiver)]);
    this.#standby.follow(plan);
    for (const path of [current, standby]) path?.sender.setLowData(this.#setup.lowData());
    this.#closeOld(current, now);

    clearTimeout(this.#timer);
    const switching = this.#voiceSlots === 'starting' || this.#voiceSlots === 'stopping';
    const waiting = switching || this.#old.length > 0 || now - this.#startedAt < FIRST_TILES_MS;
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
    this.#standby.close();
    for (const path of [...this.#old, this.#current]) path?.close();
  }

  #chooseVoiceSlots({ hasVoiceSlots, receiver }: MediaPath): void {
    const { call, connection } = this.#setup;
    const legs = call().members.reduce(
      (sum, member) => sum + (member.state === 'joined' ? member.legs.length : 0),
      0,
    );
    const offered = hasVoiceSlots && connection.hello.features?.includes('voice_slots');
    const voices = this.#slots.filter(({ leg_id }) => leg_id === VOICE_SLOTS_LEG_ID);
    const microphones = this.#slots.filter((slot) => slot.source === 'microphone' && !voices.includes(slot));
    const hasCome = (slot: Slot): boolean => receiver.consumer(trackKey(slot)) !== undefined;
    const before = this.#voiceSlots;
    const inUse = before === 'starting' || before === 'playing';
    if (!offered) {
      this.#voiceSlots = undefined;
    } else if (legs > (inUse ? VOICE_SLOT_LEGS.until : VOICE_SLOT_LEGS.from)) {
      const ready = before === 'playing' || (voices.length > 0 && voices.every(hasCome));
      this.#voiceSlots = ready ? 'playing' : 'starting';
    } else {
      // The microphones come in one negotiation, and one that never comes must not keep the slots.
      const awaited = before === 'stopping' && microphones.length > 0 && !microphones.some(hasCome);
      this.#voiceSlots = before === 'playing' || awaited ? 'stopping' : undefined;
    }
    if (this.#voiceSlots !== before) this.#setup.changed();
  }

  #plan(): Slot[] {
    const { call, legId, viewHeight, webRtc } = this.#setup;
    const justJoined = Date.now() - this.#startedAt < FIRST_TILES_MS;
    return planOf({
      call: call(),
      legId,
      viewHeight,
      voiceSlots: this.#voiceSlots,
      eager: (subscribed) => !webRtc.options.videoOnDemand || (justJoined && subscribed),
      isSubscribed: (key) => this.#current?.receiver.has(key) ?? false,
    });
  }

  #silenceChanged(path: MediaPath, silence: Silence): void {
    if (path !== this.#current) return;
    respondToSilence(this.#setup.connection, path, silence, () => {
      if (path === this.#current && path.silent) this.#requestMove();
    });
  }

  #requestMove(): void {
    this.#moveRequested = true;
    this.#opening.wake();
  }

  async #ensurePath(): Promise<boolean> {
    const previous = this.#current;
    if (previous && !mustReplace(previous) && !this.#moveRequested) return true;
    try {
      const standby = this.#standby.handOver();
      if (standby) {
        this.#use(standby);
        standby.takeOver(previous?.bitrates.receive);
        return true;
      }
      const wasSilent = previous?.silent;
      const path = await this.#open({
        want: previous && this.#plan().map(wantOf).slice(0, LIMITS.tracksPerRequest),
        avoid_node: previous?.unreachable || wasSilent ? previous?.node : undefined,
      });
      // If an SFU that is heard again is leaving all the same, the server repeats `media.move`.
      const recovered = wasSilent && previous && this.#works(previous) && !mustReplace(previous);
      if (this.#closed) path.close();
      else if (recovered) this.#closePath(path);
      else this.#use(path);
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

  async #open(
    request: Pick<RpcInput<'media.open'>, 'standby_for' | 'avoid_node'> & { want: Want[] | undefined },
  ): Promise<MediaPath> {
    const { connection, webRtc, local, legId } = this.#setup;
    const device = await webRtc.device();
    const { send, receive } = this.#current?.bitrates ?? {};
    const { path } = this.#initialPath
      ? { path: this.#initialPath }
      : await connection.attempt('media.open', {
          ...(await webRtc.mediaRequest()),
          ...request,
          leg_id: legId,
          receive_bitrate: receive,
        });
    const shared = {
      headStartMs: headStartMs(this.#initialPath),
      connection,
      device,
      wanted: request.want ?? [],
      standby: request.standby_for !== undefined,
      options: webRtc.options,
      sendFailures: this.#sendFailures,
      fail: (error: unknown) => this.#report(error),
      demandBefore: (source: Source) => this.#old.at(-1)?.sender.demandFor(source),
      startBitrate: send,
      replacesWorkingPath: () => this.#old.some((old) => this.#works(old)),
      traffic: () => trafficOf(this.#current?.sender.traffic ?? 'none', this.#slots),
      silenceChanged: (which: MediaPath, silence: Silence) => this.#silenceChanged(which, silence),
    };
    this.#initialPath = null;
    return new MediaPath(path, local, shared, () => this.#pathChanged());
  }

  #use(path: MediaPath): void {
    if (this.#current) this.#old.push(this.#current);
    this.#current?.retire();
    this.#current = path;
    this.#movedAt = Date.now();
    this.#pathChanged();
  }

  #works(path: MediaPath): boolean {
    return path.health === 'connected' && !path.silent && !this.#lost.has(path);
  }

  #pathChanged(): void {
    if (this.#closed) return;
    this.#standby.check();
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
    for (const path of done) this.#closePath(path);
  }

  /** If this request is lost, the server closes the path by itself later. */
  #closePath(path: MediaPath): void {
    path.close();
    this.#setup.connection
      .attempt('media.close', { path_id: path.id })
      .catch((error: unknown) => this.#report(error));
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
