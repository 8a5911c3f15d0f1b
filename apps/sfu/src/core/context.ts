import type { Addresses, Bus, Logger, Settings } from '@carillon/service';
import type { Capacity } from './capacity.js';
import type { ResourceCounter } from './resource-counter.js';
import type { UnreachableWorkers } from './unreachable-workers.js';

export interface NodeContext {
  nodeId: string;
  settings: Settings;
  addresses: Addresses;
  bus: Pick<Bus, 'publish' | 'request' | 'serve' | 'subscribe'>;
  log: Logger;
  capacity: Capacity;
  resources: ResourceCounter;
  unreachable: UnreachableWorkers;
}
