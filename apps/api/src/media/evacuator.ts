import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';
import { pathsToRejoin } from './fleet/partitions.js';
import { livePathsOf, type PathRow } from './path-rows.js';

const REPEAT_MS = 1000;

/** It runs every second with all of a replica's calls, for which the Prisma client would send a parameter each. */
const pathsOnOtherWorkers = sql({
  params: { callIds: 'uuid[]', workerIds: 'text[]' },
  columns: { id: 'uuid', callId: 'uuid', legId: 'text', workerId: 'text', isStandby: 'bool' },
  text: `
    SELECT id, call_id AS "callId", leg_id AS "legId", worker_id AS "workerId", standby_tracks IS NOT NULL AS "isStandby"
    FROM paths
    WHERE call_id = ANY($callIds) AND retired_at IS NULL AND worker_id <> ALL($workerIds)`,
});

/**
 * Sends `media.move` to this replica's sockets whose worker is draining, lost or cut off from the rest of their call, and
 * repeats it until they have moved.
 */
@Injectable()
export class Evacuator {
  constructor(
    private readonly db: Database,
    private readonly fleet: Fleet,
    private readonly sessions: Sessions,
    jobs: Jobs,
  ) {
    const loop = jobs.every(REPEAT_MS, 'moving legs', () => this.#evacuate());
    fleet.onChange(() => loop.wake());
  }

  async #evacuate(): Promise<void> {
    const serving = this.fleet.servingWorkerIds;
    const callIds = this.sessions.byCall.keys();
    // With no serving worker, a leg stays where it is: its node may only have lost NATS.
    if (!this.fleet.warmedUp || serving.length === 0 || callIds.length === 0) return;
    const toMove = await pathsOnOtherWorkers.rows(this.db, { callIds, workerIds: serving });
    for (const { id, callId, legId, workerId } of [...toMove, ...(await this.#cutOff(callIds))]) {
      const reason = this.fleet.isLost(workerId) ? 'lost' : 'drain';
      for (const session of this.sessions.byCall.get(callId)) {
        if (session.legs.get(callId) !== legId) continue;
        session.mustMove ||= reason === 'lost';
        session.send({ event: 'media.move', call_id: callId, path_id: id, reason });
      }
    }
    const lost = toMove.filter(({ workerId, isStandby }) => !isStandby && this.fleet.isLost(workerId));
    for (const [call_id, paths] of Map.groupBy(lost, ({ callId }) => callId)) {
      const leg_ids = paths.map(({ legId }) => legId);
      for (const session of this.sessions.joinedIn(call_id))
        session.send({ event: 'media.interrupted', call_id, leg_ids });
    }
  }

  async #cutOff(callIds: string[]): Promise<PathRow[]> {
    const { partitions } = this.fleet;
    if (partitions.length === 0) return [];
    const calls = Map.groupBy(await livePathsOf(this.db, callIds), ({ callId }) => callId);
    return [...calls.values()].flatMap((paths) => {
      // A leg that is moving has two, and counts where it is going.
      const newest = [...new Map(paths.map((path) => [path.legId, path])).values()];
      return partitions.flatMap((pair) => pathsToRejoin(pair, newest));
    });
  }
}
