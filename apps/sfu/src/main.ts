import { chooseAddresses, openBus, runServer, thisMachine } from '@carillon/service';
import { Capacity } from './core/capacity.js';
import { exposeStatus } from './core/metrics.js';
import { ResourceCounter } from './core/resource-counter.js';
import { UnreachableWorkers } from './core/unreachable-workers.js';
import { SfuNode } from './node/sfu-node.js';

await runServer('sfu', async ({ settings, nodeId, log, stop }) => {
  const addresses = await chooseAddresses(settings, thisMachine());
  const bus = await openBus(settings, nodeId, log);
  const capacity = new Capacity(
    settings.CARILLON_SFU_MAX_LEGS ?? settings.CARILLON_SFU_WORKERS * settings.CARILLON_SFU_WORKER_LEGS,
    settings.CARILLON_SFU_WORKERS * settings.CARILLON_SFU_WORKER_VIEWERS,
  );
  const node = new SfuNode({
    nodeId,
    settings,
    addresses,
    bus,
    log,
    capacity,
    resources: new ResourceCounter(),
    unreachable: new UnreachableWorkers(),
  });
  await node.start(stop);
  exposeStatus(() => node.status);

  return {
    drain: () => node.drain(),
    close: async () => {
      await node.close();
      await bus.close();
    },
  };
});
