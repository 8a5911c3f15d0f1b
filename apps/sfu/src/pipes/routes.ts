import { CarillonError } from '@carillon/protocol';
import { FLEET, isRemoteWorker, SFU } from '@carillon/protocol/internal';
import type { TrackRouter } from '../tracks/track-router.js';

/** Longer than a round trip between any two regions. After it, the pipe goes straight to the origin. */
const JOIN_TIMEOUT_MS = 500;

export interface Route {
  /** The worker at the other end, if that is not the origin. */
  relay: string | undefined;
  /** Whether the origin chose it. Any other relay is a way around a blocked pipe. */
  child: boolean;
}

const DIRECT: Route = { relay: undefined, child: false };

/** The worker from which one room fetches each origin's tracks. It keeps that one until it fails. */
export class Routes {
  readonly #room: TrackRouter;
  /** By origin: this worker's parent in its tree. Null is the origin itself, and undefined that it has not answered yet. */
  readonly #parents = new Map<string, string | null | undefined>();
  /** By origin. With no `relay`, none could be found, and the direct pipe is kept in case it heals. */
  readonly #detours = new Map<string, { relay: string | undefined; tried: string[] }>();

  constructor(room: TrackRouter) {
    this.#room = room;
  }

  async to(origin: string): Promise<Route> {
    const detour = this.#detours.get(origin);
    if (detour) return { relay: detour.relay, child: false };
    const isNear = isRemoteWorker(origin) || origin.startsWith(`${this.#room.context.nodeId}_`);
    if (!isNear && !this.#parents.has(origin)) await this.#joinTree(origin);
    const parent = this.#parents.get(origin);
    return parent ? { relay: parent, child: true } : DIRECT;
  }

  /** Call it when nothing comes by the present route. Resolves to whether the route has changed. */
  async replace(origin: string): Promise<boolean> {
    const parent = this.#parents.get(origin);
    if (parent) return this.#joinTree(origin, parent).then(() => true);
    const { context, callId, workerId, log } = this.#room;
    const { relay: failed, tried: before = [] } = this.#detours.get(origin) ?? {};
    const tried = failed ? [...before, failed] : before;
    const request = { call_id: callId, worker_id: workerId, origin, tried };
    const relay = (await context.bus.request(FLEET.relay, '', request)).worker_id ?? undefined;
    this.#detours.set(origin, { relay, tried });
    if (relay) log.info({ from: origin, relay }, 'tracks now come through another SFU');
    else context.unreachable.add(origin);
    return relay !== failed;
  }

  /** Call it when the room wants nothing more from the origin. */
  release(origin: string): void {
    const { context, callId, workerId } = this.#room;
    if (this.#parents.delete(origin))
      this.#room.background(
        context.bus.request(SFU.leaveTree, origin, { call_id: callId, worker_id: workerId }),
      );
  }

  /** Call it when a direct pipe that was blocked carries media again. */
  noteHealed(origin: string): void {
    if (this.#detours.get(origin)?.relay) return;
    this.#detours.delete(origin);
    this.#room.context.unreachable.delete(origin);
  }

  /** Outside the tree, a worker relays only what it gets directly, so routes cannot form a loop. */
  requireCanRelay(origin: string, child: boolean): void {
    if (this.#room.context.capacity.draining) throw new CarillonError('conflict', 'This SFU is draining.');
    const detour = this.#detours.get(origin);
    if (child && (!detour || detour.relay)) return;
    if (detour || (this.#parents.has(origin) && this.#parents.get(origin) !== null))
      throw new CarillonError('conflict', 'This SFU does not get those tracks directly either.');
    this.#parents.set(origin, null);
  }

  async #joinTree(origin: string, failed?: string): Promise<void> {
    const { context, callId, workerId } = this.#room;
    const { bus, nodeId, settings } = context;
    const request = {
      call_id: callId,
      worker_id: workerId,
      node_id: nodeId,
      region: settings.CARILLON_REGION,
      failed,
    };
    this.#parents.set(origin, undefined);
    // An SFU of release 0.1.0 has no tree.
    const { parent } = await bus
      .request(SFU.joinTree, origin, request, JOIN_TIMEOUT_MS)
      .catch(() => ({ parent: null }));
    if (this.#parents.has(origin)) this.#parents.set(origin, parent);
  }
}
