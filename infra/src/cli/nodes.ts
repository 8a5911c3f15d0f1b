import type { NodeStatus } from '@carillon/protocol/internal';
import { listNodes } from '@carillon/service';
import { withBus } from './with-bus.js';
import { type JsonFlag, printList } from './print.js';

function columns({
  id,
  role,
  pid,
  region,
  legs,
  max_legs,
  viewers,
  max_viewers,
  workers,
  cpu,
  address,
  draining,
}: NodeStatus): object {
  return {
    id,
    role,
    pid,
    region,
    legs: max_legs === undefined ? legs : `${legs}/${max_legs}`,
    workers: workers?.length,
    cpu: cpu === undefined ? cpu : `${Math.round(cpu * 100)}%`,
    address,
    state: draining ? 'draining' : 'up',
    viewers: max_viewers === undefined ? undefined : `${viewers}/${max_viewers}`,
  };
}

export function nodes(flags: JsonFlag): Promise<void> {
  return withBus('carillon nodes', async (bus) => printList(await listNodes(bus), flags, columns));
}
