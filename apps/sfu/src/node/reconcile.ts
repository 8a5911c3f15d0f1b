import { FLEET, remoteWorkerId } from '@carillon/protocol/internal';
import type { NodeContext } from '../core/context.js';
import type { Room } from '../room/room.js';
import type { SfuWorker } from './sfu-worker.js';

export const RECONCILE_MS = 2000;
const CALLS_PER_REQUEST = 10;

/** A call can have a room on several of a node's workers. The one that is furthest behind counts. */
function policyVersions(rooms: Room[]): Record<string, number> {
  const versions: Record<string, number> = {};
  for (const { callId, policy } of rooms)
    versions[callId] = Math.min(versions[callId] ?? Infinity, policy.wholeVersion);
  return versions;
}

/**
 * Closes the paths and pipes that the database does not have, and applies its media policy. This repairs requests that
 * were lost in a crash of the API or while this node was cut off. If no replica answers, nothing is closed, so an
 * outage never interrupts media.
 */
export async function reconcile({ bus, log }: NodeContext, workers: SfuWorker[]): Promise<void> {
  const rooms = workers.flatMap((worker) => [...worker.rooms.values()]);
  for (let start = 0; start < rooms.length; start += CALLS_PER_REQUEST) {
    const batch = rooms.slice(start, start + CALLS_PER_REQUEST);
    // Listed before the request, since a path that opens during it may be missing from the reply.
    const snapshots = batch.map((room) => ({
      room,
      paths: [...room.paths.values()],
      pipeSenders: room.pipeSenders,
    }));
    const expected = await bus.request(FLEET.paths, '', {
      call_ids: batch.map(({ callId }) => callId),
      policy_versions: policyVersions(batch),
    });

    const hostMutes = new Map(expected.paths.map(({ id, silence }) => [id, silence]));
    const workersInCall = new Set(expected.paths.map(({ call_id, worker_id }) => `${call_id} ${worker_id}`));
    const peerRooms = Map.groupBy(
      expected.peers,
      ({ call_id, domain }) => `${call_id} ${remoteWorkerId(domain)}`,
    );
    for (const { room, paths, pipeSenders } of snapshots) {
      const policy = expected.policies?.[room.callId];
      if (policy) room.enforcer.applyWhole(policy);
      for (const path of paths.filter(({ closed }) => !closed)) {
        const hostMute = hostMutes.get(path.id);
        if (hostMute) room.enforcer.applyHostMute(path.legId, hostMute);
        if (hostMutes.has(path.id)) continue;
        log.info({ call_id: room.callId, leg_id: path.legId }, 'closed a path that is not in the database');
        path.close();
      }
      for (const sender of pipeSenders) {
        const key = `${room.callId} ${sender.workerId}`;
        const rooms = peerRooms.get(key)?.map(({ breakout_id }) => breakout_id);
        sender.onReconciled(
          workersInCall.has(key) || rooms !== undefined,
          (legId) => rooms?.includes(room.policy.breakoutOf(legId)) ?? true,
        );
      }
    }
  }
}
