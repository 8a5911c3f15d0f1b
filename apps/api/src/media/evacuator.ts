import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { CallSignals } from '../platform/sockets/call-signals.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';
import { pathsToRejoin } from './fleet/partitions.js';
import { livePathsOf, type PathRow, WORKERS_OF_CALLS } from './path-rows.js';

const REPEAT_MS = 1000;

/** How long it goes on looking after the fleet has changed, a socket has come, or a leg was found that must move. */
const WATCH_MS = 5000;

const pathsOnOtherWorkers = sql({
  prepared: true,
  params: { callIds: 'uuid[]', workerIds: 'text[]' },
  columns: { id: 'uuid', callId: 'uuid', legId: 'text', workerId: 'text', publishes: 'bool' },
  text: `
    ${WORKERS_OF_CALLS}
    SELECT id, call_id AS "callId", leg_id AS "legId", worker_id AS "workerId", standby_tracks IS NULL AND NOT viewer AS publishes
    FROM workers JOIN paths USING (call_id, worker_id) WHERE worker_id <> ALL($workerIds) AND retired_at IS NULL`,
});

/**
 * Sends `media.move` to this replica's sockets whose worker is draining, lost or cut off from the rest of their call, and
 * repeats it until they have moved.
 */
@Injectable()
export class Evacuator {
  #watchUntil = 0;

  constructor(
    private readonly db: Database,
    private readonly fleet: Fleet,
    private readonly sessions: Sessions,
    private readonly signals: CallSignals,
    jobs: Jobs,
  ) {
    const loop = jobs.every(REPEAT_MS, 'moving legs', () => this.#evacuate());
    fleet.onChange(() => {
      this.#watch();
      loop.wake();
    });
    sessions.onLegChange(() => this.#watch());
  }

  #watch(): void {
    this.#watchUntil = performance.now() + WATCH_MS;
  }

  async #evacuate(): Promise<void> {
    if (performance.now() > this.#watchUntil && this.fleet.partitions.length === 0) return;
    const serving = this.fleet.servingWorkerIds;
    const callIds = this.sessions.byCall.keys();
    if (callIds.length === 0) return;
    // With no serving worker, a leg stays where it is: its node may only have lost NATS.
    if (!this.fleet.warmedUp || serving.length === 0) return this.#watch();
    const toMove = await pathsOnOtherWorkers
      .rows(this.db, { callIds, workerIds: serving })
      .catch((error: unknown) => {
        this.#watch();
        throw error;
      });
    if (toMove.length > 0) this.#watch();
    for (const { id, callId, legId, workerId } of [...toMove, ...(await this.#cutOff(callIds))]) {
      const reason = this.fleet.isLost(workerId) ? 'lost' : 'drain';
      for (const session of this.sessions.byLeg.get(legId)) {
        session.mustMove ||= reason === 'lost';
        session.send({ event: 'media.move', call_id: callId, path_id: id, reason });
      }
    }
    const lost = toMove.filter(({ workerId, publishes }) => publishes && this.fleet.isLost(workerId));
    for (const [call_id, paths] of Map.groupBy(lost, ({ callId }) => callId)) {
      const leg_ids = paths.map(({ legId }) => legId);
      this.signals.deliver(call_id, {
        viewers: true,
        signal: { event: 'media.interrupted', call_id, leg_ids },
      });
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
