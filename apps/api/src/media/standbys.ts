import { CarillonError, type RpcResult } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { CallRecord } from '../calls/lifecycle/state.js';
import { Database } from '../platform/database/database.js';
import { Runtime } from '../platform/runtime.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';
import type { Candidate } from './fleet/placement.js';
import { fewPathsOf, isLive, type PathRow } from './path-rows.js';

/** The one in use, the one before it, one that is opening, and a standby. */
const PATHS_PER_LEG = 4;

/**
 * Decides which legs keep a standby path, and where. A standby is on another node, connected and negotiated, and carries
 * nothing. Others subscribe to its tracks ahead of time, so that one `media.publish` is all that a move needs.
 */
@Injectable()
export class Standbys {
  #nodeIds: string[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    private readonly sessions: Sessions,
  ) {
    fleet.onChange(() => this.#announceNewNodes());
  }

  /** Whether any leg could have one. */
  get possible(): boolean {
    return this.runtime.settings.CARILLON_STANDBY_CALL_LEGS > 0 && this.fleet.standbyNodeIds.length > 1;
  }

  announce(callId: string): void {
    this.bus.publish(LIVE.signal, callId, { signal: { event: 'media.standbys_changed', call_id: callId } });
  }

  async list({
    callId,
    legId,
    workerId,
    viewer,
  }: Pick<PathRow, 'callId' | 'legId' | 'workerId'> & { viewer: boolean }): Promise<
    RpcResult<'media.get_standbys'>
  > {
    const most = PATHS_PER_LEG * this.runtime.settings.CARILLON_STANDBY_CALL_LEGS;
    const paths = this.possible && !viewer ? await fewPathsOf(this.db, callId, most) : undefined;
    const nodeOfLeg = this.#nodeOfLeg(paths ?? []);
    if (!paths || !this.#suits(nodeOfLeg)) return { offered: false, standbys: [] };
    const own = this.fleet.nodeOf(workerId)?.id;
    const standbys = paths.flatMap((path) =>
      path.standbyTracks && path.legId !== legId
        ? [{ leg_id: path.legId, shares_node: nodeOfLeg.get(path.legId) === own, tracks: path.standbyTracks }]
        : [],
    );
    return { offered: true, standbys };
  }

  /** Ranks the other nodes' workers as if the leg's `present` node were already lost. */
  place(
    call: CallRecord,
    paths: PathRow[],
    legId: string,
    request: {
      standby_for?: string | undefined;
      region?: string | undefined;
      avoid_node?: string | undefined;
    },
  ): { present: string; candidates: Candidate[] } {
    const path = paths.find((one) => one.id === request.standby_for && one.legId === legId && isLive(one));
    const present = path && this.fleet.nodeOf(path.workerId)?.id;
    if (!present) throw new CarillonError('path_gone', 'You have no such media path.');
    const nodeOfLeg = this.#nodeOfLeg(paths);
    if (!this.#suits(nodeOfLeg)) throw new CarillonError('conflict', 'This call has no standbys.');
    const afterLoss = paths.filter((one) =>
      nodeOfLeg.get(one.legId) === present ? one.standbyTracks && one.legId !== legId : isLive(one),
    );
    const { standbyNodeIds } = this.fleet;
    const candidates = this.fleet
      .candidates({
        callId: call.id,
        region: request.region,
        avoidNode: request.avoid_node,
        ownWorkerIds: [],
        callWorkerIds: afterLoss.map(({ workerId }) => workerId),
      })
      .filter(({ nodeId }) => nodeId !== present && standbyNodeIds.includes(nodeId));
    return { present, candidates };
  }

  #nodeOfLeg(paths: PathRow[]): Map<string, string | undefined> {
    return new Map(
      paths.filter(isLive).map(({ legId, workerId }) => [legId, this.fleet.nodeOf(workerId)?.id]),
    );
  }

  #suits(legs: Map<string, unknown>): boolean {
    return this.possible && legs.size <= this.runtime.settings.CARILLON_STANDBY_CALL_LEGS;
  }

  /** A leg that had nowhere to stand by may have somewhere now. */
  #announceNewNodes(): void {
    const before = this.#nodeIds;
    this.#nodeIds = this.fleet.standbyNodeIds;
    if (!this.possible || this.#nodeIds.every((id) => before.includes(id))) return;
    for (const call_id of this.sessions.byCall.keys())
      for (const session of this.sessions.members.get(call_id))
        session.send({ event: 'media.standbys_changed', call_id });
  }
}
