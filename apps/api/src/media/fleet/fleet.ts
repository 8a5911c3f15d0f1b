import { CarillonError, hasCode } from '@carillon/protocol';
import { FLEET, HEARTBEAT_MS } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Jobs } from '../../platform/jobs/jobs.js';
import { metrics } from '../../platform/metrics.js';
import { Runtime } from '../../platform/runtime.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { type Heartbeat, NodeTable } from './node-table.js';
import { type Candidate, type PlacementRequest, rankWorkers } from './placement.js';

const SILENT_NODES_TRIED = 2;

/** This replica's view of the SFUs, from their heartbeats. */
@Injectable()
export class Fleet {
  rtpCapabilities: Record<string, unknown> | null = null;
  readonly #table = new NodeTable();
  readonly #onChange: (() => void)[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly bus: Bus,
    sessions: Sessions,
    jobs: Jobs,
  ) {
    const { replicaId, nodeId, settings, log } = runtime;
    const fetching = jobs.every(5000, "fetching the SFUs' capabilities", () => this.#fetchCapabilities());

    bus.subscribe(FLEET.heartbeat, '*', (status) => {
      if (!this.#table.recordHeartbeat(status)) return;
      fetching.wake();
      this.#changed();
    });
    bus.subscribe(FLEET.echo, replicaId, ({ number, sent_at }) => {
      if (performance.now() - sent_at > HEARTBEAT_MS) return;
      const lost = this.#table.recordEcho(number);
      for (const { id, draining } of lost.filter(({ workers }) => workers?.length)) {
        metrics.nodesLost.inc();
        log.warn({ sfu: id, draining }, 'an SFU has fallen silent; its legs move');
      }
      if (lost.length > 0) this.#changed();
    });
    bus.onReconnect(() => this.#table.noteOutage());
    let echoes = 0;
    jobs.every(HEARTBEAT_MS, 'checking NATS', () =>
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

  get voiceNodes(): Heartbeat[] {
    return this.#table.nodes.filter(({ role }) => role === 'voice');
  }

  isLost(workerId: string): boolean {
    return (
      this.warmedUp && !this.#table.nodes.some(({ workers }) => workers?.some(({ id }) => id === workerId))
    );
  }

  /** Whether the worker is known to be of release 0.1.0. */
  ignoresPolicy(workerId: string): boolean {
    return this.#table.nodes.some(
      ({ enforces_policy, workers }) => !enforces_policy && workers?.some(({ id }) => id === workerId),
    );
  }

  get full(): boolean {
    const serving = this.#table.nodes.filter(({ draining, workers }) => !draining && workers?.length);
    return serving.length > 0 && serving.every(({ legs, max_legs = 0 }) => legs >= max_legs);
  }

  /** Never empty. */
  candidates(request: Omit<PlacementRequest, 'region'> & { region?: string | undefined }): Candidate[] {
    const region = request.region || this.runtime.settings.CARILLON_REGION;
    const candidates = rankWorkers(this.#table.nodes, { ...request, region });
    if (candidates.length > 0) return candidates;
    throw this.full ? fleetFull() : new CarillonError('unavailable', 'No SFU is running.');
  }

  async #fetchCapabilities(): Promise<void> {
    if (this.servingWorkerIds.length === 0) return;
    this.rtpCapabilities = (await this.bus.request(FLEET.capabilities, '', {})).rtp_capabilities;
  }

  #changed(): void {
    for (const listener of this.#onChange) listener();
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
