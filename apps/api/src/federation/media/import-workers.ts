import { hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { CallEngine, type CallTarget } from '../../calls/engine.js';
import { type CallRecord, remoteTracks } from '../../calls/lifecycle/state.js';
import { Fleet } from '../../media/fleet/fleet.js';
import { pathsOfEach } from '../../media/path-rows.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Peers } from '../peers/peers.js';
import { importTracks } from './tracks.js';

const CHECK_MS = 1000;

/** Calls whose import worker is not serving. Only a remote track has `places`. */
const callsToReroute = sql({
  params: { serving: 'text[]' },
  columns: { id: 'uuid', accountSid: 'text' },
  text: `
    SELECT DISTINCT k.call_id AS id, k.account_sid AS "accountSid"
    FROM links k JOIN legs l ON l.call_id = k.call_id AND l.ended_at IS NULL, jsonb_array_elements(l.tracks) track
    WHERE k.closed_at IS NULL AND track->'places' IS NOT NULL AND track->>'workerId' <> ALL($serving)`,
});

/**
 * Chooses a call's import worker: the one SFU worker that fetches its remote tracks. The deployment's other workers
 * pipe from that one, so each track crosses between deployments once.
 */
@Injectable()
export class ImportWorkers {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly fleet: Fleet,
    private readonly peers: Peers,
    jobs: Jobs,
  ) {
    const loop = jobs.every(CHECK_MS, 'replacing lost import workers', () => this.#replaceLostWorkers());
    fleet.onChange(() => loop.wake());
  }

  /**
   * Keeps the current worker while it is serving, and otherwise prefers one that the call uses, or that its legs are
   * `movingTo`. Empty if there is none.
   */
  choose(call: CallRecord, movingTo: string[] = []): string {
    const current = remoteTracks(call)
      .map(({ workerId }) => workerId)
      .filter(Boolean);
    const serving = this.fleet.servingWorkerIds;
    const kept = current.find((id) => serving.includes(id) || !this.fleet.warmedUp);
    if (kept) return kept;
    const inUse = call.members.flatMap(({ legs }) =>
      legs.flatMap(({ tracks }) => tracks.slice(0, 1).map(({ workerId }) => workerId)),
    );
    try {
      // Importing uses no leg's capacity, so every serving worker is eligible, even on a full node.
      return (
        this.fleet.candidates({
          callId: call.id,
          callWorkerIds: [...inUse, ...movingTo],
          ownWorkerIds: serving,
        })[0]?.workerId ?? ''
      );
    } catch (error) {
      if (!hasCode(error, 'unavailable', 'fleet_full')) throw error;
      return current[0] ?? '';
    }
  }

  /** Makes this mirror fetch another mirror's tracks through the home, for the rest of the call. */
  async relayThroughHome(target: CallTarget, domain: string): Promise<void> {
    await this.engine.run(target, async (call, tx) => {
      await tx.peerLink.updateMany({
        where: { callId: call.id, NOT: { relayedDomains: { has: domain } } },
        data: { relayedDomains: { push: domain } },
      });
      return this.#reroute(call, { avoided: domain });
    });
  }

  #reroute(
    call: CallRecord,
    { avoided, movingTo }: { avoided?: string; movingTo?: string[] },
  ): { type: 'reroute'; tracks: Record<string, ReturnType<typeof importTracks>> } {
    const route = {
      importWorkerId: this.choose(call, movingTo),
      isUsable: ({ domain }: { domain: string }) => domain !== avoided,
    };
    const legs = call.members.flatMap((member) => (member.user.domain === null ? [] : member.legs));
    return {
      type: 'reroute',
      tracks: Object.fromEntries(legs.map(({ id, tracks }) => [id, importTracks(tracks, route)])),
    };
  }

  async #replaceLostWorkers(): Promise<void> {
    const serving = this.fleet.servingWorkerIds;
    if (!this.peers.enabled || !this.fleet.warmedUp || serving.length === 0) return;
    const calls = await callsToReroute.rows(this.db, { serving });
    if (calls.length === 0) return;
    const callIds = calls.map(({ id }) => id);
    const paths = await pathsOfEach(this.db, callIds);
    await Promise.all(
      calls.map((target, index) => {
        const movingTo = paths[index]?.map(({ workerId }) => workerId);
        return this.engine.run(target, (call) => this.#reroute(call, { movingTo }));
      }),
    );
  }
}
