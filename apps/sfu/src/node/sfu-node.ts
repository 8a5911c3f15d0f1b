import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { FLEET, HEARTBEAT_MS, type NodeStatus } from '@carillon/protocol/internal';
import { Loop, Pace } from '@carillon/service';
import type { NodeContext } from '../core/context.js';
import { metrics } from '../core/metrics.js';
import { CODECS } from '../rtc/codecs.js';
import { spawnWorker } from '../rtc/spawn-worker.js';
import { reconcile, RECONCILE_MS } from './reconcile.js';
import { SfuWorker } from './sfu-worker.js';

/** Runs a mediasoup worker for each core, replaces those that die, and sends the node's heartbeat. */
export class SfuNode {
  readonly #context: NodeContext;
  readonly #incarnation = randomUUID();
  readonly #workers = new Set<SfuWorker>();
  readonly #respawning: Loop;
  readonly #beating: Loop;
  readonly #reconciling: Loop;
  readonly #loops: Loop[];
  readonly #pace: Pace;
  #lastLoad = '';

  constructor(context: NodeContext) {
    const { log } = context;
    this.#context = context;
    this.#respawning = new Loop('starting a worker', 1000, log, () => this.#spawnMissingWorkers());
    this.#beating = new Loop('the heartbeat', HEARTBEAT_MS, log, () => this.#onHeartbeatTick());
    this.#reconciling = new Loop('reconciling paths', RECONCILE_MS, log, () =>
      reconcile(context, [...this.#workers]),
    );
    this.#loops = [this.#respawning, this.#beating, this.#reconciling];
    this.#pace = new Pace(context.bus, 'sfu', () => this.#hurry());
  }

  get status(): NodeStatus {
    const { nodeId, settings, capacity, addresses, resources } = this.#context;
    const workers = [...this.#workers];
    return {
      id: nodeId,
      role: 'sfu',
      pid: process.pid,
      region: settings.CARILLON_REGION,
      legs: capacity.legs,
      max_legs: capacity.limit,
      standbys: capacity.standbys,
      viewers: capacity.viewers,
      max_viewers: capacity.viewerLimit,
      draining: capacity.draining,
      address: addresses.announced,
      cpu: Math.round(Math.max(0, ...workers.map(({ health }) => health.cpu)) * 100) / 100,
      workers: workers.filter(({ health }) => !health.unresponsive).map(({ status }) => status),
      ...resources.counts,
    };
  }

  /** `stop` asks the process to drain and exit. */
  async start(stop: () => void): Promise<void> {
    const { bus, nodeId, capacity } = this.#context;
    await this.#spawnMissingWorkers();
    const [first] = this.#workers;
    const probe = await first?.spawned.worker.createRouter({ mediaCodecs: CODECS });
    const rtp_capabilities = { ...probe?.rtpCapabilities };
    probe?.close();

    bus.serve(FLEET.capabilities, '', () => ({ rtp_capabilities }), 'sfu');
    bus.serve(FLEET.status, '', () => this.status);
    bus.serve(FLEET.drain, nodeId, () => {
      capacity.draining = true;
      stop();
      return this.status;
    });
    for (const loop of this.#loops) loop.wake();
  }

  /** The API moves the legs once a heartbeat says `draining`. Each leg keeps its path here until it has another. */
  async drain(): Promise<void> {
    const { capacity, settings, log } = this.#context;
    capacity.draining = true;
    this.#sendHeartbeat();
    log.info({ legs: capacity.legs }, 'draining');
    const deadline = performance.now() + settings.CARILLON_DRAIN_TIMEOUT_SEC * 1000;
    const busy = (): boolean =>
      [...this.#workers].some(({ rooms, gateways }) => rooms.size + gateways.size > 0);
    while (busy() && performance.now() < deadline) await sleep(50);
    if (capacity.legs > 0) log.warn({ legs: capacity.legs }, 'some legs did not move in time');
  }

  async close(): Promise<void> {
    // The other loops are not awaited: one may be waiting for an API that has already stopped.
    for (const loop of this.#loops) void loop.stop();
    await this.#respawning.stop();
    for (const worker of this.#workers) {
      this.#workers.delete(worker);
      worker.close();
    }
    this.#sendHeartbeat();
  }

  async #spawnMissingWorkers(): Promise<void> {
    const { settings, log, addresses } = this.#context;
    while (this.#workers.size < settings.CARILLON_SFU_WORKERS) {
      const worker = new SfuWorker(this.#context, await spawnWorker(this.#context), {
        pathAdded: () => this.#hurry(),
        needsPolicy: () => this.#reconciling.wake(),
      });
      worker.spawned.worker.once('died', (err) => this.#replace(worker, err));
      this.#workers.add(worker);
      log.info(
        { worker: worker.id, address: addresses.announced, port: worker.spawned.port },
        'a worker is listening',
      );
    }
  }

  #replace(worker: SfuWorker, err: Error): void {
    if (!this.#workers.delete(worker)) return;
    metrics.workerDeaths.inc();
    this.#context.log.error(
      { err, worker: worker.id, call_ids: [...worker.rooms.keys()] },
      'lost a worker; its legs move',
    );
    worker.close();
    this.#sendHeartbeat();
    this.#respawning.wake();
  }

  #hurry(): void {
    if (this.#beating.periodMs !== HEARTBEAT_MS) this.#beating.wake();
  }

  #onHeartbeatTick(): void {
    const { legs, viewers, standbys, draining } = this.#context.capacity;
    const workers = [...this.#workers];
    const load = `${legs} ${viewers} ${standbys} ${draining} ${workers.map(({ id }) => id).join()}`;
    const isBusy = workers.some(({ rooms, gateways }) => rooms.size + gateways.size > 0);
    const isChanging = load !== this.#lastLoad || workers.some(({ health }) => health.late);
    this.#beating.periodMs = this.#pace.periodMs(isBusy, isChanging);
    this.#lastLoad = load;
    for (const worker of workers) {
      worker.health.beat();
      if (!worker.health.frozen) continue;
      process.kill(worker.spawned.worker.pid, 'SIGKILL');
      this.#replace(worker, new Error('The worker stopped answering.'));
    }
    this.#sendHeartbeat();
  }

  #sendHeartbeat(): void {
    const { bus, nodeId, unreachable } = this.#context;
    bus.publish(FLEET.heartbeat, nodeId, {
      ...this.status,
      incarnation: this.#incarnation,
      enforces_policy: true,
      relays: true,
      takes_standbys: true,
      slow: this.#beating.periodMs !== HEARTBEAT_MS,
      unreachable: unreachable.ids,
    });
  }
}
