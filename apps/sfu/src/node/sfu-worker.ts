import { randomBytes } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import {
  type BodyOf,
  type HostMute,
  type MediaPolicy,
  type ReplyOf,
  SFU,
  type WorkerStatus,
} from '@carillon/protocol/internal';
import type { Unsubscribe } from '@carillon/service';
import type { NodeContext } from '../core/context.js';
import { Gateways } from '../gateways/gateways.js';
import type { Path, PathOptions } from '../room/path.js';
import { Room } from '../room/room.js';
import type { SpawnedWorker } from '../rtc/spawn-worker.js';
import { openEcho } from './echo.js';
import { WorkerHealth } from './worker-health.js';

const BUSY_CPU = 0.85;

interface PathRequest {
  call_id: string;
  path_id: string;
  policy?: MediaPolicy | undefined;
  silence?: HostMute;
}

export interface WorkerListener {
  pathAdded: () => void;
  /** A room has begun to need what only the whole policy has. */
  needsPolicy: () => void;
}

/** One mediasoup worker, its rooms, and the handlers of its `SFU` requests. */
export class SfuWorker {
  /** Never reused, so that a request for a dead worker cannot reach its replacement. */
  readonly id: string;
  readonly rooms = new Map<string, Room>();
  readonly gateways: Gateways;
  readonly health: WorkerHealth;
  readonly spawned: SpawnedWorker;
  readonly #context: NodeContext;
  readonly #listener: WorkerListener | undefined;
  readonly #subscriptions: Unsubscribe[];
  #viewers = 0;

  constructor(context: NodeContext, spawned: SpawnedWorker, listener?: WorkerListener) {
    const { bus, nodeId, log } = context;
    this.id = `${nodeId}_${randomBytes(5).toString('hex')}`;
    this.spawned = spawned;
    this.#context = context;
    this.#listener = listener;
    this.health = new WorkerHealth(spawned.worker, (err) =>
      log.debug({ err }, 'a worker did not report its load'),
    );
    this.gateways = new Gateways(context, spawned, this.id);
    this.#subscriptions = [
      bus.serve(SFU.syncRtpEndpoint, this.id, (body) => {
        if (body.key) this.#addPath({ ...body, key: body.key });
        return this.#onPath(body, (path) => path.syncRtpEndpoint(body));
      }),
      bus.serve(SFU.open, this.id, (body) => this.#open(body)),
      bus.serve(SFU.connect, this.id, (body) => this.#onPath(body, (path) => path.connect(body))),
      bus.serve(SFU.restartIce, this.id, (body) =>
        this.#onPath(body, (path) => path.restartIce(body.direction)),
      ),
      bus.serve(SFU.publish, this.id, (body) =>
        this.#onPath(body, (path) => {
          if (!body.standby) this.#promote(path, body.receive_bitrate);
          return path.publish(body.tracks);
        }),
      ),
      bus.serve(SFU.subscribe, this.id, (body) =>
        this.#onPath(body, (path) => path.subscribe(body.want, body.drop)),
      ),
      bus.serve(SFU.setPolicy, this.id, ({ call_id, policy }) => {
        this.rooms.get(call_id)?.enforcer.apply(policy);
        return {};
      }),
      bus.serve(SFU.setHostMute, this.id, (body) => this.#onPath(body, () => Promise.resolve({}))),
      bus.serve(SFU.close, this.id, ({ call_id, path_id, more = [] }) => {
        for (const id of [path_id, ...more]) this.rooms.get(call_id)?.paths.get(id)?.close();
        return {};
      }),
      bus.serve(SFU.setViewer, this.id, (body) =>
        this.#onPath(body, (path) => {
          this.#setViewer(path, body.viewer);
          return Promise.resolve({});
        }),
      ),
      bus.serve(SFU.joinTree, this.id, ({ call_id, worker_id: id, node_id: nodeId, region, failed }) => ({
        parent: this.rooms.get(call_id)?.tree.join({ id, nodeId, region }, failed) ?? null,
      })),
      bus.serve(SFU.leaveTree, this.id, ({ call_id, worker_id }) => {
        this.rooms.get(call_id)?.tree.leave(worker_id);
        return {};
      }),
      bus.serve(SFU.ping, this.id, () => spawned.worker.getResourceUsage().then(() => ({}))),
      bus.serve(SFU.quality, this.id, ({ call_ids }) => {
        const paths = call_ids.flatMap((callId) =>
          [...(this.rooms.get(callId)?.paths ?? [])].filter(([, { viewer }]) => !viewer),
        );
        return { paths: Object.fromEntries(paths.map(([pathId, { quality }]) => [pathId, quality])) };
      }),
      bus.serve(SFU.echo, this.id, (body) => openEcho(spawned, body)),
      bus.serve(SFU.pipe, this.id, (body) => {
        const needed =
          this.rooms.has(body.call_id) || body.want.some(({ abroad, origin }) => abroad ?? origin);
        return needed ? this.#room(body.call_id).servePipe(body) : { end: null, tracks: [], gone: body.want };
      }),
    ];
  }

  get status(): WorkerStatus {
    const legs = [...this.rooms.values()].reduce((sum, room) => sum + room.legIds.length, this.gateways.size);
    const { settings, addresses } = this.#context;
    const everywhere = addresses.listen === '0.0.0.0' || addresses.listen === '::';
    return {
      id: this.id,
      pid: this.spawned.worker.pid,
      legs,
      max_legs: settings.CARILLON_SFU_WORKER_LEGS,
      viewers: this.#viewers,
      max_viewers: settings.CARILLON_SFU_WORKER_VIEWERS,
      busy: this.health.cpu > BUSY_CPU,
      tcp: { host: everywhere ? addresses.pipeAnnounced : addresses.listen, port: this.spawned.port },
    };
  }

  close(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    for (const room of this.rooms.values()) room.close();
    this.gateways.close();
    this.spawned.worker.close();
  }

  #room(callId: string): Room {
    const room =
      this.rooms.get(callId) ??
      new Room(
        this.#context,
        { callId, workerId: this.id, needsPolicy: this.#listener?.needsPolicy, ...this.spawned },
        () => this.rooms.delete(callId),
      );
    this.rooms.set(callId, room);
    return room;
  }

  #addPath(options: PathOptions & { call_id: string }): void {
    const { call_id: callId, path_id: pathId, leg_id: legId } = options;
    if (this.rooms.get(callId)?.paths.has(pathId)) return;
    const { capacity } = this.#context;
    if (options.standby_for) capacity.reserveStandby(options.standby_for);
    else capacity.reserve(legId, options.viewer);
    if (options.viewer) this.#viewers++;
    this.#room(callId).addPath(options, ({ standbyFor, viewer }) => {
      if (standbyFor) capacity.releaseStandby(standbyFor);
      else capacity.release(legId, viewer);
      if (viewer) this.#viewers--;
    });
    this.#listener?.pathAdded();
  }

  #setViewer(path: Path, viewer: boolean): void {
    if (path.viewer === viewer) return;
    if (path.standbyFor) return path.close();
    path.viewer = viewer;
    this.#viewers += viewer ? 1 : -1;
    this.#context.capacity.recount(path.legId, viewer);
  }

  /** Makes a standby its leg's path. If the node has no room for the leg after all, the client opens another. */
  #promote(path: Path, receiveBitrate: number | undefined): void {
    const { capacity } = this.#context;
    if (!path.standbyFor) return;
    try {
      capacity.reserve(path.legId);
    } catch (cause) {
      path.close();
      throw new CarillonError('path_gone', 'The SFU of this standby has no room for the leg.', { cause });
    }
    capacity.releaseStandby(path.standbyFor);
    path.promote(receiveBitrate);
  }

  async #open(body: BodyOf<typeof SFU.open>): Promise<ReplyOf<typeof SFU.open>> {
    this.#addPath(body);
    return this.#onPath(body, (path) =>
      path.open(body.want).catch((error: unknown) => {
        path.close();
        throw error instanceof TypeError ? invalid(error) : error;
      }),
    );
  }

  /** Applies the rules that the request carries, and then acts. */
  async #onPath<T>(request: PathRequest, act: (path: Path) => Promise<T>): Promise<T> {
    const room = this.rooms.get(request.call_id);
    const path = room?.paths.get(request.path_id);
    if (!room || !path) throw new CarillonError('path_gone', 'The SFU has no such media path.');
    if (request.policy) room.enforcer.apply(request.policy);
    else if (request.silence) room.enforcer.applyHostMute(path.legId, request.silence);
    try {
      return await act(path);
    } catch (error) {
      if (error instanceof CarillonError) throw error;
      if (this.spawned.worker.closed)
        throw new CarillonError('unavailable', 'The worker has died.', { cause: error });
      if (path.closed) throw new CarillonError('path_gone', 'The media path has closed.', { cause: error });
      throw error instanceof TypeError || (error as Error).name === 'UnsupportedError'
        ? invalid(error as Error)
        : error;
    }
  }
}

/** mediasoup checks the parameters that clients send, and refuses bad ones with a TypeError. */
function invalid(cause: Error): CarillonError {
  return new CarillonError('invalid_argument', `The media parameters are wrong: ${cause.message}`, { cause });
}
