import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';

const REPEAT_MS = 1000;

/** Tells this replica's sockets to move off workers that are draining or lost, until they have. */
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
    // With nowhere to go, a leg is best left on a node that may only be out of touch.
    if (!this.fleet.warmedUp || serving.length === 0 || callIds.length === 0) return;
    const stranded = await this.db.$queryRaw<
      { id: string; callId: string; legId: string; workerId: string }[]
    >`
      SELECT id, call_id AS "callId", leg_id AS "legId", worker_id AS "workerId" FROM paths
      WHERE call_id = ANY(${callIds}::uuid[]) AND retired_at IS NULL AND worker_id <> ALL(${serving})`;
    for (const { id, callId, legId, workerId } of stranded) {
      const reason = this.fleet.isLost(workerId) ? 'lost' : 'drain';
      for (const session of this.sessions.byCall.get(callId)) {
        if (session.legs.get(callId) === legId)
          session.send({ event: 'media.move', call_id: callId, path_id: id, reason });
      }
    }
  }
}
