import { CarillonError } from '@carillon/protocol';
import { type BodyOf, SFU } from '@carillon/protocol/internal';
import type { Unsubscribe } from '@carillon/service';
import type { NodeContext } from '../core/context.js';
import type { SpawnedWorker } from '../rtc/spawn-worker.js';
import { Gateway } from './gateway.js';

/** One worker's gateways. Each counts as a leg against the node's capacity. */
export class Gateways {
  readonly #context: NodeContext;
  readonly #spawned: SpawnedWorker;
  readonly #gateways = new Map<string, Gateway>();
  readonly #subscriptions: Unsubscribe[];

  constructor(context: NodeContext, spawned: SpawnedWorker, workerId: string) {
    const { bus } = context;
    this.#context = context;
    this.#spawned = spawned;
    this.#subscriptions = [
      bus.serve(SFU.openGateway, workerId, (body) =>
        this.#closeOnFailure(body, this.#ensure(body).describe()),
      ),
      bus.serve(SFU.restartGateway, workerId, (body) => this.#get(body).restartIce()),
      bus.serve(SFU.connectGateway, workerId, async (body) => {
        await this.#closeOnFailure(body, this.#get(body).connect(body));
        return {};
      }),
      bus.serve(SFU.attachGateway, workerId, (body) => this.#get(body).attach(body)),
      bus.serve(SFU.closeGateway, workerId, ({ gateway_id }) => {
        this.#gateways.get(gateway_id)?.close();
        return {};
      }),
    ];
  }

  get size(): number {
    return this.#gateways.size;
  }

  close(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
    for (const gateway of this.#gateways.values()) gateway.close();
  }

  #get({ gateway_id }: { gateway_id: string }): Gateway {
    const gateway = this.#gateways.get(gateway_id);
    if (!gateway) throw new CarillonError('path_gone', 'The SFU has no such gateway.');
    return gateway;
  }

  #ensure({ gateway_id: id, formats }: BodyOf<typeof SFU.openGateway>): Gateway {
    const known = this.#gateways.get(id);
    if (known) return known;
    const { capacity } = this.#context;
    capacity.reserve(id);
    const gateway = new Gateway(this.#context, this.#spawned, formats, () => {
      this.#gateways.delete(id);
      capacity.release(id);
    });
    this.#gateways.set(id, gateway);
    return gateway;
  }

  /** mediasoup validates the parameters from a device's SDP. If it refuses them, the gateway is unusable. */
  async #closeOnFailure<T>({ gateway_id }: { gateway_id: string }, work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (cause) {
      this.#gateways.get(gateway_id)?.close();
      throw new CarillonError('invalid_argument', `The SDP cannot be used: ${(cause as Error).message}`, {
        cause,
      });
    }
  }
}
