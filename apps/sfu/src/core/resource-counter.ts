import type { types } from 'mediasoup';

type Kind = 'routers' | 'transports' | 'pipes' | 'producers' | 'consumers';

interface Closable {
  observer: { once: (event: 'close', listener: () => void) => unknown };
}

/** Counts objects by mediasoup's own events, so that one which `Room` has lost track of still shows. */
export class ResourceCounter {
  readonly counts: Record<Kind, number> = { routers: 0, transports: 0, pipes: 0, producers: 0, consumers: 0 };

  watch(worker: types.Worker): void {
    worker.observer.on('newrouter', (router) => {
      this.#count('routers', router);
      router.observer.on('newtransport', (transport) => {
        // The direct transport of `Microphones` has no socket, and closes with its router.
        if (transport.type !== 'direct')
          this.#count(transport.type === 'pipe' ? 'pipes' : 'transports', transport);
        transport.observer.on('newproducer', (producer) => this.#count('producers', producer));
        transport.observer.on('newconsumer', (consumer) => this.#count('consumers', consumer));
      });
    });
  }

  #count(kind: Kind, thing: Closable): void {
    this.counts[kind]++;
    thing.observer.once('close', () => this.counts[kind]--);
  }
}
