import { CarillonError, hasCode } from '@carillon/protocol';
import { FLEET, HEARTBEAT_MS } from '@carillon/protocol/internal';
import { Bus, Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Jobs } from '../../platform/jobs/jobs.js';
import { metrics } from '../../platform/metrics.js';
import { Replicas } from '../../platform/replicas.js';
import { Runtime } from '../../platform/runtime.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { ExitWatcher } from './exit-watcher.js';
import { type Heartbeat, NodeTable } from './node-table.js';
import { hasWorker, pairsApart } from './partitions.js';
import {
  type Candidate,
  type PlacementRequest,
  rankViewerWorkers,
  rankWorkers,
  type RecentNews,
  viewerLoad,
} from './placement.js';
import { Reservations } from './reservations.js';
import { WorkerProbe } from './worker-probe.js';

const SILENT_NODES_TRIED = 2;

type Request = Omit<PlacementRequest, 'region'> & { region?: string | undefined };

const noSfu = (): CarillonError => new CarillonError('unavailable', 'No SFU is running.');

/** This replica's view of the SFUs, from their heartbeats and their connections. */
@Injectable()
export class Fleet {
  rtpCapabilities: Record<string, unknown> | null = null;
  readonly probe: WorkerProbe;
  readonly reservations = new Reservations();
  readonly viewerReservations = new Reservations();
  readonly #table = new NodeTable();
  readonly #exits = new ExitWatcher((workerId) => this.#onExit(workerId));
  readonly #onChange: (() => void)[] = [];
  readonly #echoing: Loop;

  constructor(
    private readonly runtime: Runtime,
    private readonly bus: Bus,
    sessions: Sessions,
    replicas: Replicas,
    jobs: Jobs,
  ) {
    const { replicaId, nodeId, settings, log } = runtime;
    this.probe = new WorkerProbe(bus);
    const fetching = jobs.every(5000, "fetching the SFUs' capabilities", async () => {
      await this.#fetchCapabilities();
      if (this.rtpCapabilities) fetching.periodMs = 60_000;
    });
    const pacing = jobs.every(5000, "setting the nodes' pace", () =>
      bus.publish(FLEET.pace, '', { allowed: !replicas.mixed, nodes: this.#table.countsByRole }),
    );

    bus.subscribe(FLEET.heartbeat, '*', (status) => {
      for (const { id, legs, viewers = legs } of status.workers ?? []) {
        this.reservations.noteHeartbeat(id, legs);
        this.viewerReservations.noteHeartbeat(id, viewers);
      }
      const isChanged = this.#table.recordHeartbeat(status);
      this.#echoing.periodMs = this.#table.echoPeriodMs;
      if (!isChanged) return;
      fetching.wake();
      pacing.wake();
      this.#changed();
    });
    bus.subscribe(FLEET.echo, replicaId, ({ number, sent_at }) => {
      if (performance.now() - sent_at > HEARTBEAT_MS) return;
      const lost = this.#table.recordEcho(number, Math.round(this.#echoing.periodMs / HEARTBEAT_MS));
      this.#echoing.periodMs = this.#table.echoPeriodMs;
      for (const { id, draining } of lost.filter(({ workers }) => workers?.length)) {
        metrics.nodesLost.inc();
        log.warn({ sfu: id, draining }, 'an SFU has fallen silent; its legs move');
      }
      if (lost.length > 0) this.#changed();
    });
    bus.onReconnect(() => this.#table.noteOutage());
    let echoes = 0;
    this.#echoing = jobs.every(HEARTBEAT_MS, 'checking NATS', () =>
      bus.publish(FLEET.echo, replicaId, { number: ++echoes, sent_at: performance.now() }),
    );

    bus.serve(FLEET.status, '', () => ({
      id: nodeId,
      role: 'api' as const,
      pid: process.pid,
      region: settings.CARILLON_REGION,
      legs: [...sessions.all].reduce((sum, { legs }) => sum + legs.size, 0),
    }));
  }

  /** Called when a worker comes, goes or starts to drain. */
  onChange(listener: () => void): void {
    this.#onChange.push(listener);
  }

  get warmedUp(): boolean {
    return this.#table.warmedUp;
  }

  /** The workers that legs may stay on. */
  get servingWorkerIds(): string[] {
    return this.#table.nodes.flatMap(({ draining, workers = [] }) =>
      draining ? [] : workers.map(({ id }) => id),
    );
  }

  get standbyNodeIds(): string[] {
    return this.#table.nodes.flatMap(({ id, draining, workers, takes_standbys }) =>
      takes_standbys && !draining && workers?.length ? [id] : [],
    );
  }

  get voiceNodes(): Heartbeat[] {
    return this.#table.nodes.filter(({ role }) => role === 'voice');
  }

  /** The pairs of SFUs that have no route for media between them. */
  get partitions(): [Heartbeat, Heartbeat][] {
    return pairsApart(this.#table.nodes);
  }

  nodeOf(workerId: string): Heartbeat | undefined {
    return this.#table.nodes.find((node) => hasWorker(node, workerId));
  }

  isLost(workerId: string): boolean {
    return this.warmedUp && !this.nodeOf(workerId);
  }

  /** Whether a request for one of the worker's tracks would only wait for its timeout. */
  isSilent(workerId: string): boolean {
    return this.isLost(workerId) || this.probe.isSuspect(workerId);
  }

  /** Whether the worker is known to be of release 0.1.0. */
  ignoresPolicy(workerId: string): boolean {
    const node = this.nodeOf(workerId);
    return node !== undefined && !node.enforces_policy;
  }

  get full(): boolean {
    const serving = this.#table.nodes.filter(({ draining, workers }) => !draining && workers?.length);
    return serving.length > 0 && serving.every(({ legs, max_legs = 0 }) => legs >= max_legs);
  }

  get fullForViewers(): boolean {
    const workers = this.#table.nodes.flatMap((node) => (node.draining ? [] : (node.workers ?? [])));
    return workers.length > 0 && workers.every((worker) => worker.busy || viewerLoad(worker) >= 1);
  }

  /** False for a worker of release 0.1.0. */
  takesViewers(workerId: string): boolean {
    return this.nodeOf(workerId)?.max_viewers !== undefined;
  }

  /** Never empty. */
  viewerCandidates(request: Request): Candidate[] {
    const candidates = rankViewerWorkers(
      this.#table.nodes,
      this.#inRegion(request),
      this.#news(this.viewerReservations),
    );
    if (candidates.length > 0) return candidates;
    throw this.servingWorkerIds.length > 0 ? fleetFull() : noSfu();
  }

  /** Never empty. */
  candidates(request: Request): Candidate[] {
    const candidates = rankWorkers(this.#table.nodes, this.#inRegion(request), this.#news(this.reservations));
    if (candidates.length > 0) return candidates;
    throw this.full ? fleetFull() : noSfu();
  }

  #inRegion(request: Request): PlacementRequest {
    return { ...request, region: request.region || this.runtime.settings.CARILLON_REGION };
  }

  #news(reservations: Reservations): RecentNews {
    return { placedOn: (id) => reservations.count(id), isSuspect: (id) => this.probe.isSuspect(id) };
  }

  async #fetchCapabilities(): Promise<void> {
    if (this.servingWorkerIds.length === 0) return;
    this.rtpCapabilities = (await this.bus.request(FLEET.capabilities, '', {})).rtp_capabilities;
  }

  #onExit(workerId: string): void {
    const node = this.#table.recordExit(workerId);
    if (!node) return;
    this.#changed();
    if (node.draining) return;
    if (node.workers?.length === 0) metrics.nodesLost.inc();
    this.runtime.log.warn({ sfu: node.id, worker: workerId }, 'a worker has exited; its legs move');
  }

  #changed(): void {
    for (const listener of this.#onChange) listener();
    this.bus.publish(FLEET.changed, '', {});
    const workers = this.#table.nodes.flatMap((node) => node.workers ?? []);
    const workerIds = workers.map(({ id }) => id);
    this.#exits.watch(workers);
    this.probe.follow(workerIds);
    this.reservations.keepOnly(workerIds);
    this.viewerReservations.keepOnly(workerIds);
  }
}

export function fleetFull(): CarillonError {
  return new CarillonError(
    'fleet_full',
    'Every media server is full. Try again later, or ask the operator to add one.',
  );
}

/** Tries each worker in order, and skips the rest of a node that is full or does not answer. */
export async function tryCandidates<T>(
  candidates: Candidate[],
  open: (candidate: Candidate) => Promise<T>,
): Promise<T> {
  const refused = new Set<string>();
  let silent = 0;
  for (const candidate of candidates) {
    if (refused.has(candidate.nodeId)) continue;
    try {
      return await open(candidate);
    } catch (error) {
      if (!hasCode(error, 'fleet_full', 'unavailable')) throw error;
      refused.add(candidate.nodeId);
      if (error.code === 'unavailable' && ++silent >= SILENT_NODES_TRIED) break;
    }
  }
  throw silent > 0 ? new CarillonError('unavailable', 'No SFU answered.') : fleetFull();
}
