import type { types } from 'mediasoup';

/**
 * Closes a transport, observer, producer or consumer whose parent closed while it was being created. The worker has
 * freed it, but mediasoup's Node side would treat it as open, and leak it and its listeners.
 */
export function closeLateChildren(worker: types.Worker): void {
  worker.observer.on('newrouter', (router) => {
    router.observer.on('newrtpobserver', closeWith(router));
    router.observer.on('newtransport', closeWith(router));
    router.observer.on('newtransport', (transport) => {
      transport.observer.on('newproducer', closeWith(transport));
      transport.observer.on('newconsumer', closeWith(transport));
    });
  });
}

function closeWith(parent: { closed: boolean }): (child: { close: () => void }) => void {
  return (child) => {
    // Deferred, so that the code that created it has added its `close` listener.
    if (parent.closed) setImmediate(() => child.close());
  };
}
