import { type BodyOf, FLEET, type ReplyOf } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Fleet } from './fleet/fleet.js';
import { areApart } from './fleet/partitions.js';
import { liveWorkerIdsOf } from './path-rows.js';

/** Chooses a third SFU to relay between two that cannot reach each other. It prefers one that the call already uses. */
@Injectable()
export class Relays {
  constructor(
    private readonly db: Database,
    private readonly fleet: Fleet,
    bus: Bus,
  ) {
    bus.serve(FLEET.relay, '', (request) => this.#choose(request), 'api');
  }

  async #choose({
    call_id: callId,
    worker_id,
    origin,
    tried,
  }: BodyOf<typeof FLEET.relay>): Promise<ReplyOf<typeof FLEET.relay>> {
    const [to, from] = [this.fleet.nodeOf(worker_id), this.fleet.nodeOf(origin)];
    if (!to || !from?.relays) return { worker_id: null };
    const excluded = [to, from, ...tried.map((id) => this.fleet.nodeOf(id))].map((node) => node?.id);
    const candidates = this.fleet.candidates({
      callId,
      region: to.region,
      callWorkerIds: await liveWorkerIdsOf(this.db, callId),
      // Relaying uses no leg's capacity, so a full node will do.
      ownWorkerIds: this.fleet.servingWorkerIds,
    });
    const relay = candidates.find(({ workerId }) => {
      const node = this.fleet.nodeOf(workerId);
      return node?.relays && !excluded.includes(node.id) && !areApart(node, to) && !areApart(node, from);
    });
    return { worker_id: relay?.workerId ?? null };
  }
}
