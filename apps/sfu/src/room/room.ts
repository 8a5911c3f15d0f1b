import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError, LIMITS, type Signal, trackKey, type TrackRef } from '@carillon/protocol';
import {
  type BodyOf,
  isRemoteWorker,
  LIVE,
  type ReplyOf,
  type RoutedWant,
  type SFU,
} from '@carillon/protocol/internal';
import type { Logger } from '@carillon/service';
import type { types } from 'mediasoup';
import { Microphones } from '../audio/microphones.js';
import { CODECS } from '../node/codecs.js';
import type { NodeContext } from '../node/context.js';
import type { Spawned } from '../node/spawn-worker.js';
import { Intake } from '../pipes/intake.js';
import { Outlet } from '../pipes/outlet.js';
import { originAbroad } from '../pipes/supplier.js';
import { Demand } from './demand.js';
import type { Feed } from './feed.js';
import { type Opening, Path } from './path.js';

const REPORT_MS = 2000;
/** A slower pipe does not hold up the other tracks. Whoever wants one that was not ready asks again. */
const PIPE_WAIT_MS = 600;

type Place = Spawned & { callId: string; workerId: string };

/** One call on one worker. It lives exactly as long as it has a path, or passes on another deployment's track. */
export class Room {
  readonly context: NodeContext;
  readonly callId: string;
  readonly workerId: string;
  readonly log: Logger;
  readonly router: Promise<types.Router>;
  readonly server: types.WebRtcServer;
  readonly paths = new Map<string, Path>();
  readonly feeds = new Map<string, Feed>();
  readonly demand = new Demand((ref, origin, rose) => this.#demandChanged(ref, origin, rose));
  readonly microphones: Microphones;
  /** By the worker that each comes from. */
  readonly #intakes = new Map<string, Intake>();
  readonly #outlets = new Map<string, Outlet>();
  readonly #reporting = setInterval(() => this.#report(), REPORT_MS);
  readonly #onClose: () => void;
  #supplying = 0;
  #closed = false;

  constructor(context: NodeContext, { callId, workerId, worker, server }: Place, onClose: () => void) {
    this.context = context;
    this.callId = callId;
    this.workerId = workerId;
    this.server = server;
    this.log = context.log.child({ call_id: callId });
    this.router = worker.createRouter({ mediaCodecs: CODECS });
    this.microphones = new Microphones(this);
    this.#onClose = onClose;
  }

  get legIds(): string[] {
    return [...new Set([...this.paths.values()].map(({ legId }) => legId))];
  }

  get outlets(): Outlet[] {
    return [...this.#outlets.values()];
  }

  addPath(opening: Opening, onClose: () => void): void {
    const path = new Path(this, opening, () => {
      this.paths.delete(path.id);
      onClose();
      this.#closeIfIdle();
    });
    this.paths.set(path.id, path);
  }

  addFeed(feed: Feed): void {
    this.feeds.get(feed.key)?.producer.close();
    this.feeds.set(feed.key, feed);
    feed.producer.observer.once('close', () => this.feeds.delete(feed.key));
    if (feed.source === 'microphone') this.microphones.add(feed);
  }

  /** Takes a source's new height, which may change the layer that fits each tile. 0 says nothing of it. */
  resizeFeed(feed: Feed, height: number): void {
    if (height === 0 || height === feed.height) return;
    feed.height = height;
    this.retune([feed.key]);
  }

  /** Resolves once the pipe from `origin` has been asked for all that is wanted from there now. */
  fetchFrom(origin: string): Promise<void> {
    if (this.#closed) return Promise.resolve();
    const [supplier] = origin.split(' ');
    const crowded =
      [...this.#intakes.keys()].filter((other) => other.startsWith(`${supplier} `)).length >=
      LIMITS.pipesFromPeer;
    if (crowded && !this.#intakes.has(origin))
      return Promise.reject(new Error(`${supplier} has too many outlets.`));
    const intake = this.#intakes.get(origin) ?? new Intake(this, origin, () => this.#intakes.delete(origin));
    this.#intakes.set(origin, intake);
    return intake.sync();
  }

  async awaitOrigins(origins: Set<string>): Promise<void> {
    if (origins.size === 0) return;
    const fetched = Promise.allSettled([...origins].map((origin) => this.fetchFrom(origin)));
    await Promise.race([fetched, sleep(PIPE_WAIT_MS, undefined, { ref: false })]);
  }

  /** Where this worker gets a track. One that the record no longer has keeps the origin that it had. */
  originOf(want: RoutedWant): string | undefined {
    if (want.origin === this.workerId && want.abroad) return originAbroad(want.abroad);
    return want.origin ?? this.demand.originOf(trackKey(want));
  }

  async supply(request: BodyOf<typeof SFU.pipe>): Promise<ReplyOf<typeof SFU.pipe>> {
    const taker = request.worker_id;
    const id = `${taker} ${request.pipe_id}`;
    let outlet = this.#outlets.get(id);
    if (
      !outlet &&
      isRemoteWorker(taker) &&
      this.outlets.filter(({ workerId }) => workerId === taker).length >= LIMITS.pipesPerPeer
    ) {
      throw new CarillonError(
        'limit_exceeded',
        `A peer has at most ${LIMITS.pipesPerPeer} pipes from one outlet.`,
      );
    }
    outlet ??= new Outlet(this, taker, () => this.#outlets.delete(id));
    this.#outlets.set(id, outlet);
    this.#supplying++;
    try {
      return await outlet.supply(request);
    } finally {
      this.#supplying--;
      this.#closeIfIdle();
    }
  }

  /** With no `legIds`, it goes to the whole call, on every node. */
  signal(signal: Signal, legIds?: string[]): void {
    this.context.bus.publish(LIVE.signal, this.callId, { leg_ids: legIds, signal });
  }

  /** Applies a change in who is loud, or in who speaks, to everyone's subscriptions. */
  retune(keys: string[]): void {
    for (const path of this.paths.values()) path.subscriptions.retune(keys);
  }

  /** Whether a track's pipe has been found to carry nothing. */
  isBlocked(key: string): boolean {
    return this.#intakes.get(this.demand.originOf(key) ?? '')?.blocked ?? false;
  }

  /** For work that nobody waits on. It fails only when what it acts on has just closed. */
  background(work: Promise<unknown>): void {
    work.catch((err: unknown) => this.log.debug({ err }, 'a change came too late'));
  }

  #demandChanged(ref: TrackRef, origin: string, rose: boolean): void {
    if (origin !== this.workerId) this.background(this.fetchFrom(origin));
    // A fall waits for the next report, so that a sender does not stop a layer for a tile that is only being redrawn.
    else if (rose) for (const path of this.paths.values()) if (path.legId === ref.leg_id) path.reportDemand();
  }

  #report(): void {
    for (const path of this.paths.values()) {
      path.subscriptions.forgetAbandoned();
      path.subscriptions.reviveVideo();
      path.reportDemand();
      if (path.broken)
        this.signal({ event: 'media.move', call_id: this.callId, path_id: path.id, reason: 'lost' }, [
          path.legId,
        ]);
    }
    const legs = [...this.paths.values()].flatMap((path) => path.qualityNews() ?? []);
    if (legs.length > 0) this.signal({ event: 'media.quality', call_id: this.callId, legs });
    for (const origin of this.#intakes.keys()) this.background(this.fetchFrom(origin));
    this.#closeIfIdle();
  }

  #closeIfIdle(): void {
    if (
      this.paths.size === 0 &&
      this.#supplying === 0 &&
      this.outlets.every(({ relayed }) => relayed.size === 0)
    )
      this.close();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const path of this.paths.values()) path.close();
    clearInterval(this.#reporting);
    this.#onClose();
    for (const outlet of this.outlets) outlet.close();
    for (const intake of this.#intakes.values()) intake.close();
    this.background(this.router.then((router) => router.close()));
  }
}
