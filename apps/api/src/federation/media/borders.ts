import { hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { CallEngine, type CallTarget } from '../../calls/engine.js';
import { type CallRecord, remoteTracks } from '../../calls/lifecycle/state.js';
import { Fleet } from '../../media/fleet/fleet.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Peers } from '../peers/peers.js';
import { importTracks } from './tracks.js';

const CHECK_MS = 1000;

/** One worker fetches all of a call's foreign tracks, and the others get them from it. So each comes in once. */
@Injectable()
export class Borders {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly fleet: Fleet,
    private readonly peers: Peers,
    jobs: Jobs,
  ) {
    const loop = jobs.every(CHECK_MS, 'moving border workers', () => this.#evacuate());
    fleet.onChange(() => loop.wake());
  }

  /** The present one while it serves, and otherwise one where the call already is. */
  of(call: CallRecord): string {
    const present = remoteTracks(call)
      .map(({ workerId }) => workerId)
      .filter(Boolean);
    const serving = this.fleet.servingWorkerIds;
    const kept = present.find((id) => serving.includes(id) || !this.fleet.warmedUp);
    if (kept) return kept;
    const inUse = call.members.flatMap(({ legs }) =>
      legs.flatMap(({ tracks }) => tracks.slice(0, 1).map(({ workerId }) => workerId)),
    );
    try {
      // It takes no leg's place, so a full node will do.
      return (
        this.fleet.candidates({ callId: call.id, callWorkerIds: inUse, ownWorkerIds: serving })[0]
          ?.workerId ?? ''
      );
    } catch (error) {
      if (!hasCode(error, 'unavailable', 'fleet_full')) throw error;
      return present[0] ?? '';
    }
  }

  /** Has a mirror fetch another mirror's tracks through the home, for the rest of the call. */
  async detour(target: CallTarget, domain: string): Promise<void> {
    await this.engine.run(target, async (call, tx) => {
      await tx.link.updateMany({
        where: { callId: call.id, NOT: { detours: { has: domain } } },
        data: { detours: { push: domain } },
      });
      return this.#reroute(call, domain);
    });
  }

  #reroute(
    call: CallRecord,
    avoided?: string,
  ): { type: 'reroute'; tracks: Record<string, ReturnType<typeof importTracks>> } {
    const route = { border: this.of(call), isUsable: ({ domain }: { domain: string }) => domain !== avoided };
    const legs = call.members.flatMap((member) => (member.user.domain === null ? [] : member.legs));
    return {
      type: 'reroute',
      tracks: Object.fromEntries(legs.map(({ id, tracks }) => [id, importTracks(tracks, route)])),
    };
  }

  async #evacuate(): Promise<void> {
    const serving = this.fleet.servingWorkerIds;
    if (!this.peers.on || !this.fleet.warmedUp || serving.length === 0) return;
    const stranded = await this.db.$queryRaw<CallTarget[]>`
      SELECT DISTINCT k.call_id AS id, k.account_sid AS "accountSid"
      FROM links k JOIN legs l ON l.call_id = k.call_id AND l.ended_at IS NULL, jsonb_array_elements(l.tracks) track
      WHERE k.closed_at IS NULL AND track->'places' IS NOT NULL AND track->>'workerId' <> ALL(${serving}::text[])`;
    await Promise.all(stranded.map((target) => this.engine.run(target, (call) => this.#reroute(call))));
  }
}
