import { setTimeout as sleep } from 'node:timers/promises';
import {
  CarillonError,
  LIMITS,
  type Signal,
  trackKey,
  type TrackRef,
  VOICE_SLOTS_LEG_ID,
} from '@carillon/protocol';
import {
  audienceCopyOf,
  type BodyOf,
  isRemoteWorker,
  LIVE,
  originalOf,
  type ReplyOf,
  type RoutedWant,
  type SFU,
} from '@carillon/protocol/internal';
import { type Logger, Loop } from '@carillon/service';
import type { types } from 'mediasoup';
import { BreakoutMicrophones } from '../audio/breakout-microphones.js';
import type { MicrophoneRoom } from '../audio/microphones.js';
import type { NodeContext } from '../core/context.js';
import { AudienceCopies } from '../pipes/audience-copies.js';
import { PipeReceiver } from '../pipes/pipe-receiver.js';
import { PipeSender } from '../pipes/pipe-sender.js';
import type { PipedRoom } from '../pipes/piped-room.js';
import { remoteOrigin } from '../pipes/request-pipe.js';
import { Routes } from '../pipes/routes.js';
import { Tree } from '../pipes/tree.js';
import { CODECS } from '../rtc/codecs.js';
import type { SpawnedWorker } from '../rtc/spawn-worker.js';
import { PolicyTable } from '../tracks/policy-table.js';
import type { RouterTrack } from '../tracks/router-track.js';
import { SubscriberTable } from '../tracks/subscriber-table.js';
import { Enforcer } from './enforcer.js';
import { ListenerUpdates } from './listener-updates.js';
import { Path, type PathOptions } from './path.js';

const REPORT_MS = 2000;
const LEGS_PER_SIGNAL = 5000;
/** How long a subscription waits for a pipe. The client asks again for any track that was not ready. */
const PIPE_WAIT_MS = 600;

type RoomOptions = SpawnedWorker & {
  callId: string;
  workerId: string;
  needsPolicy?: (() => void) | undefined;
};

/** One call on one worker. It closes once it has no path and relays no track. */
export class Room implements MicrophoneRoom, PipedRoom {
  readonly context: NodeContext;
  readonly callId: string;
  readonly workerId: string;
  readonly log: Logger;
  readonly router: Promise<types.Router>;
  readonly server: types.WebRtcServer;
  readonly paths = new Map<string, Path>();
  readonly tracks = new Map<string, RouterTrack>();
  readonly subscribers = new SubscriberTable((ref, origin, increased) =>
    this.#onSubscribersChanged(ref, origin, increased),
  );
  readonly policy = new PolicyTable();
  readonly enforcer = new Enforcer(this);
  readonly routes = new Routes(this);
  readonly microphones = new BreakoutMicrophones(this);
  readonly copies = new AudienceCopies(this);
  /** The workers that fetch the tracks which are published here. */
  readonly tree: Tree;
  readonly #listeners = new ListenerUpdates(this);
  readonly #pathsByLeg = new Map<string, Path[]>();
  readonly #needsPolicy: (() => void) | undefined;
  /** By origin. */
  readonly #pipeReceivers = new Map<string, PipeReceiver>();
  readonly #pipeSenders = new Map<string, PipeSender>();
  readonly #reporting: Loop;
  readonly #onClose: () => void;
  #pipeRequestsInFlight = 0;
  #closed = false;

  constructor(
    context: NodeContext,
    { callId, workerId, worker, server, needsPolicy }: RoomOptions,
    onClose: () => void,
  ) {
    this.context = context;
    this.callId = callId;
    this.workerId = workerId;
    this.server = server;
    this.log = context.log.child({ call_id: callId });
    this.router = worker.createRouter({ mediaCodecs: CODECS });
    this.#onClose = onClose;
    this.#needsPolicy = needsPolicy;
    const { CARILLON_REGION: region, CARILLON_SFU_FAN_OUT: fanOut } = context.settings;
    this.tree = new Tree({ id: workerId, nodeId: context.nodeId, region }, fanOut);
    this.#reporting = new Loop('reporting on a call', REPORT_MS, this.log, () => this.#report());
    this.#reporting.start();
  }

  /** The members' legs that are on this worker, and not those that only stand by. */
  get legIds(): string[] {
    const legIds = [];
    for (const [legId, paths] of this.#pathsByLeg)
      if (paths.some(({ standbyFor, viewer }) => !standbyFor && !viewer)) legIds.push(legId);
    return legIds;
  }

  get hasViewers(): boolean {
    for (const { viewer } of this.paths.values()) if (viewer) return true;
    return false;
  }

  pathsOf(legId: string): Path[] {
    return this.#pathsByLeg.get(legId) ?? [];
  }

  /** Whether it passes on tracks that come from other workers or deployments. */
  get relays(): boolean {
    return this.pipeSenders.some(({ relayed }) => relayed.size > 0);
  }

  get pipeSenders(): PipeSender[] {
    return [...this.#pipeSenders.values()];
  }

  addPath(options: PathOptions, onClose: (path: Path) => void): void {
    const path = new Path(this, options, () => {
      this.paths.delete(path.id);
      const others = this.pathsOf(path.legId).filter((other) => other !== path);
      if (others.length > 0) this.#pathsByLeg.set(path.legId, others);
      else if (this.#pathsByLeg.delete(path.legId) && path.viewer) this.policy.forget(path.legId);
      onClose(path);
      this.#closeIfIdle();
    });
    this.paths.set(path.id, path);
    this.#pathsByLeg.set(path.legId, [...this.pathsOf(path.legId), path]);
  }

  /** They need every microphone of the room, which only the whole policy lists. */
  openSlots(breakoutId: string | null): Promise<void> {
    if (!this.microphones.slotsOf(breakoutId)) this.#needsPolicy?.();
    return this.microphones.openSlots(breakoutId);
  }

  /** Call it when the speaker, the voice slots or a path's subscriptions may have changed. */
  tellListeners(): void {
    this.#listeners.sendSoon();
  }

  /** Replaces any track with the same key. */
  addTrack(track: RouterTrack): void {
    this.tracks.get(track.key)?.producer.close();
    this.tracks.set(track.key, track);
    track.producer.observer.once('close', () => this.tracks.delete(track.key));
    track.producer.once('score', () => (track.since = performance.now()));
    this.background(this.enforcer.syncProducer(track));
    if (track.source === 'microphone' && track.ref.leg_id !== VOICE_SLOTS_LEG_ID) this.microphones.add(track);
  }

  /**
   * Sets a track's height, which may change the layer that fits each tile. A height of 0 means unknown, and is ignored.
   */
  resizeTrack(track: RouterTrack, height: number): void {
    if (height === 0 || height === track.height) return;
    track.height = height;
    this.updateConsumers([track.key]);
    const copy = track.local ? this.tracks.get(trackKey(audienceCopyOf(track.ref))) : undefined;
    if (copy) this.resizeTrack(copy, height);
  }

  /** Resolves once `origin` has answered a request for every track that is wanted from it. */
  fetchFrom(origin: string): Promise<void> {
    if (this.#closed) return Promise.resolve();
    const [peer] = origin.split(' ');
    const atLimit =
      [...this.#pipeReceivers.keys()].filter((other) => other.startsWith(`${peer} `)).length >=
      LIMITS.pipesFromPeer;
    if (atLimit && !this.#pipeReceivers.has(origin))
      return Promise.reject(new Error(`${peer} is already the origin of too many pipes.`));
    const receiver =
      this.#pipeReceivers.get(origin) ??
      new PipeReceiver(this, origin, () => this.#pipeReceivers.delete(origin));
    this.#pipeReceivers.set(origin, receiver);
    return receiver.sync();
  }

  /** Fetches from each origin, and waits at most `PIPE_WAIT_MS`. */
  async awaitOrigins(origins: Set<string>): Promise<void> {
    if (origins.size === 0) return;
    const fetched = Promise.allSettled([...origins].map((origin) => this.fetchFrom(origin)));
    await Promise.race([fetched, sleep(PIPE_WAIT_MS, undefined, { ref: false })]);
  }

  /** Where this worker gets a track from. If the API knows no origin, the track keeps the one that it has. */
  originOf(want: RoutedWant): string | undefined {
    if (want.origin === this.workerId && want.abroad) return remoteOrigin(want.abroad);
    return want.origin ?? this.subscribers.originOf(trackKey(want));
  }

  async servePipe(request: BodyOf<typeof SFU.pipe>): Promise<ReplyOf<typeof SFU.pipe>> {
    if (request.policy) this.enforcer.apply(request.policy);
    const requester = request.worker_id;
    const id = `${requester} ${request.pipe_id}`;
    let sender = this.#pipeSenders.get(id);
    if (
      !sender &&
      isRemoteWorker(requester) &&
      this.pipeSenders.filter(({ workerId }) => workerId === requester).length >= LIMITS.pipesPerPeer
    ) {
      throw new CarillonError(
        'limit_exceeded',
        `A peer has at most ${LIMITS.pipesPerPeer} pipes from one outlet.`,
      );
    }
    sender ??= new PipeSender(this, requester, () => this.#pipeSenders.delete(id));
    this.#pipeSenders.set(id, sender);
    this.#pipeRequestsInFlight++;
    try {
      return await sender.sync(request);
    } finally {
      this.#pipeRequestsInFlight--;
      this.#closeIfIdle();
    }
  }

  /** For a pipe that its sender has closed, or that takes another route. Whoever had its tracks must ask again. */
  onPipeLost(keys: string[]): void {
    for (const { id, legId, subscriptions } of this.paths.values())
      if (subscriptions.noteLost(keys))
        this.signal({ event: 'media.resubscribe', call_id: this.callId, path_id: id }, [legId]);
    for (const sender of this.pipeSenders) if (keys.some((key) => sender.relayed.has(key))) sender.close();
  }

  /** With no `legIds`, the signal goes to every member's leg, on every node. */
  signal(signal: Signal, legIds?: string[]): void {
    for (let start = 0; start < (legIds?.length ?? 1); start += LEGS_PER_SIGNAL)
      this.context.bus.publish(LIVE.signal, this.callId, {
        leg_ids: legIds?.slice(start, start + LEGS_PER_SIGNAL),
        signal,
      });
  }

  /** Recomputes the layer, priority and pause of every consumer of these tracks. */
  updateConsumers(keys: string[]): void {
    for (const path of this.paths.values()) path.subscriptions.updateConsumers(keys);
  }

  /** Whether a track's pipe has been found to carry nothing. */
  isBlocked(key: string): boolean {
    return this.#pipeReceivers.get(this.subscribers.originOf(key) ?? '')?.blocked ?? false;
  }

  /** For work that nobody awaits. It fails only when the mediasoup object that it acts on has just closed. */
  background(work: Promise<unknown>): void {
    work.catch((err: unknown) =>
      this.log.debug({ err }, 'a background operation failed, probably on something that had closed'),
    );
  }

  #onSubscribersChanged(ref: TrackRef, origin: string, increased: boolean): void {
    if (origin !== this.workerId) this.background(this.fetchFrom(origin));
    else if (originalOf(ref) !== ref) this.copies.followDemand(ref);
    // A decrease waits for the next report, so that a sender does not stop a layer while a tile is only being redrawn.
    else if (increased) for (const path of this.pathsOf(ref.leg_id)) path.reportDemand();
  }

  #report(): void {
    for (const path of this.paths.values()) {
      path.subscriptions.dropAbandoned();
      this.background(path.subscriptions.checkVideo());
      path.reportDemand();
      if (path.subscriptions.broken)
        this.signal({ event: 'media.move', call_id: this.callId, path_id: path.id, reason: 'lost' }, [
          path.legId,
        ]);
    }
    const legs = [...this.paths.values()].flatMap((path) => {
      const update = path.qualityUpdate();
      if (update && path.viewer)
        this.signal({ event: 'media.quality', call_id: this.callId, legs: [update] }, [path.legId]);
      return update && !path.viewer ? [update] : [];
    });
    for (const [breakoutId, own] of Map.groupBy(legs, ({ leg_id }) => this.policy.breakoutOf(leg_id)))
      this.signal(
        { event: 'media.quality', call_id: this.callId, legs: own },
        this.policy.legsIn(breakoutId),
      );
    this.microphones.closeUnwantedSlots();
    this.copies.closeUnwanted();
    this.#listeners.repeatToMembers();
    this.microphones.fetchForSlots();
    for (const origin of this.#pipeReceivers.keys()) this.background(this.fetchFrom(origin));
    this.#closeIfIdle();
  }

  #closeIfIdle(): void {
    if (this.paths.size === 0 && this.#pipeRequestsInFlight === 0 && !this.relays) this.close();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const path of this.paths.values()) path.close();
    void this.#reporting.stop();
    this.#onClose();
    for (const sender of this.pipeSenders) sender.close();
    for (const receiver of this.#pipeReceivers.values()) receiver.close();
    this.background(this.router.then((router) => router.close()));
  }
}
