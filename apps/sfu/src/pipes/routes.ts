import { CarillonError } from '@carillon/protocol';
import { FLEET } from '@carillon/protocol/internal';
import type { TrackRouter } from '../tracks/track-router.js';

/** The origins that one room cannot reach directly, and the worker that relays each. A relay stays until it fails. */
export class Routes {
  readonly #room: TrackRouter;
  /** By origin. With no `relay`, none could be found, and the direct pipe is kept in case it heals. */
  readonly #detours = new Map<string, { relay: string | undefined; tried: string[] }>();

  constructor(room: TrackRouter) {
    this.#room = room;
  }

  relayFor(origin: string): string | undefined {
    return this.#detours.get(origin)?.relay;
  }

  /** Call it when nothing comes by the present route. Resolves to whether the route has changed. */
  async replace(origin: string): Promise<boolean> {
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

  /** Call it when a direct pipe that was blocked carries media again. */
  noteHealed(origin: string): void {
    if (this.relayFor(origin)) return;
    this.#detours.delete(origin);
    this.#room.context.unreachable.delete(origin);
  }

  /** A worker relays only what it gets directly, so routes cannot form a loop. */
  requireCanRelay(origin: string): void {
    if (this.#room.context.capacity.draining) throw new CarillonError('conflict', 'This SFU is draining.');
    if (this.#detours.has(origin))
      throw new CarillonError('conflict', 'This SFU cannot reach that one either.');
  }
}
