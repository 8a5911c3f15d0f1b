import { FLEET, type NodeStatus } from '@carillon/protocol/internal';
import type { Bus } from './bus.js';

/** How long to collect replies to a request to all nodes. Enough for a busy node on another continent. */
export const FLEET_REPLY_MS = 600;

export async function listNodes(bus: Bus): Promise<NodeStatus[]> {
  const found = await bus.gather(FLEET.status, {}, FLEET_REPLY_MS);
  return found.sort(
    (a, b) => a.role.localeCompare(b.role) || a.id.localeCompare(b.id, 'en', { numeric: true }),
  );
}
